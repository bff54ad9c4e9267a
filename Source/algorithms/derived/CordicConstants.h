// Written by scripts/derive/cordic.py; change that, not this.
// clang-format off
#pragma once

#include <array>

namespace sinewright::derived {

inline constexpr int cordicFractionBits = 20;

/// atan(2^-i), in quarter turns.
inline constexpr std::array<int, 20> cordicAngles{
    524288, 309505, 163534, 83012, 41667, 20854, 10430, 5215,
    2608, 1304, 652, 326, 163, 81, 41, 20,
    10, 5, 3, 1,
};

/// The length that 1, 2, ... iterations stretch to the largest 16-bit code.
inline constexpr std::array<int, 20> cordicLengths{
    741433, 663157, 643357, 638389, 637146, 636835, 636757, 636738,
    636733, 636732, 636732, 636731, 636731, 636731, 636731, 636731,
    636731, 636731, 636731, 636731,
};

} // namespace sinewright::derived
