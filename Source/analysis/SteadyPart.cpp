#include "analysis/SteadyPart.h"

#include "analysis/PowerSpectrum.h"

#include <algorithm>
#include <complex>
#include <numbers>
#include <numeric>

namespace sinewright {
namespace {

constexpr std::size_t fewestBlocks = 8;

/// Each block's power at the tone's frequency, and in all but DC.
struct Envelope {
    std::vector<double> tone;
    std::vector<double> total;
};

Envelope envelopeOf(std::span<const double> samples, double cyclesPerSample, std::size_t blockSize) {
    std::vector<std::complex<double>> carrier(blockSize);
    for (std::size_t j = 0; j < blockSize; ++j)
        carrier[j] = std::polar(1.0, 2.0 * std::numbers::pi * cyclesPerSample * static_cast<double>(j));
    const auto count = static_cast<double>(blockSize);
    Envelope envelope;
    for (; samples.size() >= blockSize; samples = samples.subspan(blockSize)) {
        const auto block = samples.first(blockSize);
        const double mean = std::reduce(block.begin(), block.end()) / count;
        std::complex<double> product;
        double energy = 0.0;
        for (std::size_t j = 0; j < blockSize; ++j) {
            product += (block[j] - mean) * carrier[j];
            energy += (block[j] - mean) * (block[j] - mean);
        }
        envelope.tone.push_back(2.0 * std::norm(product / count));
        envelope.total.push_back(energy / count);
    }
    return envelope;
}

/// Whether each block holds the tone. The total power must fall too, so noise alone makes no gap.
std::vector<bool> soundingBlocks(const Envelope& envelope) {
    // The plateau is the level at which half of the tone's energy lies, however long the silence is.
    std::vector<double> sorted = envelope.tone;
    std::ranges::sort(sorted);
    std::vector<double> energy(sorted.size());
    std::partial_sum(sorted.begin(), sorted.end(), energy.begin());
    const auto half = std::ranges::lower_bound(energy, 0.5 * energy.back()) - energy.begin();
    const double threshold = 0.6 * sorted[static_cast<std::size_t>(half)];

    std::vector<double> totals;
    for (std::size_t block = 0; block < sorted.size(); ++block)
        if (envelope.tone[block] >= threshold)
            totals.push_back(envelope.total[block]);
    const double totalThreshold = 0.6 * medianOf(std::move(totals));
    std::vector<bool> sounding(sorted.size());
    for (std::size_t block = 0; block < sorted.size(); ++block)
        sounding[block] = envelope.tone[block] >= threshold || envelope.total[block] >= totalThreshold;
    return sounding;
}

/// Runs of sounding blocks. A short gap stays inside its run, where it counts as the fault that it is.
std::vector<SampleRange> runsOf(const std::vector<bool>& sounding) {
    const std::size_t shortestGap = std::max<std::size_t>(4, sounding.size() / 128);
    std::vector<SampleRange> runs;
    for (std::size_t block = 0; block < sounding.size(); ++block) {
        if (!sounding[block])
            continue;
        if (runs.empty() || block - (runs.back().first + runs.back().count) >= shortestGap)
            runs.push_back({block, 0});
        runs.back().count = block + 1 - runs.back().first;
    }
    return runs;
}

/// The mean square of a fit's residual, block by block.
struct BlockPowers {
    std::vector<double> powers;
    double typical = 0.0;
    std::size_t blockSize = 0;
};

/// How many blocks to drop from the front. A wandering clock makes a fit's error up to about ten times
/// larger at the ends than in the middle, and that must not count as unsettled.
std::size_t unsettledBlocks(const BlockPowers& errors) {
    const auto& [powers, typical, blockSize] = errors;
    constexpr double unsettled = 30.0;
    constexpr double settled = 2.0;
    if (std::max(powers[0], powers[1]) <= unsettled * typical)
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
    const double likely =
        errors.typical * (1.0 + 4.0 * std::sqrt(2.0 / static_cast<double>(errors.blockSize)));
    const std::size_t most = std::max<std::size_t>(2, errors.powers.size() / 32);
    std::size_t blocks = 0;
    while (blocks < most && errors.powers[blocks] > likely)
        ++blocks;
    return blocks;
}

std::size_t blockSizeOf(const SineFit& fit) {
    return std::max(
        {samplesInCycles(fit.model.cyclesPerSample.high, 1.0), fit.residual.size() / 512, std::size_t{32}});
}

/// How many blocks at the front belong to a fade: they start well below the top, and keep rising.
std::size_t risingBlocks(std::span<const double> levels) {
    if (levels.front() > 0.95 * std::ranges::max(levels))
        return 0;
    const std::size_t stride = std::max<std::size_t>(1, levels.size() / 32);
    std::size_t blocks = 0;
    while (blocks + stride < levels.size() && levels[blocks + stride] > 1.0001 * levels[blocks])
        ++blocks;
    return blocks;
}

/// The fitted samples less their fades. Long ones spoil the fit everywhere, so only the level shows them.
SampleRange betweenFades(std::span<const double> samples, const SineFit& fit) {
    const std::size_t blockSize = blockSizeOf(fit);
    std::vector<double> levels(samples.size() / blockSize);
    if (levels.size() < fewestBlocks)
        return {0, samples.size()};
    for (std::size_t block = 0; block < levels.size(); ++block) {
        double energy = 0.0;
        double fitted = 1e-300;
        for (std::size_t n = block * blockSize; n < (block + 1) * blockSize; ++n) {
            const double value = samples[n] - fit.model.offset.high;
            energy += value * value;
            fitted += (value - fit.residual[n]) * (value - fit.residual[n]);
        }
        levels[block] = std::sqrt(energy / fitted);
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
    if (blocks < fewestBlocks)
        return {0, count};
    const auto edge = [&](std::size_t block) { return block * count / blocks; };
    std::vector<double> powers(blocks);
    for (std::size_t block = 0; block < blocks; ++block) {
        const auto part = std::span(fit.residual).first(edge(block + 1)).subspan(edge(block));
        powers[block] = std::transform_reduce(part.begin(), part.end(), part.begin(), 0.0) /
                        static_cast<double>(part.size());
    }
    const double roundingPower = 1e-32 * fit.powerOf(fit.model.sinusoids.front());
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

SoundingPart findSoundingPart(std::span<const double> samples, double cyclesPerSample,
                              std::size_t leastBlock) {
    const std::size_t blockSize =
        std::max({samplesInCycles(cyclesPerSample, 2.0), leastBlock, samples.size() / 4096, std::size_t{64}});
    const std::size_t blocks = samples.size() / blockSize;
    if (blocks < fewestBlocks)
        return {{0, samples.size()}};
    const auto runs = runsOf(soundingBlocks(envelopeOf(samples, cyclesPerSample, blockSize)));
    const SampleRange longest = std::ranges::max(runs, {}, &SampleRange::count);
    // The tone starts or stops somewhere inside an outermost block, so that block goes too.
    const std::size_t margin = longest.count > 2 ? 1 : 0;
    const std::size_t endBlock = longest.first + longest.count;
    const std::size_t first = longest.first == 0 ? 0 : (longest.first + margin) * blockSize;
    const std::size_t end = endBlock == blocks ? samples.size() : (endBlock - margin) * blockSize;
    const auto isLong = [](const SampleRange& run) { return run.count >= fewestBlocks; };
    return {{first, end - first}, std::ranges::count_if(runs, isLong) > 1};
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
        fit.residual = std::vector<double>();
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
