#include "analysis/detail/Lines.h"

#include "analysis/detail/Blocks.h"
#include "analysis/detail/Chance.h"

#include <algorithm>
#include <cmath>

namespace sinewright {
namespace {

/// For Hann's window and the steep one alike, in noise bandwidths: how far the main lobe reaches, and how far
/// apart two bins of noise are independent.
constexpr double lobeInBandwidths = 1.8;
constexpr double estimateInBandwidths = 1.3;

/// The noise is taken from this many bins on each side, whose median is good to a decibel.
constexpr std::size_t sideBins = 128;

/// Or from this share of the frequency if that is more, so that a tone which wanders by 1% is still narrow.
constexpr double sideShare = 0.04;

/// A side that DC or a carrier cuts to fewer independent bins than this could pass only enormous lines at the
/// full confidence. Few bins have such a side, so it is held to a looser chance, for each of them.
constexpr std::size_t fullSideEstimates = 48;
constexpr double shortSideChance = 1e-5;

/// If it is within 6 dB of the full side, the noise does not rise there, and its median is taken as exact.
constexpr double levelRatio = 4.0;

/// The chance that noise like that in the bins from `first` to `last` reaches a power.
struct Side {
    double chance = 1.0;
    std::size_t estimates = 0;
    double median = 0.0;
};

std::size_t strideOf(std::size_t first, std::size_t last) {
    return 1 + (last - first) / (2 * sideBins);
}

Side sideOf(const PowerSpectrum& spectrum, std::size_t first, std::size_t last, double power) {
    const std::size_t stride = strideOf(first, last);
    std::vector<double> picked;
    for (std::size_t bin = first; bin <= last; bin += stride)
        picked.push_back(spectrum.bins[bin]);
    const double overlap = estimateInBandwidths * spectrum.noiseBandwidth / static_cast<double>(stride);
    const auto estimates =
        static_cast<std::size_t>(std::ceil(static_cast<double>(picked.size()) / std::max(overlap, 1.0)));
    const double median = medianOf(std::move(picked));
    return {median > 0.0 ? chanceAboveMedian(power / median, estimates) : 0.0, estimates, median};
}

/// The bins that are worth the full test: peaks well over the quietest stretch near them.
std::vector<std::size_t> likelyBins(const PowerSpectrum& spectrum, std::size_t first, std::size_t last) {
    constexpr double minRatio = 12.0; // Half of what the full test asks at the least.
    constexpr std::size_t stride = 4; // Closer bins are much alike.
    const std::vector<double>& bins = spectrum.bins;
    const auto stretchFrom = [&](std::size_t start) {
        return std::span(bins).subspan(start, std::min(2 * sideBins, bins.size() - start));
    };
    const auto medianFrom = [&](std::size_t start) {
        const auto stretch = stretchFrom(start);
        std::vector<double> picked;
        picked.reserve(2 * sideBins / stride);
        for (std::size_t at = 0; at < stretch.size(); at += stride)
            picked.push_back(stretch[at]);
        return medianOf(std::move(picked));
    };
    std::vector<std::size_t> likely;
    for (std::size_t start = first; start <= last; start += 2 * sideBins) {
        // A wandering tone may fill its own stretch, so the far end of its side counts too.
        const std::size_t far = start - static_cast<std::size_t>(sideShare * static_cast<double>(start));
        const double plainNoise = peakOf(stretchFrom(start)) / minRatio;
        if (medianReaches(stretchFrom(start), plainNoise, stride) &&
            medianReaches(stretchFrom(far), plainNoise, stride))
            continue;
        const double threshold = minRatio * std::min(medianFrom(start), medianFrom(far));
        for (std::size_t bin = start; bin < std::min(start + 2 * sideBins, last + 1); ++bin)
            if (bins[bin] > threshold && bins[bin] > bins[bin - 1] &&
                (bin + 1 == bins.size() || bins[bin] >= bins[bin + 1]))
                likely.push_back(bin);
    }
    return likely;
}

} // namespace

bool isLine(const PowerSpectrum& spectrum, std::size_t bin, double origin) {
    const std::size_t centre = spectrum.binAt(origin);
    const std::size_t away = std::max(bin, centre) - std::min(bin, centre);
    const auto lobe = static_cast<std::size_t>(std::ceil(lobeInBandwidths * spectrum.noiseBandwidth));
    const double power = spectrum.bins[bin];
    constexpr std::size_t shortestSide = 4; // The median of fewer bins says nothing.
    if (away < lobe + shortestSide || !(power > 0.0))
        return false;
    const std::size_t reach =
        std::max(sideBins, static_cast<std::size_t>(sideShare * static_cast<double>(away)));
    const std::size_t below = std::min(reach, bin > centre ? away : bin);
    const std::size_t above = std::min(reach, bin < centre ? away : spectrum.bins.size() - 1 - bin);
    const double eachBin = falseAlarmChance / static_cast<double>(spectrum.bins.size());
    // Past an end of the spectrum lies only the line's own image, so a very short side there is not tested.
    const bool hasOuter = (bin > centre ? above : below) >= 4 * lobe;
    // Every test below needs one side with a chance under `eachBin`, and none has a chance under exp(-ratio).
    const auto isTooHigh = [&](std::size_t first, std::size_t last) {
        return medianReaches(std::span(spectrum.bins).first(last + 1).subspan(first),
                             power / -std::log(eachBin), strideOf(first, last));
    };
    if (hasOuter && isTooHigh(bin + lobe, bin + above) && isTooHigh(bin - below, bin - lobe))
        return false;
    const auto sideAt = [&](bool upper) {
        return upper ? sideOf(spectrum, bin + lobe, bin + above, power)
                     : sideOf(spectrum, bin - below, bin - lobe, power);
    };
    const Side inner = sideAt(bin < centre);
    if (!hasOuter) {
        // Shaped noise rises towards half the rate, so the nearest quarter of the side is tested by itself.
        const std::size_t near = std::min(lobe + sideBins / 4, bin > centre ? below : above);
        const Side nearest = bin > centre ? sideOf(spectrum, bin - near, bin - lobe, power)
                                          : sideOf(spectrum, bin + lobe, bin + near, power);
        return inner.chance <= eachBin && nearest.chance <= shortSideChance;
    }
    const Side outer = sideAt(bin > centre);
    const auto yieldsTo = [&](const Side& side, const Side& other) {
        if (other.chance > eachBin || side.estimates >= fullSideEstimates)
            return std::max(side.chance, other.chance) <= eachBin;
        const bool isLevel = side.estimates >= shortestSide && side.median <= levelRatio * other.median;
        return side.chance <= shortSideChance ||
               (isLevel && power > -std::log2(shortSideChance) * side.median);
    };
    // On a steep skirt, the line shows by the valley between them. Noise falls 30 dB for four bins once in
    // 1e5.
    constexpr double valleyRatio = 1000.0;
    const auto valley = std::span(spectrum.bins)
                            .subspan(bin > centre ? bin + 1 - lobe - shortestSide : bin + lobe, shortestSide);
    return yieldsTo(inner, outer) || yieldsTo(outer, inner) ||
           (outer.chance <= eachBin && power > valleyRatio * std::ranges::max(valley));
}

std::vector<Peak> findLines(const PowerSpectrum& spectrum, const LineSearch& search) {
    constexpr std::size_t maxLines = 256; // Any more are a comb, whose weaker teeth are as good as noise.
    const std::vector<double>& bins = spectrum.bins;
    std::vector<std::size_t> likely = likelyBins(
        spectrum, std::max<std::size_t>(spectrum.binAt(search.low), 1), spectrum.binAt(search.high));
    std::ranges::sort(likely, std::greater{}, [&bins](std::size_t bin) { return bins[bin]; });
    std::vector<Peak> lines;
    for (const std::size_t bin : likely) {
        if (lines.size() == maxLines)
            break;
        if (isLine(spectrum, bin, search.origin))
            lines.push_back(spectrum.peakAt(bin));
    }
    std::ranges::stable_sort(lines, std::greater{}, &Peak::power);
    return lines;
}

bool exceedsNoise(const Peak& peak, const PowerSpectrum& spectrum, double places) {
    return peak.power >
           highestOfNoise(places) * spectrum.noiseBandwidth * spectrum.floorNear(peak.cyclesPerSample);
}

std::size_t highestBin(const PowerSpectrum& spectrum, double low, double high) {
    const std::size_t first = std::max<std::size_t>(spectrum.binAt(low), 1);
    const auto searched =
        std::span(spectrum.bins).first(std::max(first, spectrum.binAt(high)) + 1).subspan(first);
    // The vector kernel finds the highest stretch, and only that is searched bin by bin.
    constexpr std::size_t stretch = 1024;
    auto highest = searched.first(1);
    double peak = 0.0;
    for (std::size_t at = 0; at < searched.size(); at += stretch) {
        const auto next = searched.subspan(at, std::min(stretch, searched.size() - at));
        if (const double ofNext = peakOf(next); ofNext > peak) {
            highest = next;
            peak = ofNext;
        }
    }
    return static_cast<std::size_t>(&*std::ranges::max_element(highest) - spectrum.bins.data());
}

} // namespace sinewright
