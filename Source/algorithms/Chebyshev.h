#pragma once

#include "algorithms/Algorithm.h"
#include "algorithms/derived/SeriesCoefficients.h"
#include "vector/Kernels.h"

namespace sinewright {

/// The Chebyshev series, cut short and gathered into powers, in double. Its error is nearly the first term
/// left out, 2 J(order + 2, pi / 2) T(order + 2, x), which ripples evenly: minimax, all but, with no search.
struct Chebyshev {
    static constexpr AlgorithmInfo info{
        .id = "chebyshev",
        .summary = "Truncated Chebyshev series on the folded phase, in double",
        .promisedSfdr = 125,
        .order = {3, 7, OddPolynomial::highestOrder, 2},
    };

    [[nodiscard]] static constexpr Cost cost(const AlgorithmOptions& options) noexcept {
        return hornerCost(options.order, sizeof(double));
    }

    static void render(const Run& run, std::span<double> out) noexcept {
        const int order = run.options.order;
        kernels().sine({derived::chebyshev[order / 2 - 1], order}, run.nco, run.phaseBits, out);
    }
};

} // namespace sinewright
