#pragma once

#include "nco/Phase.h"

#include <algorithm>

/// The integer steps that the 16-bit algorithms share. Thread-safe.
namespace sinewright::fixed {

inline constexpr int outputBits = 16;
/// Of a code, which is Q15.
inline constexpr int fractionBits = outputBits - 1;
inline constexpr std::int64_t one = std::int64_t{1} << fractionBits;
inline constexpr std::int64_t peak = one - 1;

/// value / 2^bits, to nearest, with halves going up.
[[nodiscard]] constexpr std::int64_t rounded(std::int64_t value, int bits) noexcept {
    return (value + (std::int64_t{1} << (bits - 1))) >> bits;
}

/// Held to the codes of a full-scale sine.
[[nodiscard]] constexpr std::int64_t saturated(std::int64_t code) noexcept {
    return std::clamp(code, -peak, peak);
}

/// A code, saturated, as an algorithm gives it.
[[nodiscard]] constexpr double sample(std::int64_t code) noexcept {
    return static_cast<double>(static_cast<std::int32_t>(saturated(code))) / one; // AVX2 converts no wider.
}

/// A whole sine from its first quadrant. `quadrant` turns an angle, in quarter turns with `angleBits`
/// fraction bits, into a code. The angle runs from zero up to and including one.
template <class Quadrant>
[[nodiscard]] constexpr double mirrored(Phase phase, int angleBits, Quadrant quadrant) noexcept {
    const std::int64_t angle = phase.folded();
    const std::int64_t code = quadrant(rounded(angle < 0 ? -angle : angle, 62 - angleBits));
    return sample(angle < 0 ? -code : code);
}

} // namespace sinewright::fixed
