#pragma once

#include "algorithms/Float40.h"
#include "algorithms/NarrowMinimax.h"

namespace sinewright {

/// Butler's oscillator as it runs on a SHARC. Cutting the phase to 32 bits sets the SFDR, 6.02 dB a bit; the
/// rounding of the arithmetic only adds noise.
struct MinimaxF40 {
    static constexpr AlgorithmInfo info{
        .id = "minimax-f40",
        .summary = "The minimax polynomial as a SHARC runs it: 32 phase bits, 40-bit floats",
        .promisedSfdr = 192,
        .order = {3, 15, 15, 2},
        .published = {192, "Butler"},
    };

    [[nodiscard]] static constexpr Cost cost(const AlgorithmOptions& options) noexcept {
        return hornerCost(options.order, 40 / 8);
    }

    [[nodiscard]] static double amplitude(Phase phase, const AlgorithmOptions& options) noexcept {
        return narrowMinimax<Float40>(phase, derived::minimaxF40, options.order);
    }

    /// The order is made a constant, which leaves the loop over samples as the only one, to be vectorised.
    template <int order = info.order.most>
    static void render(const Run& run, std::span<double> out) noexcept {
        if constexpr (order > info.order.least)
            if (run.options.order < order)
                return render<order - info.order.step>(run, out);
        mapPhases(run, out, [](Phase phase) { return amplitude(phase, {.order = order}); });
    }
};

} // namespace sinewright
