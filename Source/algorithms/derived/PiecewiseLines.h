// Written by scripts/derive/piecewise.py; change that, not this.
// clang-format off
#pragma once

#include <array>

namespace sinewright::derived {

/// Codes, where each segment begins.
inline constexpr std::array<unsigned short, 32> piecewiseStarts{
    0, 1608, 3213, 4809, 6394, 7963, 9514, 11041,
    12542, 14013, 15449, 16849, 18208, 19523, 20791, 22009,
    23175, 24284, 25334, 26324, 27250, 28111, 28904, 29627,
    30279, 30858, 31362, 31791, 32144, 32419, 32616, 32734,
};

/// Codes for each quarter turn.
inline constexpr std::array<unsigned short, 32> piecewiseSlopes{
    51458, 51340, 51056, 50710, 50213, 49625, 48859, 48028,
    47053, 45954, 44803, 43487, 42085, 40588, 38992, 37298,
    35465, 33603, 31683, 29638, 27549, 25363, 23129, 20857,
    18517, 16135, 13746, 11297, 8792, 6294, 3775, 1268,
};

} // namespace sinewright::derived
