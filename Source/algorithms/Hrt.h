#pragma once

#include "algorithms/Algorithm.h"
#include "algorithms/HrtModel.h"

namespace sinewright {

namespace hrt {

/// Four words: pi / 4, the coefficient, y and d. One multiply a sample, and those of three seeds a block.
[[nodiscard]] constexpr Cost cost(Format format) noexcept {
    const int seeding = 3 * (2 + format.doublings) + 2;
    return {static_cast<std::size_t>(4 * format.stateBits / 8),
            1 + static_cast<double>(seeding) / blockLength};
}

/// Blocks start at multiples of blockLength in the endless signal, as the board's do. A run that begins
/// inside one replays it from its seeds, so nothing is kept between runs.
inline void render(Format format, const Run& run, std::span<double> out) noexcept {
    const double unit = 1.0 / (1 << (format.sampleBits - 1));
    std::size_t skipped = run.position % blockLength;
    for (Accumulator nco = run.nco.before(skipped); !out.empty(); nco = nco.after(blockLength)) {
        Block block(format, nco.phase.bits, nco.step.bits, fullScaleLevel(format.sampleBits));
        const std::size_t count = std::min(out.size(), blockLength - skipped);
        for (; skipped > 0; --skipped)
            static_cast<void>(block.next());
        for (double& sample : out.first(count))
            sample = block.next() * unit;
        out = out.subspan(count);
    }
}

} // namespace hrt

/// Xing's idea made to work at any frequency: an integer recurrence, restarted every 64 samples from Taylor
/// seeds, with no table. It is what icestick-max5216.bin runs. Its own error stays far under one code, so
/// what is left is the rounding to 16 bits.
struct Hrt {
    static constexpr AlgorithmInfo info{
        .id = "hrt",
        .summary = "Integer recurrence reseeded by Taylor, 16 bits, with no table: what the FPGA runs",
        .promisedSfdr = 115,
        .cost = hrt::cost(hrt::format16),
        .kind = AlgorithmKind::reseeded,
        .outputBits = hrt::format16.sampleBits,
    };

    static void render(const Run& run, std::span<double> out) noexcept {
        hrt::render(hrt::format16, run, out);
    }
};

} // namespace sinewright
