#include "analysis/Noise.h"

#include "analysis/detail/Blocks.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sinewright {
namespace {

/// The steep window leaves about one independent value in this many bins.
constexpr double binsPerEstimate = 3.6;

/// The floor beside a zone is taken from this many bins at least on each side, which gives it to a decibel.
constexpr double floorBins = 64.0;

/// The floor in the stretches from `inner` to `outer` on both sides of a frequency, where they exist.
double floorBeside(const PowerSpectrum& steep, double centre, double inner, double outer) {
    const double below = steep.floorBetween(centre - outer, centre - inner);
    const double above = steep.floorBetween(centre + inner, centre + outer);
    if (centre + 0.5 * (inner + outer) > 0.5)
        return below;
    return centre - 0.5 * (inner + outer) < 0.0 ? above : 0.5 * (below + above);
}

/// How much of a bin's power counts.
double gainOf(std::size_t bin, const PowerSpectrum& spectrum, const Passband& band) {
    const double frequency = spectrum.frequencyOf(bin);
    const double reach = 0.5 * spectrum.binWidth;
    if (frequency - reach >= band.low && frequency + reach <= band.high)
        return band.weightAt(frequency);
    const double inBand = std::min(frequency + reach, band.high) - std::max(frequency - reach, band.low);
    return inBand > 0.0 ? inBand / spectrum.binWidth * band.weightAt(frequency) : 0.0;
}

/// The bins of both spectra times their gains, and the gains themselves.
struct NoiseSums {
    double unwindowed = 0.0, windowed = 0.0;
    double gains = 0.0, squaredGains = 0.0;

    /// Adds the bins from `first` up to but not including `end`.
    void add(const ResidualSpectra& spectra, const Passband& band, std::size_t first, std::size_t end) {
        const auto addEach = [&](std::size_t from, std::size_t to) {
            for (std::size_t bin = from; bin < to; ++bin) {
                const double gain = gainOf(bin, spectra.plain, band);
                unwindowed += gain * spectra.plain.bins[bin];
                windowed += gain * spectra.steep.bins[bin];
                gains += gain;
                squaredGains += gain * gain;
            }
        };
        // With no weighting, only the bins at the band's edges have a gain other than 0 or 1.
        const std::size_t low = spectra.plain.binAt(band.low);
        first = std::max(first, low - std::min<std::size_t>(low, 1));
        end = std::min(end, spectra.plain.binAt(band.high) + 2);
        constexpr std::size_t edgeBins = 3;
        if (band.weighting != Weighting::none || end <= first + 2 * edgeBins)
            return addEach(first, end);
        const std::size_t inner = end - first - 2 * edgeBins;
        addEach(first, first + edgeBins);
        unwindowed += sumOf(std::span(spectra.plain.bins).subspan(first + edgeBins, inner));
        windowed += sumOf(std::span(spectra.steep.bins).subspan(first + edgeBins, inner));
        gains += static_cast<double>(inner);
        squaredGains += static_cast<double>(inner);
        addEach(end - edgeBins, end);
    }
};

} // namespace

double noisePower(const ResidualSpectra& spectra, const Passband& band, std::span<const Zone> zones) {
    const PowerSpectrum& plain = spectra.plain;
    std::vector<bool> hidden(plain.bins.size());
    std::vector<std::pair<std::size_t, std::size_t>> gaps; // The first and last bin of each zone.
    double filled = 0.0;
    for (const Zone& zone : zones) {
        const auto [first, last] = gaps.emplace_back(plain.binAt(zone.low()), plain.binAt(zone.high()));
        for (std::size_t bin = first; bin <= last; ++bin) {
            filled += hidden[bin] ? 0.0 : zone.floor * gainOf(bin, plain, band);
            hidden[bin] = true;
        }
    }
    std::ranges::sort(gaps);
    NoiseSums sums;
    std::size_t next = 0;
    for (const auto& [first, last] : gaps) {
        sums.add(spectra, band, next, first);
        next = std::max(next, last + 1);
    }
    sums.add(spectra, band, next, plain.bins.size());
    const auto [unwindowed, windowed, gains, squaredGains] = sums;
    if (gains == 0.0)
        return filled;
    // The unwindowed sum is the better one unless something strong outside the band has leaked into
    // it, which shows as a difference from the windowed sum that chance cannot explain.
    constexpr double harmlessRatio = 2.0; // No more outside than in, of which only a few percent can leak.
    constexpr double sigmas = 3.0;        // Chance then picks the noisier sum in one record of 370.
    // A calibration raises whatever leaks into its notch, so then the two sums must agree.
    const bool littleOutOfBand =
        band.calibration == nullptr && plain.powerBetween(0.0, 0.5) < harmlessRatio * unwindowed;
    const double chance = sigmas * std::sqrt((binsPerEstimate - 1.0) * squaredGains) / gains;
    const bool agree = std::abs(unwindowed - windowed) <= chance * windowed;
    return filled + (littleOutOfBand || agree ? unwindowed : windowed);
}

Zone zoneAround(const PowerSpectrum& steep, double centre, double halfWidth) {
    const double reach = halfWidth + std::max(halfWidth, floorBins * steep.binWidth);
    return {centre, halfWidth, floorBeside(steep, centre, halfWidth, reach)};
}

double excessPower(const PowerSpectrum& steep, const Zone& zone) {
    const auto bins = static_cast<double>(steep.binAt(zone.high()) - steep.binAt(zone.low()) + 1);
    const double excess = steep.powerBetween(zone.low(), zone.high()) - zone.floor * bins;
    // Twice the usual margin: the sum of a few bins has a long tail, and the floor is itself uncertain.
    constexpr double sigmas = 10.0;
    return excess > sigmas * zone.floor * std::sqrt(binsPerEstimate * bins) ? excess : 0.0;
}

double narrowestNotch(const PowerSpectrum& steep, double carrier) noexcept {
    constexpr double minShare = 0.01;  // Ten times what a poor oscillator wanders.
    constexpr double wanderBins = 3.0; // Wander of a few cycles in the record lies this far from the carrier.
    return std::max(minShare * carrier, (steepLobeBins + wanderBins) * steep.binWidth);
}

Zone notchAround(const PowerSpectrum& steep, double carrier) {
    const double widest = widestNotchShare * carrier;
    const Zone beyond = zoneAround(steep, carrier, widest);
    double halfWidth = narrowestNotch(steep, carrier);
    // A skirt stands on both sides, and a spur on one only. The median finds a skirt that falls slowly,
    // and the bins at the notch's edges one that falls steeply.
    constexpr double skirtRatio = 2.0; // The skirt has then sunk to the noise.
    constexpr double edgeBins = 3.0;
    // Four times what those bins hold, which noise gives both once in 3000.
    constexpr double edgeRatio = 16.0;
    constexpr double widening = 1.5;
    // Between the lines of an error that repeats exactly lies only the transform's own rounding, which is
    // uneven.
    constexpr double transformRounding = 1e-30; // Of the whole power, at most, in one bin.
    const double floor = std::max(beyond.floor, transformRounding * steep.powerBetween(0.0, 0.5));
    const auto skirtRemains = [&] {
        const double edge = edgeBins * steep.binWidth;
        const double below = steep.powerBetween(carrier - halfWidth - edge, carrier - halfWidth);
        const double above = steep.powerBetween(carrier + halfWidth, carrier + halfWidth + edge);
        return floorBeside(steep, carrier, halfWidth, 2.0 * halfWidth) > skirtRatio * floor ||
               std::min(below, above) > edgeRatio * floor;
    };
    while (halfWidth < widest && skirtRemains())
        halfWidth = std::min(widening * halfWidth, widest);
    return {carrier, halfWidth, beyond.floor};
}

} // namespace sinewright
