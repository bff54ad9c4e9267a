#pragma once

#include "algorithms/Algorithm.h"

namespace sinewright {

/// One parabola for each half cycle, exact at the zeros and the peaks.
/// Odd harmonics fall as 1/n^3, so the third sets the SFDR: 20 log10(27).
struct Parabola {
    static constexpr AlgorithmInfo info{
        .id = "parabola",
        .summary = "One parabola for each half cycle: anyone can hear it",
        .promisedSfdr = 28.6,
        .cost = {.multiplies = 1},
    };

    [[nodiscard]] static double amplitude(Phase phase) noexcept {
        const double x = phase.foldedQuarterTurns();
        return x * (2 - std::abs(x));
    }
};

} // namespace sinewright
