#pragma once

#include "algorithms/SineTable.h"

namespace sinewright {

/// A whole cycle of 16-bit codes, looked up by the top W bits of the phase. The bits that are dropped
/// modulate the phase with a sawtooth, whose largest sideband is 6.02 W dB down, or 3.92 dB less at worst.
struct Table {
    static constexpr AlgorithmInfo info{
        .id = "table",
        .summary = "Look-up table of 16-bit codes, with the phase truncated",
        .promisedSfdr = 72,
        .outputBits = fixed::outputBits,
        .tableBits = {2, 12, mostSineTableBits},
        .published = {70, "Abascal"},
    };

    static void prepare() { static_cast<void>(sineTable(info.tableBits.usual)); }

    [[nodiscard]] static constexpr Cost cost(const AlgorithmOptions& options) noexcept {
        return {sizeof(std::int16_t) << options.tableBits, 0};
    }

    static void render(const Run& run, std::span<double> out) noexcept {
        const int bits = run.options.tableBits;
        mapPhases(run, out, [bits, table = sineTable(bits)](Phase phase) {
            return fixed::sample(table[phase.top(bits)]);
        });
    }
};

} // namespace sinewright
