#include "analysis/detail/Idle.h"

#include "analysis/Components.h"
#include "analysis/Faults.h"
#include "analysis/PowerRatio.h"
#include "analysis/detail/Blocks.h"
#include "analysis/detail/Causes.h"
#include "analysis/detail/Correction.h"
#include "analysis/detail/Lines.h"
#include "analysis/detail/ToneFit.h"
#include "analysis/detail/ToneSearch.h"
#include "analysis/detail/Trend.h"

#include <fmt/format.h>

namespace sinewright {
namespace {

/// Under the quietest tone of the standard tests, which is -60 dBFS, by more than a path's gain is usually
/// off.
constexpr double loudestIdleHumDbfs = -66.0;

/// The strongest line of the band if it has most of the power, and is no hum.
std::optional<Peak> dominantLine(const PowerSpectrum& steep, const Passband& band) {
    const std::vector<Peak> lines = findLines(steep, {band.low, band.high});
    if (lines.empty() || lines.front().power < 0.5 * steep.powerBetween(band.low, band.high))
        return std::nullopt;
    return mainsOrderOf(lines.front().cyclesPerSample * band.rateHz) > 0 ? std::nullopt
                                                                         : std::optional(lines.front());
}

} // namespace

double fullRangeOf(int bits) noexcept {
    return 2.0 + 2.0 * codeStep(bits);
}

IdleNoise idleNoiseOf(double power, double flatPower, const Passband& band, int bits) noexcept {
    constexpr double peakToPeak = 6.6; // Standard deviations that span 99.9% of Gaussian noise.
    const double effectiveBits = std::log2(fullRangeOf(bits) / std::sqrt(power));
    return {powerRatioDb(power, fullScalePower),
            powerRatioDb(flatPower, fullScalePower) - 10.0 * std::log10((band.high - band.low) * band.rateHz),
            effectiveBits, effectiveBits - std::log2(peakToPeak)};
}

void addIdleNoise(Analysis& analysis, std::span<const double> samples, const AnalysisOptions& options,
                  Periodogram& periodogram) {
    Passband band = passbandOf(options, analysis.rateHz);
    std::vector<double> levelled;
    if (const Trend trend(samples, driftDegreeBelow(band.low, samples.size()));
        trend.power() > negligibleDriftShare * varianceOf(samples)) {
        levelled.assign(samples.begin(), samples.end());
        trend.subtractFrom(levelled);
        samples = levelled;
    }
    const double mean = meanOf(samples);
    ResidualSpectra spectra{periodogram.of(samples, Window::rectangular, mean),
                            periodogram.of(samples, Window::steep, mean)};
    if (const auto line = dominantLine(spectra.steep, band)) {
        const double hertz = line->cyclesPerSample * band.rateHz;
        analysis.warnings.push_back(
            {AnalysisWarning::Kind::otherTone, fmt::format("there is a tone at {:.7g} Hz", hertz), hertz});
        return;
    }
    const double recorded =
        options.calibration != nullptr ? noisePower(spectra, {band.low, band.high}, {}) : 0.0;
    band.calibration = options.calibration;
    correct(spectra, band);
    const double noise = noisePower(spectra, band, {});
    if (!(noise > 0.0))
        return;
    const double flat =
        noisePower(spectra, {band.low, band.high, Weighting::none, band.rateHz, band.calibration}, {});
    analysis.idle = idleNoiseOf(noise, flat, band, options.bits);
    if (analysis.tone)
        return;
    warnOfNoiseColour(analysis, spectra, band, noise, 0.5);
    warnOfBurst(analysis, samples, 1, options.calibration != nullptr ? recorded : flat);
}

bool mayBeIdleHum(const ToneFigures& tone) noexcept {
    return mainsOrderOf(tone.frequencyHz) == 1 && tone.levelDbfs < loudestIdleHumDbfs;
}

} // namespace sinewright
