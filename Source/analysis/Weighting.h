#pragma once

namespace sinewright {

enum class Weighting {
    none,
    a,          ///< IEC 61672, unity at 1 kHz.
    itu468,     ///< ITU-R BS.468, unity at 1 kHz.
    itu468At2k, ///< The same curve with unity at 2 kHz, as AES17 has it for dynamic range.
};

/// The curve's gain in power, from its analogue prototype, so it is right at any sample rate.
[[nodiscard]] double weightingGain(Weighting weighting, double frequencyHz) noexcept;

} // namespace sinewright
