#pragma once

#include "algorithms/SplitTables.h"

namespace sinewright {

/// Abascal's form of Sunderland's idea: sin(a + b) from four small tables, addressed by the two halves of the
/// phase's top bits. It has the spurs of one table with all those bits, in 512 bytes where that takes 8192.
struct Sunderland {
    using Tables = SplitTables<2, 20>;
    static constexpr AlgorithmInfo info{
        .id = "sunderland",
        .summary = "sin(a + b) from four small 16-bit tables",
        .promisedSfdr = 72,
        .outputBits = fixed::outputBits,
        .tableBits = {Tables::leastBits, 12, Tables::mostBits},
        .published = {70, "Abascal"},
    };

    static void prepare() { static_cast<void>(Tables::of(info.tableBits.usual)); }

    [[nodiscard]] static constexpr Cost cost(const AlgorithmOptions& options) noexcept {
        return Tables::cost(options.tableBits);
    }

    static void render(const Run& run, std::span<double> out) noexcept {
        const Tables& tables = Tables::of(run.options.tableBits);
        mapPhases(run, out, [&](Phase phase) { return tables.amplitude(phase); });
    }
};

} // namespace sinewright
