// Written by scripts/derive/output_filter.py; change that, not this.
// clang-format off
#pragma once

#include <array>

namespace sinewright::derived {

inline constexpr double filterPassEdge = 0x1.aaaaaaaaaaaabp-2; ///< Cycles a sample.

// Symmetric filters, from the centre tap outwards.
inline constexpr std::array<double, 50> lowpassTaps{
    0x1.ccd413c6d9fc7p-1, 0x1.91e998d3df9b6p-4, -0x1.7c1526e6a10b8p-4, 0x1.597b261c42facp-4,
    -0x1.2c998eb0bab7bp-4, 0x1.f12d4d4c49d1cp-5, -0x1.81ec050c14363p-5, 0x1.128eba6b4ad00p-5,
    -0x1.536006cc2779dp-6, 0x1.337706fc8402ap-7, -0x1.9df26f9910000p-16, -0x1.cef652d437258p-8,
    0x1.828df3646c154p-7, -0x1.d3f567db66f88p-7, 0x1.e491acd820cd4p-7, -0x1.c11d361ed09c8p-7,
    0x1.787d2be6493dep-7, -0x1.1a1037325ee02p-7, 0x1.685547083ed8cp-8, -0x1.4b91f5e48ad80p-9,
    -0x1.5f0ef08356400p-16, 0x1.0372553eb0cb0p-9, -0x1.ace8bc58a3608p-9, 0x1.00859e619ab20p-8,
    -0x1.0559a585f8386p-8, 0x1.da8d3e2bf39c8p-9, -0x1.83ef2c082cc10p-9, 0x1.1a0571a0428d4p-9,
    -0x1.5b38011aea81cp-10, 0x1.2eabb5c955130p-11, 0x1.a974ab2134c00p-16, -0x1.da9fd63adc3e8p-12,
    0x1.709caeffd20adp-11, -0x1.a203ee9615c7ap-11, 0x1.938c2fb505a1cp-11, -0x1.5a322b9753ee0p-11,
    0x1.0a591cf3ec540p-11, -0x1.6a7c0891153c0p-12, 0x1.9e22187d04680p-13, -0x1.472bd3a5cdd00p-14,
    -0x1.c619596b6e800p-18, 0x1.e4430d0ccc700p-15, -0x1.50d678c0e3280p-14, 0x1.58a6b6ef82c00p-14,
    -0x1.2b0acb27fad00p-14, 0x1.ca3349e99ee00p-15, -0x1.38d9922047000p-15, 0x1.79381526e2000p-16,
    -0x1.84e25aa6c6800p-17, 0x1.5a7e40ad19000p-18,
};
inline constexpr std::array<double, 50> inverseSincTaps{
    0x1.0414b56d37563p+0, 0x1.4cc0091e94b66p-5, -0x1.af33a125d7886p-4, 0x1.c5ef5b83a9c87p-4,
    -0x1.a0051532ef178p-4, 0x1.60dbc404f8dbcp-4, -0x1.163562f470e52p-4, 0x1.90df01e1a019ap-5,
    -0x1.f6ffdb0af5f6ap-6, 0x1.d733d2b857f6ep-7, -0x1.a25cd29919d20p-11, -0x1.392310d4049a0p-7,
    0x1.0eae65ce44908p-6, -0x1.4b7d4abfe3fcdp-6, 0x1.593b6a140afd2p-6, -0x1.410a63df404a2p-6,
    0x1.0dae2e6a0912fp-6, -0x1.9498b31f3d09ep-7, 0x1.029c10e57819ep-7, -0x1.dbf6f98d70588p-9,
    -0x1.0d98a28dcb400p-15, 0x1.74d8792385850p-9, -0x1.33ef4872e68fep-8, 0x1.6fffeee62f612p-8,
    -0x1.767662bd5b88ep-8, 0x1.5362f139b0a56p-8, -0x1.14c11be4645e0p-8, 0x1.90d3dbe43c3cap-9,
    -0x1.e9e4d7faf9db0p-10, 0x1.a20b677d22428p-11, 0x1.0b47e30b0d580p-14, -0x1.5fcb68ac94483p-11,
    0x1.0c4343a2436b0p-10, -0x1.2dd55d65d8c27p-10, 0x1.21c682b2bb22cp-10, -0x1.eea01e55bacc0p-11,
    0x1.7a50ec9e90618p-11, -0x1.febda6583eaf0p-12, 0x1.1fa8e83c38060p-12, -0x1.b40c873478480p-14,
    -0x1.0b80554312600p-16, 0x1.6d50fcb0a3400p-14, -0x1.ed67cfe269100p-14, 0x1.f242a47ba3000p-14,
    -0x1.ac605096e2900p-14, 0x1.458329f1e6300p-14, -0x1.b8b7868b87800p-15, 0x1.0708f8003d800p-15,
    -0x1.0bffbfc0d1400p-16, 0x1.c310922129000p-18,
};

} // namespace sinewright::derived
