#pragma once

#include "algorithms/Algorithm.h"
#include "algorithms/BlockParts.h"
#include "vector/Kernels.h"

#include <cmath>
#include <utility>

namespace sinewright {

/// The nearest double to the true sine times the gain. As in `sunderland-block`, sample i of a block is
/// sin a cos(i step) + cos a sin(i step). But each factor is known to 80 bits, as a head of 26 and a tail.
/// The products of the heads and their sum are exact, the rest is small, and one last addition rounds. The
/// gain is in sin a and cos a, so it costs no second rounding.
///
/// Before that addition a sample is within 3.1e-23 of the gain of the truth, which scripts/derive/exact.py
/// proves. So it is the nearest double, unless the truth lies that close to half-way between two.
///
/// Blocks begin at multiples of `length` in the endless signal. The cache holds only pure functions of its
/// keys, so the samples are the same whatever it held; tones that take turns in it are merely slower.
struct Exact {
    static constexpr std::size_t length = 512;
    /// Blocks whose seeds are computed together, in vector lanes.
    static constexpr std::size_t batch = 32;
    /// For a sine in double-doubles, times the gain.
    static constexpr double seedMultiplies = 45;

    static constexpr AlgorithmInfo info{
        .id = "exact",
        .summary = "The nearest double to the true sine times the level",
        .promisedSfdr = 355,
        .cost = {4 * (length + batch) * sizeof(double), 6 + 2 * seedMultiplies / length},
        .appliesGain = true,
    };

    static void render(const Run& run, std::span<double> out) noexcept {
        // The phases of a sweep, and those that lose bits of their step, are not evenly spaced.
        const TuningWord step = run.nco.step;
        if (step == TuningWord{} || step.truncated(run.phaseBits) != step)
            return kernels().splitSine(run.nco, run.phaseBits, run.gain, 0, out, nullptr);

        const Accumulator nco{run.nco.phase.truncated(run.phaseBits), step};
        auto& cache = run.cache.as<Cache>();
        forEachBlockPart<length, batch>(nco, run.position, out, [&](const BlockPart& part) {
            const bool known = part.start == cache.start && run.gain == cache.gain;
            if (!known || part.first < cache.from || part.last() > cache.to) [[unlikely]]
                cache.fill(part.start, run.gain, part.first, part.last());
            cache.loops->combineSplit(cache.seeds.sines.at(part.block), cache.steps.cosines.from(part.first),
                                      cache.seeds.cosines.at(part.block), cache.steps.sines.from(part.first),
                                      part.out);
        });
    }

private:
    /// Heads are multiples of this, in units of the power of two above the gain. So the product of two is a
    /// multiple of 2^-52, and any such number up to 2 is a double.
    static constexpr double grid = 0x1p-26;

    template <std::size_t size>
    struct Column {
        alignas(64) std::array<double, size> heads, tails;

        [[nodiscard]] Split at(std::size_t index) const noexcept { return {heads[index], tails[index]}; }
        [[nodiscard]] SplitRow from(std::size_t index) const noexcept {
            return {&heads[index], &tails[index]};
        }
    };

    /// Of an accumulator's phases.
    template <std::size_t size>
    struct SinesAndCosines {
        Column<size> sines, cosines;

        void compute(Accumulator nco, double gain, std::size_t first, std::size_t last) noexcept {
            int exponent = 0;
            const double unit = std::frexp(gain, &exponent) == 0.5 ? gain : std::ldexp(1.0, exponent);
            nco = nco.after(first);
            for (Column<size>* column : {&sines, &cosines}) {
                kernels().splitSine(nco, 64, gain, grid * unit,
                                    std::span(column->heads).subspan(first, last - first),
                                    &column->tails[first]);
                nco.phase = nco.phase + Phase::quarter();
            }
        }
    };

    struct Cache {
        SinesAndCosines<length> steps; ///< Of i step.
        SinesAndCosines<batch> seeds;  ///< Of each block's first phase, times the gain.
        Accumulator start;             ///< At the first sample of the batch. Its step is zero at first.
        double gain = 0;
        std::size_t from = 0, to = 0; ///< The part of `steps` that is good for this step.
        const Kernels* loops = &kernels();

        /// Computes no more of the table than is needed, in case the step is about to change again.
        [[gnu::noinline]] void fill(Accumulator wanted, double wantedGain, std::size_t first,
                                    std::size_t last) noexcept {
            if (wanted != start || wantedGain != gain)
                seeds.compute({wanted.phase, wanted.step * length}, wantedGain, 0, batch);
            if (wanted.step != start.step)
                from = to = first;
            start = wanted;
            gain = wantedGain;
            if (first < from)
                steps.compute({{}, start.step}, 1, first, std::exchange(from, first));
            if (last > to)
                steps.compute({{}, start.step}, 1, std::exchange(to, last), last);
        }
    };
};

} // namespace sinewright
