#pragma once

#include "algorithms/Algorithm.h"
#include "algorithms/Fixed.h"
#include "algorithms/derived/CordicConstants.h"

namespace sinewright {

/// A vector turned towards the angle by atan(1), atan(1/2), atan(1/4) ..., with shifts and adds alone. The
/// angle left after n turns is up to 2^(1-n) radians, so each gains a bit until the 16-bit output is the
/// limit. The registers have five guard bits, which keep their truncation under that output's rounding.
struct Cordic {
    static constexpr AlgorithmInfo info{
        .id = "cordic",
        .summary = "Radix-2 CORDIC, 16 bits: shifts and adds alone",
        .promisedSfdr = 100,
        .outputBits = fixed::outputBits,
        .iterations = {1, 16, static_cast<int>(derived::cordicAngles.size())},
        .published = {42.45, "Xing"},
    };

    /// An angle for each turn, the starting length and three registers, of three bytes each.
    [[nodiscard]] static constexpr Cost cost(const AlgorithmOptions& options) noexcept {
        return {static_cast<std::size_t>(options.iterations + 4) * 3, 0};
    }

    [[nodiscard]] static double amplitude(Phase phase, const AlgorithmOptions& options) noexcept {
        const int turns = options.iterations;
        const std::int32_t length = derived::cordicLengths[turns - 1];
        return fixed::mirrored(phase, derived::cordicFractionBits, [=](std::int64_t wanted) {
            auto angle = static_cast<std::int32_t>(wanted);
            std::int32_t x = length;
            std::int32_t y = 0;
            // With no loop and no branch, samples can go side by side in vector lanes.
#pragma GCC unroll 32
            for (int turn = 0; turn < info.iterations.most; ++turn) {
                const std::int32_t made = (turn - turns) >> 31; // All ones until the last turn is done.
                const std::int32_t back = angle >> 31;          // All ones to turn back.
                const auto directed = [back](std::int32_t value) { return (value ^ back) - back; };
                const std::int32_t rise = directed(x >> turn);
                x -= directed(y >> turn);
                y += rise & made;
                angle -= directed(derived::cordicAngles[turn]);
            }
            return fixed::rounded(y, derived::cordicFractionBits - fixed::fractionBits);
        });
    }
};

} // namespace sinewright
