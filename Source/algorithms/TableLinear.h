#pragma once

#include "algorithms/Table.h"

namespace sinewright {

/// The table, with a line drawn between entries by the next 16 bits of the phase. That leaves spurs 12.04 W
/// dB down, so from about 9 address bits on, all that shows is the rounding of the entries and of the result.
struct TableLinear {
    static constexpr AlgorithmInfo info{
        .id = "table-linear",
        .summary = "Look-up table of 16-bit codes, with linear interpolation",
        .promisedSfdr = 110,
        .outputBits = fixed::outputBits,
        .tableBits = Table::info.tableBits,
    };

    static void prepare() { Table::prepare(); }

    [[nodiscard]] static constexpr Cost cost(const AlgorithmOptions& options) noexcept {
        return {Table::cost(options).memoryBytes, 1};
    }

    static void render(const Run& run, std::span<double> out) noexcept {
        const int bits = run.options.tableBits;
        mapPhases(run, out, [bits, table = sineTable(bits)](Phase phase) {
            constexpr int shareBits = 16;
            const std::int64_t from = table[phase.top(bits)];
            const std::int64_t to = table[(phase + turnOver2To(bits)).top(bits)];
            const auto share = static_cast<std::int64_t>(Phase{phase.bits << bits}.top(shareBits));
            return fixed::sample(from + fixed::rounded((to - from) * share, shareBits));
        });
    }
};

} // namespace sinewright
