#pragma once

#include "algorithms/Algorithm.h"
#include "algorithms/Fixed.h"
#include "algorithms/derived/HybridCoefficients.h"

namespace sinewright {

/// A line up to 7 pi / 128, where the sine is nearly straight, then a quartic arranged to need only three
/// multiplies: w = (A x + B)^2, y = (w + A x + C)(w + D) + E. Every word has 15 fraction bits, and every
/// product is rounded. The quartic's ripple and the step where the two meet make the odd harmonics.
struct HybridQuartic {
    static constexpr AlgorithmInfo info{
        .id = "hybrid-quartic",
        .summary = "A line, then a quartic in three multiplies, in fixed point",
        .promisedSfdr = 90,
        .cost = {15, 3}, // Seven constants of 17 bits.
        .outputBits = fixed::outputBits,
        .published = {90.58, "hybrid polynomial"},
    };

    [[nodiscard]] static double amplitude(Phase phase) noexcept {
        return fixed::mirrored(phase, fixed::fractionBits, [](std::int64_t x) {
            if (x < derived::hybridKnee)
                return times(derived::hybridSlope, x);
            const std::int64_t ax = times(derived::hybridA, x);
            const std::int64_t w = times(ax + derived::hybridB, ax + derived::hybridB);
            return times(w + ax + derived::hybridC, w + derived::hybridD) + derived::hybridE;
        });
    }

private:
    [[nodiscard]] static constexpr std::int64_t times(std::int64_t a, std::int64_t b) noexcept {
        return fixed::rounded(a * b, fixed::fractionBits);
    }
};

} // namespace sinewright
