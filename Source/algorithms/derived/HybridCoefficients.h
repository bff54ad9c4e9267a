// Written by scripts/derive/hybrid_quartic.py; change that, not this.
// clang-format off
#pragma once

#include <array>

namespace sinewright::derived {

// In Q15, for x in quarter turns.
inline constexpr int hybridKnee = 3584; // 0.10938
inline constexpr int hybridSlope = 51321; // 1.56619
inline constexpr int hybridA = -21629; // -0.66007
inline constexpr int hybridB = 15334; // 0.46795
inline constexpr int hybridC = -33258; // -1.01494
inline constexpr int hybridD = -34433; // -1.05080
inline constexpr int hybridE = -21658; // -0.66096

} // namespace sinewright::derived
