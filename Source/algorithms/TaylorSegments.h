#pragma once

#include "algorithms/SineTable.h"

#include <numbers>

namespace sinewright {

/// Second-order Taylor about the nearest of some evenly spaced points a, in 16 bits:
/// sin(a + d) = sin a + d (cos a - d sin a / 2). A quadrant of sines serves for the cosines too.
/// With 16 segments the term left out, d^3 / 6, is under 0.7 of a code, and near the rounding of the ROM.
struct TaylorSegments {
    static constexpr AlgorithmInfo info{
        .id = "taylor-segments",
        .summary = "Second-order Taylor about fixed points in a small ROM, 16 bits",
        .promisedSfdr = 100,
        .outputBits = fixed::outputBits,
        .tableBits = {1, 4, 8},
        .published = {82.02, "Xing"},
    };

    static void prepare() { static_cast<void>(sineTable(info.tableBits.usual)); }

    [[nodiscard]] static constexpr Cost cost(const AlgorithmOptions& options) noexcept {
        return {((std::size_t{1} << options.tableBits) + 1) * sizeof(std::int16_t), 3};
    }

    static void render(const Run& run, std::span<double> out) noexcept {
        const int bits = run.options.tableBits;
        const auto quadrant = sineTable(bits + 2).first((std::size_t{1} << bits) + 1);
        mapPhases(run, out, [=](Phase phase) { return amplitude(quadrant, bits, phase); });
    }

private:
    [[nodiscard]] static double amplitude(std::span<const std::int16_t> quadrant, int bits,
                                          Phase phase) noexcept {
        constexpr int offsetBits = 16;
        return fixed::mirrored(phase, bits + offsetBits, [=](std::int64_t angle) {
            constexpr auto halfPi =
                static_cast<std::int64_t>(roundToWhole(std::numbers::pi / 2 * fixed::one));
            const std::int64_t point = fixed::rounded(angle, offsetBits);
            const std::int64_t sine = quadrant[point];
            const std::int64_t cosine = quadrant[quadrant.size() - 1 - point];
            // Radians, with as many fraction bits as leave it a 16-bit word.
            const int dBits = fixed::fractionBits + bits;
            const std::int64_t d = fixed::rounded((angle - (point << offsetBits)) * halfPi, offsetBits);
            return sine + fixed::rounded(d * (cosine - fixed::rounded(d * sine, dBits + 1)), dBits);
        });
    }
};

} // namespace sinewright
