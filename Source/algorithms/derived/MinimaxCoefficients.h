// Written by scripts/derive/minimax.py; change that, not this.
// clang-format off
#pragma once

#include <array>

namespace sinewright::derived {

/// Of x, x^3, ... in sin(pi x / 2), for orders 3, 5, ... 15.
inline constexpr std::array<std::array<double, 8>, 7> minimax{{
    // Order 3: approximation error 0.00449, rounding error 3.7e-16, at most.
    {{
        0x1.8c4e10c92c009p+0, -0x1.1ae8df2f284eap-1,
    }},
    // Order 5: approximation error 6.77e-05, rounding error 4.41e-16, at most.
    {{
        0x1.92007e2819af8p+0, -0x1.48c30e9019a92p-1, 0x1.265790c02ddc2p-4,
    }},
    // Order 7: approximation error 5.89e-07, rounding error 4.51e-16, at most.
    {{
        0x1.921f5c156ba46p+0, -0x1.4ab277b30fbcfp-1, 0x1.455cf284f1e5cp-4, -0x1.1bf94692741abp-8,
    }},
    // Order 9: approximation error 3.34e-09, rounding error 4.51e-16, at most.
    {{
        0x1.921fb4a653021p+0, -0x1.4abbb5a2134bcp-1, 0x1.46676d9c91cb2p-4, -0x1.3232fa200ec99p-8,
        0x1.3c4b2c7c073c9p-13,
    }},
    // Order 11: approximation error 1.33e-11, rounding error 4.51e-16, at most.
    {{
        0x1.921fb5438494ap+0, -0x1.4abbce38aad3bp-1, 0x1.466bbc0566b45p-4, -0x1.32d08e4c86619p-8,
        0x1.4ffffaa9f7ca5p-13, -0x1.cac8e7f1ceadap-19,
    }},
    // Order 13: approximation error 3.93e-14, rounding error 4.51e-16, at most.
    {{
        0x1.921fb544422b9p+0, -0x1.4abbce622b6fbp-1, 0x1.466bc666fa3f3p-4, -0x1.32d2c80457abcp-8,
        0x1.5076b5c1b2e36p-13, -0x1.e28995233a8f0p-19, 0x1.d3d9c3bdde436p-25,
    }},
    // Order 15: approximation error 9.64e-17, rounding error 4.54e-16, at most.
    {{
        0x1.921fb54442d11p+0, -0x1.4abbce625bbabp-1, 0x1.466bc677484dap-4, -0x1.32d2ccdefe592p-8,
        0x1.5078318c9c8c0p-13, -0x1.e305e76b55539p-19, 0x1.e89312a6c5d22p-25, -0x1.61bd862af5c20p-31,
    }},
}};

} // namespace sinewright::derived
