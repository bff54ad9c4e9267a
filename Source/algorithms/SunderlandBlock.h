#pragma once

#include "algorithms/BlockParts.h"
#include "algorithms/Minimax.h"

#include <utility>

namespace sinewright {

/// Sunderland's identity over time, in double: sample i of a block is sin a cos(i step) + cos a sin(i step),
/// where a is the phase at which the block begins. That is two multiplies a sample and nothing to look up.
/// Every a comes from the accumulator, so no error carries over: rounding noise is all there is.
///
/// Blocks begin at multiples of `length` in the endless signal. The cache holds only pure functions of its
/// keys, so the samples are the same whatever it held; tones that take turns in it are merely slower.
struct SunderlandBlock {
    static constexpr std::size_t length = 512;
    /// Blocks whose seeds are computed together, in vector lanes.
    static constexpr std::size_t batch = 64;

    static constexpr AlgorithmInfo info{
        .id = "sunderland-block",
        .summary = "sin(a + b) over time, a block at once, in double: the fastest steady tone",
        .promisedSfdr = 312,
        .cost = {2 * (length + batch) * sizeof(double),
                 2 + 2 * Minimax::cost({.order = 15}).multiplies / length},
        .kind = AlgorithmKind::reseeded,
    };

    static void render(const Run& run, std::span<double> out) noexcept {
        auto& cache = run.cache.as<Cache>();
        forEachBlockPart<length, batch>(run.nco, run.position, out, [&](const BlockPart& part) {
            if (part.start != cache.start || part.first < cache.from || part.last() > cache.to) [[unlikely]]
                cache.fill(part.start, part.first, part.last());
            cache.loops->combine(cache.seedSines[part.block], &cache.cosines[part.first],
                                 cache.seedCosines[part.block], &cache.sines[part.first], part.out);
        });
    }

private:
    struct Cache {
        alignas(64) std::array<double, length> sines, cosines; ///< Of i step.
        std::array<double, batch> seedSines, seedCosines;
        Accumulator start;            ///< At the first sample of the batch.
        std::size_t from = 0, to = 0; ///< The part of sines and cosines that is good for this step.
        const Kernels* loops = nullptr;

        /// Computes no more of the table than is needed, in case the step is about to change again.
        [[gnu::noinline]] void fill(Accumulator wanted, std::size_t first, std::size_t last) noexcept {
            const bool fresh = loops == nullptr;
            loops = &kernels();
            if (fresh || wanted != start)
                compute({wanted.phase, wanted.step * length}, seedSines, seedCosines);
            if (fresh || wanted.step != start.step)
                from = to = first;
            start = wanted;
            if (first < from)
                extend(first, std::exchange(from, first));
            if (last > to)
                extend(std::exchange(to, last), last);
        }

        void extend(std::size_t first, std::size_t last) noexcept {
            compute({start.step * first, start.step}, std::span(sines).subspan(first, last - first),
                    std::span(cosines).subspan(first, last - first));
        }

        void compute(Accumulator nco, std::span<double> sine, std::span<double> cosine) const noexcept {
            loops->sine(Minimax::polynomial(), nco, 64, sine);
            loops->sine(Minimax::polynomial(), {nco.phase + Phase::quarter(), nco.step}, 64, cosine);
        }
    };
};

} // namespace sinewright
