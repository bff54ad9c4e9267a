#include "analysis/Spurs.h"

#include "analysis/SineFit.h"
#include "analysis/detail/Correction.h"
#include "vector/detail/RecordKernels.h"

#include <algorithm>
#include <cmath>

namespace sinewright {
namespace {

class SpurSearch {
public:
    SpurSearch(const Passband& band, std::span<const Zone> zones) : band_(band), zones_(zones) {}

    [[nodiscard]] bool allows(double frequency) const {
        return band_.contains(frequency) &&
               std::ranges::none_of(zones_, [&](const Zone& zone) { return zone.contains(frequency); });
    }

    /// The bin of the highest local maximum, or 0. The edge of something outside the band is not one.
    [[nodiscard]] std::size_t highestPeak(const PowerSpectrum& spectrum, bool interpolate) const {
        const std::vector<double>& bins = spectrum.bins;
        constexpr double maxScalloping = 1.5; // A line between two bins reads up to 1.4 dB low in either.
        std::size_t best = 0;
        double bestPower = 0.0;
        const auto nextFrom = [&](std::size_t bin) {
            const double least = bestPower / (maxScalloping * spectrum.noiseBandwidth);
            return bin + recordKernels().firstReaching(std::span(bins).subspan(bin), nullptr, 1.0, least);
        };
        for (std::size_t bin = 1; bin < bins.size(); bin = nextFrom(bin + 1)) {
            const double whole = bins[bin] * spectrum.noiseBandwidth;
            if (bins[bin] < bins[bin - 1] || (bin + 1 < bins.size() && bins[bin] < bins[bin + 1]))
                continue;
            const double power = interpolate ? spectrum.peakAt(bin).power : whole * spectrum.shareOf(bin);
            if (power > bestPower && allows(spectrum.frequencyOf(bin))) {
                best = bin;
                bestPower = power;
            }
        }
        return best;
    }

private:
    Passband band_;
    std::span<const Zone> zones_;
};

/// A sine fit reads a spur with the least noise, and the steep window with no leakage from others.
/// So the fit stands unless the two differ by more than the noise could make them.
Peak measureSpur(std::span<const double> residual, const PowerSpectrum& steep, const Passband& band,
                 const Peak& windowed) {
    constexpr int steps = 3;
    constexpr double sigmas = 3.0; // Chance parts them further once in thousands, and then either will do.
    Peak fitted = fitPeak(residual, windowed.cyclesPerSample, steps);
    fitted.power /= pathPowerGainAt(band, fitted.cyclesPerSample);
    const double lobe = steepLobeBins * steep.binWidth;
    if (fitted.cyclesPerSample * static_cast<double>(residual.size()) < 1.0)
        return windowed; // Under one cycle, a fit cannot tell amplitude from offset.
    const bool overlapsItsImage =
        0.5 - fitted.cyclesPerSample < 0.5 * lobe || fitted.cyclesPerSample < 0.5 * lobe;
    const double noise = std::sqrt(steep.floorNear(windowed.cyclesPerSample) * steep.noiseBandwidth);
    const bool agree = std::abs(std::sqrt(fitted.power) - std::sqrt(windowed.power)) <= sigmas * noise;
    return agree || overlapsItsImage ? fitted : windowed;
}

} // namespace

Peak largestSpur(std::span<const double> residual, const ResidualSpectra& spectra, const Passband& band,
                 std::span<const Zone> zones) {
    const SpurSearch search(band, zones);
    const PowerSpectrum& steep = spectra.steep;
    Peak largest{band.low, 0.0};
    const auto consider = [&](const Peak& windowed) {
        const Peak spur = measureSpur(residual, steep, band, windowed);
        const Peak& kept = search.allows(spur.cyclesPerSample) ? spur : windowed;
        largest = kept.power > largest.power ? kept : largest;
    };
    const std::size_t steepBin = search.highestPeak(steep, true);
    if (steepBin != 0)
        consider(steep.peakAt(steepBin));
    // Where the largest component is only noise, the window hides it if it came early or late.
    const std::size_t plainBin = search.highestPeak(spectra.plain, false);
    if (plainBin != 0 && plainBin != steepBin)
        consider(steep.peakAt(plainBin));
    return largest;
}

} // namespace sinewright
