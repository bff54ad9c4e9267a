#pragma once

#include "algorithms/RecursiveQuadrant.h"

namespace sinewright {

/// Xing's recursive trigonometric oscillator. The errors of the coefficient and of each truncated product
/// grow along the quadrant, and mirroring repeats them as odd harmonics: the lower the tone, the worse.
struct Rt {
    static constexpr AlgorithmInfo info{
        .id = "rt",
        .summary = "Xing's recurrence over a quadrant in Q15, mirrored; periods divisible by 4 only",
        .promisedSfdr = 25,
        .cost = rt::cost,
        .kind = AlgorithmKind::reseeded,
        .outputBits = fixed::outputBits,
        .published = {52.31, "Xing", 72},
    };

    [[nodiscard]] static constexpr TuningWord playable(TuningWord word) noexcept {
        return rt::wordFor(rt::stepsFor(word));
    }

    static void render(const Run& run, std::span<double> out) noexcept { rt::render(resets, run, out); }

private:
    [[nodiscard]] static constexpr bool resets(std::int64_t, std::int64_t) noexcept { return false; }
};

} // namespace sinewright
