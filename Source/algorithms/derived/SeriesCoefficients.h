// Written by scripts/derive/series.py; change that, not this.
// clang-format off
#pragma once

#include <array>

namespace sinewright::derived {

/// Of x, x^3, ... in the Maclaurin series of sin(pi x / 2).
inline constexpr std::array<double, 8> taylor{
    0x1.921fb54442d18p+0, -0x1.4abbce625be53p-1, 0x1.466bc6775aae2p-4, -0x1.32d2cce62bd86p-8,
    0x1.50783487ee782p-13, -0x1.e3074fde8871fp-19, 0x1.e8f434d018d63p-25, -0x1.6fadb9f155744p-31,
};

/// Of x, x^3, ... in its Chebyshev series, cut off at orders 3, 5, ... 15.
inline constexpr std::array<std::array<double, 8>, 7> chebyshev{{
    {{
        0x1.8c40c867b303cp+0, -0x1.1ac560278a766p-1,
    }},
    {{
        0x1.92004cd1d28c0p+0, -0x1.48c1837886b8ap-1, 0x1.264daed31b41bp-4,
    }},
    {{
        0x1.921f5bb12e92bp+0, -0x1.4ab2716e47233p-1, 0x1.455c8e2f21eafp-4, -0x1.1bf5b1003ce68p-8,
    }},
    {{
        0x1.921fb4a5cf850p+0, -0x1.4abbb59460609p-1, 0x1.46676c11f8d14p-4, -0x1.3232d93cd0182p-8,
        0x1.3c4958b2d816ep-13,
    }},
    {{
        0x1.921fb543841b2p+0, -0x1.4abbce3897d61p-1, 0x1.466bbc0213c8fp-4, -0x1.32d08dd2f37aep-8,
        0x1.4fffeb77446f3p-13, -0x1.cac78638651ecp-19,
    }},
    {{
        0x1.921fb544422b4p+0, -0x1.4abbce622b5e7p-1, 0x1.466bc666f5e1ep-4, -0x1.32d2c80366895p-8,
        0x1.5076b58f3cc64p-13, -0x1.e2898b03a9b9dp-19, 0x1.d3d8fbf195c68p-25,
    }},
    {{
        0x1.921fb54442d11p+0, -0x1.4abbce625bbc0p-1, 0x1.466bc67748a53p-4, -0x1.32d2ccdf147a8p-8,
        0x1.507831929bcedp-13, -0x1.e305e9356212fp-19, 0x1.e89359904f499p-25, -0x1.61c1f983d5898p-31,
    }},
}};

} // namespace sinewright::derived
