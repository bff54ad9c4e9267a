#pragma once

#include "algorithms/Hrt.h"

namespace sinewright {

/// Hrt with 40-bit registers and four more doublings, which is enough for a full 24-bit tone. It is what
/// icestick-i2s.bin runs.
struct Hrt24 {
    static constexpr AlgorithmInfo info{
        .id = "hrt-24",
        .summary = "hrt widened to 24 bits: what the FPGA sends to an I2S DAC",
        .promisedSfdr = 160,
        .cost = hrt::cost(hrt::format24),
        .kind = AlgorithmKind::reseeded,
        .outputBits = hrt::format24.sampleBits,
    };

    static void render(const Run& run, std::span<double> out) noexcept {
        hrt::render(hrt::format24, run, out);
    }
};

} // namespace sinewright
