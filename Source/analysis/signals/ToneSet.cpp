#include "analysis/signals/ToneSet.h"

#include "analysis/Components.h"
#include "analysis/Faults.h"
#include "analysis/LeftOut.h"
#include "analysis/PowerRatio.h"
#include "analysis/Spurs.h"
#include "text/Errors.h"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

/// The fit of a tone set, shared out.
struct Parts {
    SineFit fit;
    std::size_t toneCount = 0;
    Passband band;
    ResidualSpectra spectra;
    std::vector<Peak> lines;
    std::vector<double> gaps; ///< From each line to its nearest neighbour.
    std::vector<Zone> skirts; ///< Round each tone, where a wandering clock would spread it.

    [[nodiscard]] double tonePower() const {
        double power = 0.0;
        for (const Peak& tone : std::span(lines).first(toneCount))
            power += tone.power;
        return power;
    }
};

void shareOut(Parts& parts, Periodogram& periodogram) {
    const SineFit& fit = parts.fit;
    parts.spectra = {periodogram.of(fit.residual, Window::rectangular),
                     periodogram.of(fit.residual, Window::steep)};
    const PowerSpectrum& steep = parts.spectra.steep;
    std::vector<double> frequencies;
    parts.lines.clear();
    for (const Sinusoid& sinusoid : fit.model.sinusoids) {
        frequencies.push_back(aliasOf(fit.model.cyclesPerSample.high * sinusoid.multiple));
        parts.lines.push_back({frequencies.back(), fit.powerOf(sinusoid)});
    }
    parts.gaps = gapsBetween(frequencies, 1.0);
    parts.skirts.clear();
    // The slowest beat of the tones puts products beside each, which are no part of its skirt.
    const double shortOfProducts = std::max(0.5 * std::ranges::min(parts.gaps), narrowestNotch(steep, 0.0));
    for (std::size_t k = 0; k < parts.toneCount; ++k) {
        const double halfWidth =
            std::min({narrowestNotch(steep, frequencies[k]), shortOfProducts, 0.25 * parts.gaps[k]});
        parts.skirts.push_back(zoneAround(steep, frequencies[k], halfWidth));
    }
}

/// Whether something strong elsewhere, such as a skirt or shaped noise, leaks onto a line of a plain fit,
/// and the lines are far enough apart for a windowed one.
bool needsWindow(const Parts& parts) {
    const auto count = static_cast<double>(parts.fit.residual.size());
    return std::ranges::min(parts.gaps) * count > steepLobeBins &&
           std::ranges::any_of(parts.lines, [&](const Peak& line) {
               return parts.spectra.plain.floorNear(line.cyclesPerSample) >
                      4.0 * parts.spectra.steep.floorNear(line.cyclesPerSample);
           });
}

double skirtPower(const Parts& parts) {
    double power = 0.0;
    for (const Zone& skirt : parts.skirts)
        power += excessPower(parts.spectra.steep, skirt);
    return power;
}

/// The tones, however they wander or break, must outweigh all else between the lowest and the highest.
/// So a sweep, noise or another multitone is not taken for them, but hum and shaped noise hide nothing.
bool isPresent(const Parts& parts) {
    const PowerSpectrum& steep = parts.spectra.steep;
    const auto [low, high] =
        std::ranges::minmax(std::span(parts.lines).first(parts.toneCount), {}, &Peak::cyclesPerSample);
    const double skirts = skirtPower(parts);
    const double reach = 256.0 * steep.binWidth;
    const double rest = steep.powerBetween(0.5 * low.cyclesPerSample, high.cyclesPerSample + reach) - skirts;
    // Next to a far stronger signal, what stands at these frequencies is only its leakage or its spurs.
    const double own = parts.tonePower() + skirts;
    return own > 1e-200 && own > 4.0 * rest && own > 1e-3 * parts.fit.residualPower;
}

/// How many samples sit on a flat top or bottom at full scale, short of where the tones would take them.
std::size_t countAtFullScale(std::span<const double> samples, const SineFit& fit, int bits) {
    const auto [lowest, highest] = std::ranges::minmax(samples);
    const double tolerance = std::max(4.0 * codeStep(bits), 1e-6);
    std::size_t count = 0;
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const bool atEnd = std::abs(samples[n]) >= 0.9999 && (samples[n] == lowest || samples[n] == highest);
        count += atEnd && fit.residual[n] * samples[n] < -tolerance ? 1 : 0;
    }
    return count >= 2 ? count : 0;
}

/// A break where one of the tallest peaks falls short is the path's limit, not a dropout.
bool isAtALoweredPeak(std::span<const double> samples, const SineFit& fit, std::size_t at) {
    const auto errors = std::span(fit.residual).subspan(at - 2, 3);
    const auto worst = std::ranges::max_element(errors, {}, [](double error) { return std::abs(error); });
    const double sample = samples[at - 2 + static_cast<std::size_t>(worst - errors.begin())];
    const auto [lowest, highest] = std::ranges::minmax(samples);
    const double margin = 0.01 * (highest - lowest);
    return *worst < 0.0 ? sample > highest - margin : sample < lowest + margin;
}

/// Lost samples spoil the fit of every tone, and that error would hide the break. Three taps cancel each.
std::optional<std::size_t> findBreak(const Parts& parts, int bits) {
    constexpr std::size_t mostTones = 3; // More would raise the noise too far; jumpsInPhase() serves them.
    SineFit filtered = parts.fit;
    for (std::size_t k = 0; k < parts.toneCount && parts.toneCount <= mostTones; ++k)
        cancelTone(filtered.residual, parts.lines[k].cyclesPerSample, 2 * k);
    return findGlitch(filtered, bits);
}

/// Whether one of the stronger tones strays from its fit by a tenth of a radian.
bool jumpsInPhase(const Parts& parts) {
    const double strong = 0.01 * parts.tonePower() / static_cast<double>(parts.toneCount);
    for (std::size_t k = 0; k < parts.toneCount; ++k)
        if (excessPower(parts.spectra.steep, parts.skirts[k]) > 0.01 * std::max(parts.lines[k].power, strong))
            return true;
    return false;
}

void warnOfFaults(Analysis& record, std::span<const double> samples, const Parts& parts,
                  const AnalysisOptions& options) {
    const auto glitch = findBreak(parts, options.bits);
    const double skirts = skirtPower(parts);
    const auto warn = [&](Kind kind, std::string text) {
        record.warnings.push_back({kind, std::move(text)});
    };
    if (countAtFullScale(samples, parts.fit, options.bits) > 0 ||
        (glitch && isAtALoweredPeak(samples, parts.fit, *glitch))) {
        warn(Kind::clipped, "the signal's peaks are clipped, and the figures include that distortion");
    } else if (glitch) {
        warn(Kind::glitch,
             fmt::format("the signal breaks at sample {}, as from a dropout or a click, and the "
                         "figures include that",
                         record.firstSample + *glitch));
    }
    if (jumpsInPhase(parts)) {
        warn(Kind::glitch,
             "the tones jump or drift in phase, as from lost samples, and the figures cannot be "
             "trusted");
    } else if (options.method == AnalysisMethod::fit && skirts > 1e-28 * parts.tonePower() &&
               skirts > 0.1 * parts.spectra.steep.powerBetween(parts.band.low, parts.band.high)) {
        warn(Kind::notSteady, "the tones are not steady: their frequency or level wanders, which the fit "
                              "counts as noise; the notch method forgives that");
    }
}

ToneSetFigures figuresOf(const Parts& parts, AnalysisMethod method) {
    const Passband& band = parts.band;
    const auto lineOf = [&](const Peak& peak) {
        // A line on the band's very edge is inside it, whichever way the clock is off.
        const bool inBand = peak.cyclesPerSample >= band.low * (1.0 - widestClockOffset) &&
                            peak.cyclesPerSample <= band.high * (1.0 + widestClockOffset);
        return Line{peak.cyclesPerSample * band.rateHz, std::sqrt(2.0 * peak.power), inBand};
    };
    ToneSetFigures figures{.notched = method == AnalysisMethod::notch};
    double distortion = 0.0;
    for (std::size_t k = 0; k < parts.lines.size(); ++k) {
        const Line line = lineOf(parts.lines[k]);
        (k < parts.toneCount ? figures.tones : figures.products).push_back(line);
        if (k >= parts.toneCount && line.inBand)
            distortion += line.power() * band.weightAt(parts.lines[k].cyclesPerSample);
    }
    const auto zones = figures.notched ? std::span(parts.skirts) : std::span<const Zone>{};
    // Each fitted tone took two degrees of freedom of the noise, which counts where there are thousands.
    const double freedom = 2.0 * (band.high - band.low) * static_cast<double>(parts.fit.residual.size());
    const double taken = figures.notched
                             ? 0.0
                             : 2.0 * static_cast<double>(std::ranges::count_if(figures.tones, &Line::inBand));
    const double noise =
        noisePower(parts.spectra, band, zones) * freedom / std::max(freedom - taken, 0.5 * freedom);
    figures.tdnDb = powerRatioDb(noise + distortion, parts.tonePower());
    figures.worstSpur = lineOf(largestSpur(parts.fit.residual, parts.spectra, band, zones));
    return figures;
}

} // namespace

double Line::levelDbfs() const noexcept {
    return powerRatioDb(power(), fullScalePower);
}

void checkExpectedLines(const ExpectedLines& lines, double rateHz) {
    if (lines.tones.empty())
        throw InputError("there are no tones to look for");
    const std::vector<double> gaps = gapsBetween(lines.tones, rateHz);
    for (std::size_t k = 0; k < gaps.size(); ++k) {
        if (!(lines.tones[k] > 0.0 && lines.tones[k] < 0.5 * rateHz))
            throw InputError(fmt::format("this signal has a tone at {:.9g} Hz, which must lie below half the "
                                         "recording's rate ({:.9g} Hz)",
                                         lines.tones[k], 0.5 * rateHz));
        if (gaps[k] == 0.0)
            throw InputError(fmt::format("the tone at {:.9g} Hz is listed twice; to be measured, each must "
                                         "have its own frequency",
                                         lines.tones[k]));
    }
}

ToneSet analyzeToneSet(std::span<const double> samples, double rateHz, const ExpectedLines& lines,
                       const AnalysisOptions& options) {
    checkAnalysisOptions(options, rateHz);
    checkExpectedLines(lines, rateHz);
    checkSamples(samples);
    ToneSetFit found = fitToneSet(samples, rateHz, lines, options.findSteadyPart);
    const auto measured = found.range.of(samples);
    ToneSet result{{.rateHz = rateHz, .firstSample = found.range.first, .samples = measured.size()}};
    Analysis& record = result.record;
    if (found.warning)
        record.warnings.push_back(*found.warning);
    if (measured.size() < minAnalysisSamples)
        return result;
    Periodogram periodogram(measured.size());
    if (!found.fit) {
        record.spectrum = drawableSpectrum(periodogram.of(measured, Window::steep), {}, rateHz);
        return result;
    }

    Parts parts{*std::move(found.fit), lines.tones.size(), passbandOf(options, rateHz)};
    shareOut(parts, periodogram);
    if (!isPresent(parts)) {
        record.warnings = {
            {Kind::noTone, "no signal: the record does not hold the tones that were expected"}};
        record.spectrum = drawableSpectrum(periodogram.of(measured, Window::steep), {}, rateHz);
        return result;
    }
    warnOfFaults(record, measured, parts, options);
    warnOfWhatIsLeftOut(record, samples,
                        {&parts.fit, parts.toneCount, slowestOf(lines.tones, rateHz) / rateHz}, options);
    if (needsWindow(parts)) {
        parts.fit = refitWindowed(measured, std::move(parts.fit));
        shareOut(parts, periodogram);
    }
    result.figures = figuresOf(parts, options.method);
    result.figures->clockOffsetPpm = 1e6 * (found.clockRatio - 1.0);
    record.dc = parts.fit.model.offset.high;
    double power = parts.fit.residualPower;
    for (const Peak& line : parts.lines)
        power += line.power;
    record.rmsDbfs = powerRatioDb(power, fullScalePower);
    record.spectrum = drawableSpectrum(parts.spectra.steep, parts.lines, rateHz);
    return result;
}

} // namespace sinewright
