#pragma once

#include "algorithms/Rt.h"

namespace sinewright {

/// `rt` with Xing's resets: 16 up to 30 degrees, 4 from there to 60, and none after. The paper's formula for
/// a reset leaves out the first-order term and cannot work, so both states come from hrt's Taylor routine.
/// The last third of the quadrant runs free and sets the SFDR, which falls quickly as the period grows.
struct HrtPaper {
    static constexpr AlgorithmInfo info{
        .id = "hrt-paper",
        .summary = "rt with Xing's 16, 4 and 0 Taylor resets in each third of the quadrant",
        .promisedSfdr = 39,
        .cost = rt::cost, // The seeds, like the coefficient, are computed once for each frequency.
        .kind = AlgorithmKind::reseeded,
        .outputBits = fixed::outputBits,
        .published = {86.09, "Xing", 72},
    };

    [[nodiscard]] static constexpr TuningWord playable(TuningWord word) noexcept {
        return Rt::playable(word);
    }

    static void render(const Run& run, std::span<double> out) noexcept { rt::render(resets, run, out); }

private:
    /// How many of the schedule's angles lie at or before step k.
    [[nodiscard]] static constexpr std::int64_t resetsDue(std::int64_t k, std::int64_t steps) noexcept {
        const std::int64_t inFirstThird = std::min(3 * k, steps);
        const std::int64_t inSecondThird = std::min(3 * k - inFirstThird, steps);
        return 16 * inFirstThird / steps + 4 * inSecondThird / steps;
    }

    [[nodiscard]] static constexpr bool resets(std::int64_t k, std::int64_t steps) noexcept {
        return resetsDue(k, steps) != resetsDue(k - 1, steps);
    }
};

} // namespace sinewright
