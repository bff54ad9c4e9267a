// Written by scripts/derive/exact.py; change that, not this.
// clang-format off
#pragma once

#include <array>

namespace sinewright::derived {

/// Of x, x^3, ... in sin(pi x / 2). Approximation error 3e-28, rounding error 5.35e-26, at most.
inline constexpr std::array<double, 12> exactHighs{
    0x1.921fb54442d18p+0, -0x1.4abbce625be53p-1, 0x1.466bc6775aae2p-4, -0x1.32d2cce62bd86p-8,
    0x1.50783487ee782p-13, -0x1.e3074fde886ffp-19, 0x1.e8f434d01736cp-25, -0x1.6fadb9f073c3bp-31,
    0x1.aaec32097b37ep-38, -0x1.8a3ff0601f6c4p-45, 0x1.285d47470595ep-52, -0x1.68b0cae45163fp-60,
};
inline constexpr std::array<double, 7> exactLows{
    0x1.1a626330b11bep-54, 0x1.05511ce115dfbp-55, -0x1.6dc1b47ca5fbcp-59, 0x1.06d02951b2cd4p-62,
    -0x1.83cc78254e9bep-67, -0x1.001739dd62203p-73, -0x1.a32558b4b9240p-79,
};

/// Before its one rounding, a sample is within this share of the gain of the truth: 3.02e-23.
inline constexpr double exactExcess = 0x1.242a3e091b0bdp-75;

} // namespace sinewright::derived
