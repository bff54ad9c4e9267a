#pragma once

#include "algorithms/Algorithm.h"
#include "algorithms/Fixed.h"
#include "algorithms/derived/PiecewiseLines.h"

namespace sinewright {

/// A least-squares line for each of the s = 32 segments of a quadrant, from a ROM of 16-bit starts and
/// slopes. The error is an arch in each segment, which makes harmonics 4s - 1 and 4s + 1, 40 log10(4s - 1) dB
/// down.
struct Piecewise {
    static constexpr AlgorithmInfo info{
        .id = "piecewise",
        .summary = "32 straight lines for each quadrant from a small ROM, 16 bits",
        .promisedSfdr = 84,
        .cost = {sizeof(derived::piecewiseStarts) + sizeof(derived::piecewiseSlopes), 1},
        .outputBits = fixed::outputBits,
        .published = {53.02, "Xing"},
    };

    [[nodiscard]] static double amplitude(Phase phase) noexcept {
        constexpr int angleBits = 16;
        return fixed::mirrored(phase, angleBits, [](std::int64_t angle) {
            constexpr auto segments = static_cast<std::int64_t>(derived::piecewiseStarts.size());
            constexpr std::int64_t width = (1 << angleBits) / segments;
            const std::int64_t segment = std::min(angle / width, segments - 1);
            return derived::piecewiseStarts[segment] +
                   fixed::rounded(derived::piecewiseSlopes[segment] * (angle - segment * width), angleBits);
        });
    }
};

} // namespace sinewright
