// Written by scripts/derive/narrow_minimax.py; change that, not this.
// clang-format off
#pragma once

#include <array>

namespace sinewright::derived {

/// Of x, x^3, ... in sin(pi x / 2), for orders 3, 5, ... 15, with 32-bit mantissas.
inline constexpr std::array<std::array<double, 8>, 7> minimaxF40{{
    // Order 3: approximation error 0.00449, at most.
    {{
        0x1.8c4e10c800000p+0, -0x1.1ae8df2c00000p-1,
    }},
    // Order 5: approximation error 6.77e-05, at most.
    {{
        0x1.92007e2800000p+0, -0x1.48c30e9000000p-1, 0x1.265790c200000p-4,
    }},
    // Order 7: approximation error 5.89e-07, at most.
    {{
        0x1.921f5c1600000p+0, -0x1.4ab277ba00000p-1, 0x1.455cf2e400000p-4, -0x1.1bf949a600000p-8,
    }},
    // Order 9: approximation error 3.35e-09, at most.
    {{
        0x1.921fb4a600000p+0, -0x1.4abbb59c00000p-1, 0x1.46676d0c00000p-4, -0x1.3232ef7400000p-8,
        0x1.3c4aa0fc00000p-13,
    }},
    // Order 11: approximation error 1.62e-11, at most.
    {{
        0x1.921fb54400000p+0, -0x1.4abbce4600000p-1, 0x1.466bbdea00000p-4, -0x1.32d0caa800000p-8,
        0x1.5006d27000000p-13, -0x1.cb5ce4f600000p-19,
    }},
    // Order 13: approximation error 5.61e-12, at most.
    {{
        0x1.921fb54400000p+0, -0x1.4abbce5800000p-1, 0x1.466bc45400000p-4, -0x1.32d264ac00000p-8,
        0x1.5063f19e00000p-13, -0x1.df0daa5c00000p-19, 0x1.9326894c00000p-25,
    }},
    // Order 15: approximation error 5.16e-12, at most.
    {{
        0x1.921fb54400000p+0, -0x1.4abbce5600000p-1, 0x1.466bc34600000p-4, -0x1.32d201a200000p-8,
        0x1.5041ae7000000p-13, -0x1.d2dee52000000p-19, -0x1.290e433200000p-26, 0x1.33bd4bd200000p-26,
    }},
}};

/// Of x, x^3, ... in sin(pi x / 2), for orders 3, 5, ... 15, with 24-bit mantissas.
inline constexpr std::array<std::array<double, 8>, 7> minimaxF32{{
    // Order 3: approximation error 0.00449, at most.
    {{
        0x1.8c4e100000000p+0, -0x1.1ae8de0000000p-1,
    }},
    // Order 5: approximation error 6.77e-05, at most.
    {{
        0x1.92007e0000000p+0, -0x1.48c30e0000000p-1, 0x1.26578e0000000p-4,
    }},
    // Order 7: approximation error 5.9e-07, at most.
    {{
        0x1.921f5c0000000p+0, -0x1.4ab2760000000p-1, 0x1.455cd60000000p-4, -0x1.1bf83e0000000p-8,
    }},
    // Order 9: approximation error 8.2e-09, at most.
    {{
        0x1.921fb40000000p+0, -0x1.4abbaa0000000p-1, 0x1.4666620000000p-4, -0x1.321fb60000000p-8,
        0x1.3b54140000000p-13,
    }},
    // Order 11: approximation error 4.92e-09, at most.
    {{
        0x1.921fb60000000p+0, -0x1.4abbe20000000p-1, 0x1.466e7e0000000p-4, -0x1.3327680000000p-8,
        0x1.59c2320000000p-13, -0x1.4e33e60000000p-18,
    }},
    // Order 13: approximation error 4.15e-09, at most.
    {{
        0x1.921fb60000000p+0, -0x1.4abbea0000000p-1, 0x1.4671440000000p-4, -0x1.33d56c0000000p-8,
        0x1.80c0520000000p-13, -0x1.58b5ea0000000p-16, 0x1.4b88420000000p-18,
    }},
    // Order 15: approximation error 3.56e-09, at most.
    {{
        0x1.921fb60000000p+0, -0x1.4abbf40000000p-1, 0x1.4675f20000000p-4, -0x1.356d900000000p-8,
        0x1.0382f20000000p-12, -0x1.c673fa0000000p-14, 0x1.12320a0000000p-14, -0x1.14b9b60000000p-16,
    }},
}};

} // namespace sinewright::derived
