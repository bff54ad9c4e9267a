#include "analysis/Analysis.h"

#include "analysis/Carrier.h"
#include "analysis/Faults.h"
#include "analysis/Figures.h"
#include "analysis/LeftOut.h"
#include "analysis/PowerRatio.h"
#include "analysis/detail/Blocks.h"
#include "analysis/detail/Breaks.h"
#include "analysis/detail/Correction.h"
#include "analysis/detail/Idle.h"
#include "analysis/detail/Lines.h"
#include "analysis/detail/ToneSearch.h"
#include "analysis/detail/Undersampling.h"
#include "text/Errors.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <utility>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

std::optional<AnalysisWarning> warningOfClipping(std::span<const double> samples,
                                                 std::span<const double> errors, const SineFit& fit,
                                                 int bits) {
    const std::size_t clipped = countClipped(samples, errors, fit, bits);
    if (clipped == 0)
        return std::nullopt;
    const double percent = 100.0 * static_cast<double>(clipped) / static_cast<double>(samples.size());
    return AnalysisWarning{
        Kind::clipped,
        fmt::format("the tone is clipped: {} samples ({:.2g}%) sit on a flat top or bottom, and "
                    "the figures include that distortion",
                    clipped, percent)};
}

void warnOfBreaks(Analysis& analysis, std::span<const double> samples, const Components& components,
                  int bits) {
    const SineFit& fit = components.fit;
    // A filter that rings at the record's ends has its warning already, and is no dropout.
    const bool endsRing = analysis.warning(Kind::unsettled) != nullptr && analysis.firstSample == 0;
    const Breaks breaks =
        findBreaks(fit, 1, bits, endsRing ? edgeSamples : 0, findLines(components.spectra.steep, {}));
    if (breaks.glitch) {
        analysis.warnings.push_back(
            {Kind::glitch,
             fmt::format("the tone breaks at sample {}, as from a dropout or a click, and the figures "
                         "include that",
                         analysis.firstSample + *breaks.glitch)});
    }
    if (!breaks.glitch && components.hasSkirts && analysis.warning(Kind::unsettled) == nullptr) {
        if (const auto step = findStep(samples, fit.model.cyclesPerSample.high)) {
            analysis.warnings.push_back(
                {Kind::glitch, fmt::format("the tone's phase or level steps near sample {}, as from a "
                                           "dropout, and the figures include that",
                                           analysis.firstSample + *step)});
        }
    }
    if (breaks.buzzPeriod) {
        analysis.warnings.push_back(
            {Kind::buzz,
             fmt::format(
                 "a buzz counts as noise: a pulse recurs every {:.0f} samples, as from a rectifier or a "
                 "switching supply",
                 *breaks.buzzPeriod),
             analysis.rateHz / *breaks.buzzPeriod});
    }
}

/// Warns if the tone was not the one to expect, and gives what may be an idle channel its noise as well.
void warnOfChoice(Analysis& analysis, const ToneFigures& tone, std::span<const double> samples,
                  const AnalysisOptions& options, Periodogram& periodogram) {
    if (options.toneHz)
        return;
    if (options.likelyHz && std::abs(tone.frequencyHz / *options.likelyHz - 1.0) > toneTolerance) {
        analysis.warnings.push_back(
            {Kind::otherTone,
             fmt::format("there is no tone near {:.6g} Hz, so the one at {:.6g} Hz was measured",
                         *options.likelyHz, tone.frequencyHz),
             tone.frequencyHz});
    } else if (mayBeIdleHum(tone)) {
        analysis.warnings.push_back(
            {Kind::otherTone,
             fmt::format("the faint line at {:.4g} Hz may be hum and no tone, so the idle noise is given too",
                         tone.frequencyHz),
             tone.frequencyHz});
        addIdleNoise(analysis, samples, options, periodogram);
    }
}

/// Shaped noise lies far higher outside a band than in it, and an axis must reach down to what was measured.
void lowerFloorTo(Spectrum& spectrum, const Band& band) {
    const auto binAt = [&spectrum](double hertz) {
        return static_cast<std::size_t>(
            std::min(hertz / spectrum.binHz, static_cast<double>(spectrum.levelsDbfs.size())));
    };
    const auto levels = std::span(spectrum.levelsDbfs).first(binAt(band.highHz)).subspan(binAt(band.lowHz));
    constexpr double shapedDb = 10.0; // Any less is the spread of a few bins, and still on the axis.
    if (const double floor = medianOf({levels.begin(), levels.end()});
        !levels.empty() && floor < spectrum.floorDbfs - shapedDb)
        spectrum.floorDbfs = floor;
}

void reportProgress(const AnalysisOptions& options, double share) {
    if (options.progress != nullptr && *options.progress)
        (*options.progress)(share);
}

void measureTone(Analysis& analysis, std::span<const double> samples, Carrier carrier, SineFit fit,
                 const AnalysisOptions& options, Periodogram& periodogram) {
    const auto measured = carrier.range.of(samples);
    warnOfWhatIsLeftOut(analysis, samples, {&fit, 1, fit.model.cyclesPerSample.high}, options);
    if (measured.size() != samples.size())
        periodogram = Periodogram(measured.size());
    Components components = componentsOf(carrier.levelled.empty() ? measured : carrier.levelled,
                                         std::move(fit), analysis.rateHz, options, periodogram);
    reportProgress(options, 0.7);
    carrier.levelled = std::vector<double>();
    SineFit carrierAlone{components.fit.model, {}, components.fit.residualPower};
    carrierAlone.model.sinusoids.resize(1);
    // Every sample of a one-bit stream is on a rail, and every other one a jump.
    const bool canHaveFaults = options.bits != 1;
    const auto firstFault = std::ssize(analysis.warnings);
    if (canHaveFaults)
        warnOfBreaks(analysis, measured, components, options.bits);
    if (options.calibration != nullptr) {
        correct(components, options.calibration);
        double power = components.fit.residualPower;
        for (const Peak& line : components.lines)
            power += line.power;
        analysis.rmsDbfs = powerRatioDb(power, fullScalePower);
    }
    const std::vector<Peak> lines = addFiguresButSpectrum(analysis, components, options);
    components.spectra.plain = {}; // The drawing takes its place.
    analysis.spectrum = drawableSpectrum(components.spectra.steep, lines, analysis.rateHz);
    // Only now is the memory of the fit's residual free for this one.
    analysis.residual = std::move(components.fit.residual);
    components = {};
    writeResidual(carrierAlone.model, measured, analysis.residual);
    if (const auto clipping = canHaveFaults
                                  ? warningOfClipping(measured, analysis.residual, carrierAlone, options.bits)
                                  : std::nullopt)
        analysis.warnings.insert(analysis.warnings.begin() + firstFault, *clipping);
    if (carrier.passedOver)
        analysis.warnings.push_back(*carrier.passedOver);
    if (analysis.tone)
        warnOfChoice(analysis, *analysis.tone, measured, options, periodogram);
}

} // namespace

const AnalysisWarning* Analysis::warning(AnalysisWarning::Kind kind) const noexcept {
    const auto found = std::ranges::find(warnings, kind, &AnalysisWarning::kind);
    return found == warnings.end() ? nullptr : &*found;
}

double Analysis::noiseDbfsAt(double hertz) const {
    constexpr std::size_t reach = 256; // Bins either way, whose median is good to half a decibel.
    const std::size_t bins = spectrum.levelsDbfs.size();
    const std::size_t bin = std::min(static_cast<std::size_t>(hertz / spectrum.binHz), bins - 1);
    const auto near =
        std::span(spectrum.levelsDbfs).first(std::min(bin + reach, bins)).subspan(bin - std::min(bin, reach));
    // The median of a noise bin is ln 2 of its mean, and the fit's bandwidth is one over its duration.
    const double binsInFit = rateHz / static_cast<double>(samples) / spectrum.binHz;
    return medianOf({near.begin(), near.end()}) + 10.0 * std::log10(binsInFit / std::numbers::ln2);
}

void checkAnalysisOptions(const AnalysisOptions& options, double rateHz) {
    if (!std::isfinite(rateHz) || rateHz <= 0.0)
        throw InputError(fmt::format("the sample rate must be above zero, not {}", rateHz));
    if (options.highestHarmonic < 2 || options.highestHarmonic > maxHarmonicOrder) {
        throw InputError(fmt::format("the highest harmonic must be from 2 to {}, not {}", maxHarmonicOrder,
                                     options.highestHarmonic));
    }
    if (const auto& band = options.band) {
        if (!(band->lowHz >= 0.0 && band->lowHz < band->highHz &&
              foldedBand(*band, options, rateHz).lowHz < 0.5 * rateHz)) {
            throw InputError(
                fmt::format("the band {} to {} Hz must rise, from between 0 and half the rate ({} Hz)",
                            band->lowHz, band->highHz, 0.5 * rateHz));
        }
    }
    for (const auto& hertz : {options.toneHz, options.likelyHz})
        if (hertz && !(*hertz > 0.0 && std::isfinite(*hertz)))
            throw InputError(fmt::format("the tone's frequency must be above zero, not {}", *hertz));
    if (options.toneHz && std::fmod(*options.toneHz, 0.5 * rateHz) == 0.0) {
        throw InputError(
            fmt::format("the tone at {} Hz is a multiple of half the rate ({} Hz), where its level "
                        "and phase cannot be told apart",
                        *options.toneHz, 0.5 * rateHz));
    }
}

void checkSamples(std::span<const double> samples) {
    if (samples.size() > maxAnalysisSamples) {
        throw InputError(fmt::format("{} samples are more than the {} that can be analysed at once",
                                     samples.size(), maxAnalysisSamples));
    }
    if (const auto bad = firstUnusable(samples)) {
        throw InputError(
            fmt::format("sample {} (counted from 0) is {}; every sample must be a finite number within {}",
                        *bad, samples[*bad], largestSample));
    }
}

Analysis analyze(std::span<const double> samples, double rateHz, const AnalysisOptions& options) {
    checkAnalysisOptions(options, rateHz);
    checkSamples(samples);
    Analysis analysis{.rateHz = rateHz, .samples = samples.size(), .rmsDbfs = -analysisRangeDb};
    if (samples.size() < minAnalysisSamples) {
        analysis.warnings.push_back(
            {Kind::tooShort, fmt::format("too short: {} samples, where {} are the fewest that "
                                         "can be measured",
                                         samples.size(), minAnalysisSamples)});
        return analysis;
    }
    AnalysisOptions folded = options;
    if (options.band)
        folded.band = foldedBand(*options.band, options, rateHz);
    reportProgress(options, 0.0);
    Periodogram periodogram(samples.size());
    Carrier carrier = findCarrier(samples, rateHz, folded, periodogram);
    reportProgress(options, 0.4);
    const auto measured = carrier.range.of(samples);
    analysis.firstSample = carrier.range.first;
    analysis.samples = measured.size();
    analysis.dc = carrier.fit ? carrier.fit->model.offset.high : meanOf(measured);
    analysis.rmsDbfs = powerRatioDb(powerAbout(measured, analysis.dc), fullScalePower);
    if (carrier.warning)
        analysis.warnings.push_back(*carrier.warning);
    if (auto fit = std::exchange(carrier.fit, std::nullopt)) {
        measureTone(analysis, samples, std::move(carrier), *std::move(fit), folded, periodogram);
    } else {
        PowerSpectrum spectrum = periodogram.of(measured, Window::steep, analysis.dc);
        correct(spectrum, {.rateHz = rateHz, .calibration = options.calibration});
        if (options.calibration != nullptr)
            analysis.rmsDbfs = powerRatioDb(spectrum.powerBetween(0.0, 0.5), fullScalePower);
        analysis.spectrum = drawableSpectrum(spectrum, {}, rateHz);
        if (analysis.warning(Kind::noTone) != nullptr)
            addIdleNoise(analysis, measured, folded, periodogram);
    }
    if (folded.band)
        lowerFloorTo(analysis.spectrum, *folded.band);
    if (options.toneHz && isUndersampled(options, rateHz))
        unfold(analysis, *options.toneHz);
    reportProgress(options, 1.0);
    return analysis;
}

} // namespace sinewright
