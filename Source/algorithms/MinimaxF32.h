#pragma once

#include "algorithms/NarrowMinimax.h"

namespace sinewright {

/// Butler's oscillator in IEEE single. At order 9 the polynomial's error is under the rounding, so a higher
/// order gains little.
struct MinimaxF32 {
    static constexpr AlgorithmInfo info{
        .id = "minimax-f32",
        .summary = "The minimax polynomial in IEEE single precision",
        .promisedSfdr = 160,
        .order = {3, 9, 15, 2},
    };

    [[nodiscard]] static constexpr Cost cost(const AlgorithmOptions& options) noexcept {
        return hornerCost(options.order, sizeof(float));
    }

    [[nodiscard]] static double amplitude(Phase phase, const AlgorithmOptions& options) noexcept {
        return narrowMinimax<float>(phase, derived::minimaxF32, options.order);
    }

    static void render(const Run& run, std::span<double> out) noexcept {
        const int order = run.options.order;
        kernels().singleSine({derived::minimaxF32[order / 2 - 1], order}, run.nco, run.phaseBits, out);
    }
};

} // namespace sinewright
