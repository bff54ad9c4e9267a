#pragma once

#include "algorithms/Algorithm.h"
#include "algorithms/derived/MinimaxCoefficients.h"
#include "vector/Kernels.h"

namespace sinewright {

/// Butler's oscillator in double: the phase is folded to a quarter turn as an integer, then the odd
/// polynomial with the least worst-case error is evaluated by Horner's rule.
/// At order 15 only rounding is left, and a sample is within 5e-16 of the true sine of its phase.
struct Minimax {
    static constexpr AlgorithmInfo info{
        .id = "minimax",
        .summary = "Minimax polynomial on the folded phase, in double: the reference tone",
        .promisedSfdr = 315,
        .order = {3, 15, OddPolynomial::highestOrder, 2},
    };

    [[nodiscard]] static constexpr OddPolynomial polynomial(int order = info.order.usual) noexcept {
        return {derived::minimax[(order - info.order.least) / 2], order};
    }

    [[nodiscard]] static constexpr Cost cost(const AlgorithmOptions& options) noexcept {
        return hornerCost(options.order, sizeof(double));
    }

    static void render(const Run& run, std::span<double> out) noexcept {
        kernels().sine(polynomial(run.options.order), run.nco, run.phaseBits, out);
    }
};

} // namespace sinewright
