#pragma once

#include "nco/Phase.h"

namespace sinewright {

/// A frequency: the phase that one sample adds. A word of fewer than 64 bits stands in the top bits.
using TuningWord = Phase;

/// The phase accumulator. Its frequency is step * sample rate / 2^64, with no drift at all.
struct Accumulator {
    Phase phase;
    TuningWord step;

    /// This sample's phase; then on to the next.
    constexpr Phase next() noexcept {
        const Phase now = phase;
        phase = phase + step;
        return now;
    }

    /// As it will be after any number of samples, in constant time.
    [[nodiscard]] constexpr Accumulator after(std::uint64_t samples) const noexcept {
        return {phase + step * samples, step};
    }

    /// As it was that many samples ago.
    [[nodiscard]] constexpr Accumulator before(std::uint64_t samples) const noexcept {
        return {phase - step * samples, step};
    }

    friend constexpr bool operator==(const Accumulator&, const Accumulator&) noexcept = default;
};

} // namespace sinewright
