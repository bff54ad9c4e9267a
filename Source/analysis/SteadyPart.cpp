#include "analysis/SteadyPart.h"

#include "analysis/PowerSpectrum.h"
#include "analysis/detail/Blocks.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sinewright {
namespace {

/// With fewer blocks than this, there is no middle to judge the ends by.
constexpr std::size_t minBlocks = 8;

/// The mean square of a fit's residual, block by block.
struct BlockPowers {
    std::vector<double> powers;
    double typical = 0.0;
    std::size_t blockSize = 0;
};

/// How many blocks to drop from the front.
std::size_t unsettledBlocks(const BlockPowers& errors) {
    // A wandering clock makes a fit's error up to about ten times larger at the ends than in the middle.
    constexpr double unsettled = 30.0;
    constexpr double overRecurring = 4.0; // Two blocks may share a pulse, or one hold two.
    constexpr double settled = 2.0;       // What is left of the fault is then no more than the noise.
    const auto& [powers, typical, blockSize] = errors;
    if (std::max(powers[0], powers[1]) <=
        std::max(unsettled * typical, overRecurring * recurringPeakOf(powers)))
        return 0;
    std::size_t blocks = 1;
    while (blocks < powers.size() && powers[blocks] > settled * typical)
        ++blocks;
    // What is left of a fade lies below the fit's own bias, so go on by a margin.
    return std::min(blocks + blocks / 2 + 1, powers.size() / 3);
}

/// Where a cut fell late in a fade, what is left of it is too small to count as unsettled, and yet can raise
/// the noise by a decibel. So little is dropped that it is safe to drop whatever chance cannot explain.
std::size_t fadeTailBlocks(const BlockPowers& errors) {
    constexpr double sigmas = 4.0; // A block of plain noise is then dropped once in a thousand records.
    const double likely =
        errors.typical * (1.0 + sigmas * std::sqrt(2.0 / static_cast<double>(errors.blockSize)));
    const std::size_t most = std::max<std::size_t>(2, errors.powers.size() / 32);
    std::size_t blocks = 0;
    while (blocks < most && errors.powers[blocks] > likely)
        ++blocks;
    return blocks;
}

/// A cycle, so that distortion is the same in each, and enough samples for a power that is good to 1 dB.
std::size_t blockSizeOf(const SineFit& fit) {
    constexpr std::size_t maxBlocks = 512;
    constexpr std::size_t shortestBlock = 32;
    return std::max({samplesInCycles(fit.model.cyclesPerSample.high, 1.0), fit.residual.size() / maxBlocks,
                     shortestBlock});
}

/// How many blocks at the front belong to a fade: they start well below the top, and keep rising.
std::size_t risingBlocks(std::span<const double> levels) {
    constexpr double belowTheTop = 0.95; // A steady tone stays within half a decibel.
    constexpr double minRise = 1.0001; // In a 32nd of the record; a level that moves more slowly only drifts.
    if (levels.front() > belowTheTop * std::ranges::max(levels))
        return 0;
    const std::size_t stride = std::max<std::size_t>(1, levels.size() / 32);
    std::size_t blocks = 0;
    while (blocks + stride < levels.size() && levels[blocks + stride] > minRise * levels[blocks])
        ++blocks;
    return blocks;
}

/// The fitted samples less their fades. Long ones spoil the fit everywhere, so only the level shows them.
SampleRange betweenFades(std::span<const double> samples, const SineFit& fit) {
    const std::size_t blockSize = blockSizeOf(fit);
    std::vector<double> levels(samples.size() / blockSize);
    double tonePower = 0.0;
    for (const Sinusoid& sinusoid : fit.model.sinusoids)
        tonePower += fit.powerOf(sinusoid);
    // Under stronger noise or drift, the level of the samples is not that of the tone.
    if (levels.size() < minBlocks || tonePower < fit.residualPower)
        return {0, samples.size()};
    std::vector<double> fitted(blockSize);
    for (std::size_t block = 0; block < levels.size(); ++block) {
        const auto values = samples.subspan(block * blockSize, blockSize);
        std::ranges::transform(values, std::span(fit.residual).subspan(block * blockSize), fitted.begin(),
                               std::minus{});
        levels[block] =
            std::sqrt(varianceOf(values) / std::max(varianceOf(fitted), std::numeric_limits<double>::min()));
    }
    const std::size_t front = risingBlocks(levels);
    std::ranges::reverse(levels);
    const std::size_t back = risingBlocks(levels);
    if (front + back + std::max<std::size_t>(4, levels.size() / 16) > levels.size())
        return {0, samples.size()};
    const std::size_t end = back == 0 ? samples.size() : (levels.size() - back) * blockSize;
    return {front * blockSize, end - front * blockSize};
}

/// The record less the blocks that `blocksToDrop` finds at either end.
SampleRange trimmedBy(const SineFit& fit, std::size_t (*blocksToDrop)(const BlockPowers&)) {
    const std::size_t count = fit.residual.size();
    const std::size_t blockSize = blockSizeOf(fit);
    const std::size_t blocks = count / blockSize;
    if (blocks < minBlocks)
        return {0, count};
    const auto edge = [&](std::size_t block) { return blockEdge(block, blocks, count); };
    const std::vector<double> powers = ofEachBlock(fit.residual, blocks, meanSquareOf);
    constexpr double roundingShare = 1e-32; // The last place of a double.
    const double roundingPower = roundingShare * fit.powerOf(fit.model.sinusoids.front());
    BlockPowers errors{powers, std::max(medianOf(powers), roundingPower), blockSize};
    const std::size_t first = edge(blocksToDrop(errors));
    std::ranges::reverse(errors.powers);
    return {first, edge(blocks - blocksToDrop(errors)) - first};
}

} // namespace

std::size_t samplesInCycles(double cyclesPerSample, double cycles) noexcept {
    const double slowest = std::max(std::min(cyclesPerSample, 0.5 - cyclesPerSample), 1e-9);
    return static_cast<std::size_t>(std::llround(cycles / slowest));
}

SampleRange findSettledPart(const SineFit& fit) {
    return trimmedBy(fit, unsettledBlocks);
}

void settle(std::span<const double> samples, std::size_t fewestSamples, SampleRange& range, SineFit& fit,
            const std::function<SineFit(SampleRange, double)>& fitIn) {
    constexpr int mostPasses = 10;
    const auto trimTo = [&](SampleRange kept) {
        if (kept.count == range.count || kept.count < fewestSamples)
            return false;
        range = {range.first + kept.first, kept.count};
        fit = fitIn(range, fit.model.cyclesPerSample.high);
        return true;
    };
    if (range.count != samples.size())
        trimTo(betweenFades(range.of(samples), fit));
    fewestSamples = std::max(fewestSamples, range.count / 4);
    for (int pass = 0; pass < mostPasses; ++pass)
        if (!trimTo(findSettledPart(fit)))
            break;
    if (range.count != samples.size())
        trimTo(trimmedBy(fit, fadeTailBlocks));
}

} // namespace sinewright
