#pragma once

#include "algorithms/Algorithm.h"
#include "algorithms/derived/SeriesCoefficients.h"
#include "vector/Kernels.h"

namespace sinewright {

/// The Maclaurin series on the folded phase, in double. It is exact at the zeros and worst at the peaks,
/// where it misses by nearly the first term left out and leaves a corner: hence a long row of odd harmonics.
struct Taylor {
    static constexpr AlgorithmInfo info{
        .id = "taylor",
        .summary = "Maclaurin series on the folded phase, in double",
        .promisedSfdr = 91,
        .order = {3, 7, OddPolynomial::highestOrder, 2},
    };

    [[nodiscard]] static constexpr Cost cost(const AlgorithmOptions& options) noexcept {
        return hornerCost(options.order, sizeof(double));
    }

    static void render(const Run& run, std::span<double> out) noexcept {
        kernels().sine({derived::taylor, run.options.order}, run.nco, run.phaseBits, out);
    }
};

} // namespace sinewright
