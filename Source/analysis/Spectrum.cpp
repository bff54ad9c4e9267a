#include "analysis/Spectrum.h"

#include "analysis/PowerRatio.h"
#include "analysis/PowerSpectrum.h"
#include "analysis/detail/Blocks.h"
#include "analysis/detail/Chance.h"
#include "vector/detail/RecordKernels.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sinewright {
namespace {

float levelOf(double power) {
    return static_cast<float>(powerRatioDb(power, fullScalePower));
}

/// The window spreads a spur over several bins; give each one that stands clear of the noise its
/// whole power in one.
void raiseSpurs(const PowerSpectrum& rest, std::vector<float>& levels) {
    constexpr std::size_t stretch = 2 * floorReachBins;
    const std::span bins(rest.bins);
    const double clearOfNoise = highestOfNoise(static_cast<double>(rest.bins.size()));
    for (std::size_t first = 1; first + 1 < rest.bins.size(); first += stretch) {
        const std::size_t end = std::min(first + stretch, rest.bins.size() - 1);
        const std::size_t middle = (first + end) / 2;
        const auto near = bins.first(std::min(middle + floorReachBins + 1, bins.size()))
                              .subspan(middle - std::min(middle, floorReachBins));
        // Most stretches are plain noise, and need no floor.
        if (medianReaches(near, peakOf(bins.first(end).subspan(first)) * std::numbers::ln2 / clearOfNoise))
            continue;
        const double threshold = clearOfNoise * rest.floorNear(rest.frequencyOf(middle));
        for (std::size_t bin = first; bin < end; ++bin)
            if (rest.bins[bin] > std::max({threshold, rest.bins[bin - 1], rest.bins[bin + 1]}))
                levels[bin] = levelOf(rest.peakAt(bin).power);
    }
}

} // namespace

std::optional<Spectrum::Levels> Spectrum::between(double lowHz, double highHz) const noexcept {
    const auto firstBinFrom = [this](double hz) {
        return static_cast<std::size_t>(
            std::clamp(std::ceil(hz / binHz), 0.0, static_cast<double>(levelsDbfs.size())));
    };
    if (levelsDbfs.empty() || firstBinFrom(lowHz) >= firstBinFrom(highHz))
        return std::nullopt;
    const auto bins = std::span(levelsDbfs).first(firstBinFrom(highHz)).subspan(firstBinFrom(lowHz));
    const auto [lowest, highest] = std::ranges::minmax(bins);
    double power = 0.0;
    for (const float level : bins)
        power += std::pow(10.0, 0.1 * static_cast<double>(level));
    return Levels{static_cast<double>(lowest), 10.0 * std::log10(power / static_cast<double>(bins.size())),
                  static_cast<double>(highest)};
}

Spectrum drawableSpectrum(const PowerSpectrum& rest, std::span<const Peak> lines, double rateHz) {
    Spectrum spectrum{rest.binWidth * rateHz, std::vector<float>(rest.bins.size()),
                      powerRatioDb(rest.floorBetween(0.0, 0.5), fullScalePower)};
    recordKernels().decibels(rest.bins, 1.0 / fullScalePower, std::pow(10.0, -0.1 * analysisRangeDb),
                             spectrum.levelsDbfs.data());
    raiseSpurs(rest, spectrum.levelsDbfs);
    for (const Peak& line : lines) {
        float& level = spectrum.levelsDbfs[rest.binAt(line.cyclesPerSample)];
        level = std::max(level, levelOf(line.power));
    }
    return spectrum;
}

} // namespace sinewright
