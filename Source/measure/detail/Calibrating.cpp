#include "measure/detail/Calibrating.h"

#include "text/Errors.h"
#include "text/Text.h"

#include <algorithm>

namespace sinewright::measure {
namespace {

Phrase extentOf(const Calibration& calibration) {
    return phrase("`calibration` {} covers {:.6g} to {:.6g} Hz", quoted(calibration.name),
                  calibration.curve.points.front().hertz, calibration.curve.points.back().hertz);
}

void checkCovers(const Calibration& calibration, std::span<const double> tonesHz) {
    for (const double hertz : tonesHz)
        if (!calibration.curve.covers(hertz))
            throw InputError(phrase("{}, and not the tone at {:.6g} Hz", extentOf(calibration), hertz));
}

} // namespace

void checkCovers(const Calibration& calibration, const Band& band, double rateHz) {
    const double highHz = std::min(band.highHz, 0.5 * rateHz);
    if (!calibration.curve.covers(band.lowHz) || !calibration.curve.covers(highHz))
        throw InputError(
            phrase("{}, and not the band of {:.6g} to {:.6g} Hz; give a `band` inside it, or a wider file",
                   extentOf(calibration), band.lowHz, highHz));
}

AnalysisOptions withCalibration(AnalysisOptions options, const Request& request, double rateHz,
                                std::span<const double> tonesHz) {
    if (!request.calibration)
        return options;
    const GainCurve& curve = request.calibration->curve;
    if (request.histogram)
        throw InputError(phrase("`histogram` counts the converter's own codes, which `calibration` cannot "
                                "correct; leave out one of them"));
    if (std::ranges::any_of(tonesHz, [&](double hertz) { return hertz > 0.5 * rateHz; }))
        throw InputError(phrase("`calibration` is for tones below half the rate: above it, the noise of "
                                "every Nyquist zone lies in the same bins"));
    // No file reaches from DC to half the rate, so that is not asked. But it must not narrow the audio band
    // unasked.
    constexpr double usableShare = 20000.0 / 48000.0;
    const double highHz = std::min(20000.0, usableShare * rateHz);
    checkCovers(*request.calibration, options.band.value_or(Band{std::min(20.0, 0.01 * highHz), highHz}),
                rateHz);
    checkCovers(*request.calibration, tonesHz);
    if (!options.band)
        options.band = Band{curve.points.front().hertz, std::min(curve.points.back().hertz, 0.5 * rateHz)};
    options.calibration = &curve;
    return options;
}

void noteCalibration(Capture& capture, const Calibration& calibration, std::span<const double> tonesHz) {
    checkCovers(calibration, tonesHz);
    const GainCurve& curve = calibration.curve;
    capture.assumed.push_back(
        phrase("{}, and is divided out{}", extentOf(calibration),
               calibration.hasPhase ? "" : "; it has no phases, so those are as recorded"));
    constexpr double notableDb = 0.2;
    for (const double hertz : tonesHz)
        if (const double doubt = curve.doubtDbAt(hertz); doubt > notableDb)
            capture.warnings.push_back(phrase(
                "`calibration` bends sharply between its points round {:.6g} Hz, so that tone's level and "
                "every ratio to it may be off by {:.1f} dB; save it with closer points, as "
                "`save-calibration` does",
                hertz, doubt));
    // Above a low-noise amplifier's 60 dB, and under REW's usual 75 dB SPL.
    constexpr double mostLikelyGainDb = 65.0;
    if (const double highest = std::ranges::max(curve.points, {}, &GainCurve::Point::gainDb).gainDb;
        highest > mostLikelyGainDb)
        capture.warnings.push_back(phrase("`calibration` has gains of up to {:.0f} dB; if those are sound "
                                          "levels and no gains, the ratios hold, "
                                          "but levels and ENOB are off by as much",
                                          highest));
}

} // namespace sinewright::measure
