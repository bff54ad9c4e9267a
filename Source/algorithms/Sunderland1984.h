#pragma once

#include "algorithms/SineTable.h"
#include "nco/ExactMath.h"

namespace sinewright {

/// Sunderland's own design, which has no multiplier. The 12 bits of a quadrant are cut into a, b and c, and
/// sin(a + b + c) is taken as coarse[a, b] + fine[a, c], where the fine table holds cos(a + mean b) sin c.
/// The 14 bits of phase set the SFDR; using the mean of b adds about as much noise again.
struct Sunderland1984 {
    static constexpr int groupBits = 4;
    static constexpr std::size_t groupSize = 1U << groupBits;
    static constexpr int phaseBits = 2 + 3 * groupBits;

    struct Tables {
        std::array<std::int16_t, groupSize * groupSize> coarse{};
        std::array<std::uint8_t, groupSize * groupSize> fine{};
    };

    static constexpr AlgorithmInfo info{
        .id = "sunderland-1984",
        .summary = "A coarse table plus a fine one over a quadrant, 16 bits, with no multiplier",
        .promisedSfdr = 83,
        .cost = {sizeof(Tables), 0},
        .outputBits = fixed::outputBits,
    };

    static void prepare() { static_cast<void>(tables()); }

    static void render(const Run& run, std::span<double> out) noexcept {
        const Tables& rom = tables();
        mapPhases(run, out, [&](Phase phase) { return amplitude(rom, phase); });
    }

private:
    [[nodiscard]] static double amplitude(const Tables& rom, Phase phase) noexcept {
        return fixed::mirrored(phase.truncated(phaseBits), 3 * groupBits, [&](std::size_t angle) {
            const std::size_t ab = angle / groupSize;
            const std::size_t ac = ab / groupSize * groupSize + angle % groupSize;
            return ab < rom.coarse.size() ? rom.coarse[ab] + rom.fine[ac] : fixed::peak;
        });
    }

    [[nodiscard]] static const Tables& tables() noexcept {
        static const Tables built = [] {
            constexpr Phase c = turnOver2To(phaseBits);
            constexpr Phase b = c * groupSize;
            constexpr Phase meanB{b.bits / 2 * (groupSize - 1)};
            Tables rom;
            for (std::size_t at = 0; at < rom.coarse.size(); ++at) {
                const Phase a = b * (at / groupSize * groupSize);
                const double step = exactCosine(a + meanB).high * exactSine(c * (at % groupSize)).high;
                rom.coarse[at] = static_cast<std::int16_t>(std::lround(fixed::peak * exactSine(b * at).high));
                rom.fine[at] = static_cast<std::uint8_t>(std::lround(fixed::peak * step));
            }
            return rom;
        }();
        return built;
    }
};

} // namespace sinewright
