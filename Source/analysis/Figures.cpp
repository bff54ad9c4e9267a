#include "analysis/Figures.h"

#include "analysis/PowerRatio.h"
#include "analysis/Spurs.h"
#include "analysis/detail/Causes.h"
#include "analysis/detail/Idle.h"
#include "analysis/detail/Lines.h"
#include "analysis/detail/Undersampling.h"

#include <fmt/format.h>

#include <algorithm>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

double degreesOf(double turns) {
    return 360.0 * (turns - std::round(turns));
}

/// The harmonics' table, and their sums.
struct Distortion {
    std::vector<Harmonic> table;
    double counted = 0.0;   ///< Weighted power of those that make up THD.
    double strays = 0.0;    ///< Weighted power of aliases inside a band, which count as noise there.
    std::size_t inBand = 0; ///< How many were fitted inside the band.
    Peak largest;           ///< Inside the band.
    int largestOrder = 0;
    Peak largestAlias;
    int aliasOrder = 0;
};

Distortion distortionOf(const Components& components, const AnalysisOptions& options) {
    const SineFit& fit = components.fit;
    const Passband& band = components.band;
    const double carrier = fit.model.cyclesPerSample.high;
    // A harmonic on the band's very edge is inside it, whichever way the last digit of the fit fell.
    constexpr double slackBins = 0.01;
    const double slack = slackBins / static_cast<double>(fit.residual.size());
    const bool undersampled = isUndersampled(options, band.rateHz);
    Distortion distortion;
    for (int order = 2; order <= options.highestHarmonic; ++order) {
        distortion.table.push_back({.order = order,
                                    .frequencyHz = aliasOf(order * carrier) * band.rateHz,
                                    .aliased = undersampled || order * carrier > 0.5 + slack});
    }
    for (std::size_t k = 1; k < components.lines.size(); ++k) {
        const Sinusoid& sinusoid = fit.model.sinusoids[k];
        const Peak& line = components.lines[k];
        Harmonic& harmonic = distortion.table[static_cast<std::size_t>(sinusoid.multiple) - 2];
        harmonic.levelDbc = powerRatioDb(line.power, components.lines.front().power);
        harmonic.phaseDegrees =
            degreesOf(sinusoid.phaseTurns() - sinusoid.multiple * fit.model.sinusoids.front().phaseTurns());
        if (line.cyclesPerSample < band.low - slack || line.cyclesPerSample > band.high + slack)
            continue;
        harmonic.counted = !options.band || !harmonic.aliased || undersampled;
        if (!harmonic.counted && line.power > distortion.largestAlias.power) {
            distortion.largestAlias = line;
            distortion.aliasOrder = harmonic.order;
        }
        (harmonic.counted ? distortion.counted : distortion.strays) +=
            line.power * band.weightAt(line.cyclesPerSample);
        ++distortion.inBand;
        if (line.power > distortion.largest.power) {
            distortion.largest = line;
            distortion.largestOrder = harmonic.order;
        }
    }
    return distortion;
}

/// The fitted harmonics took two degrees of freedom of the noise each; this factor gives them back.
double noiseRestoration(const Distortion& distortion, const Passband& band, std::size_t samples) {
    const double freedom = 2.0 * (band.high - band.low) * static_cast<double>(samples);
    return freedom / std::max(freedom - 2.0 * static_cast<double>(distortion.inBand), 0.5 * freedom);
}

/// Most of any distortion is in the second and third harmonics, so THD would flatter a record in which one of
/// them falls on DC or on the tone.
bool hidesMainHarmonic(const Components& components, int highestOrder) {
    const double carrier = components.lines.front().cyclesPerSample;
    const double bin = 1.0 / static_cast<double>(components.fit.residual.size());
    for (int order = 2; order <= std::min(highestOrder, 3); ++order) {
        const double alias = aliasOf(order * carrier);
        const bool fitted =
            std::ranges::count(components.fit.model.sinusoids, order, &Sinusoid::multiple) > 0;
        if (!fitted && (alias < bin || std::abs(alias - carrier) < bin))
            return true;
    }
    return false;
}

/// Warns if the band keeps a harmonic out of THD that stands clear of the noise and would have moved it.
void warnOfAlias(Analysis& analysis, const Distortion& distortion, const Components& components) {
    const Peak& stray = distortion.largestAlias;
    if (!exceedsNoise(stray, components.spectra.steep, static_cast<double>(distortion.table.size())) ||
        distortion.strays <= notableShare * distortion.counted)
        return;
    const double hertz = stray.cyclesPerSample * analysis.rateHz;
    analysis.warnings.push_back(
        {Kind::aliased,
         fmt::format("harmonic {} aliases into the band, to {:.7g} Hz at {:.1f} dBc, and counts as noise and "
                     "not in THD",
                     distortion.aliasOrder, hertz, powerRatioDb(stray.power, components.lines.front().power)),
         hertz});
}

/// Why the noise cannot be measured, if it cannot.
std::optional<std::string> whyNoiseIsUnreliable(const Components& components) {
    constexpr double minBins = 4.0; // The power in fewer is uncertain by over 2 dB.
    const Passband& band = components.band;
    if (!components.fitHolds)
        return "SINAD, SNR, SFDR and ENOB cannot be had: the tone strays so far that no one sine fits it";
    if ((band.high - band.low) * static_cast<double>(components.fit.residual.size()) < minBins)
        return "SINAD, SNR, SFDR and ENOB cannot be had: so narrow a band takes a longer record";
    return std::nullopt;
}

void warnOfUnreliableFigures(Analysis& analysis, const ToneFigures& tone, const Passband& band) {
    const auto warn = [&](std::string text) { analysis.warnings.push_back({Kind::figure, std::move(text)}); };
    const auto hidden = [](const Harmonic& harmonic) { return !harmonic.levelDbc; };
    if (const auto count = std::ranges::count_if(analysis.harmonics, hidden); count > 0) {
        warn(fmt::format("{} of the harmonics, from order {}, cannot be told from DC, the tone, a lower "
                         "harmonic or a spur; "
                         "a longer record or a frequency unrelated to the rate would part them",
                         count, std::ranges::find_if(analysis.harmonics, hidden)->order));
    }
    if (!tone.thdDb) {
        warn(std::ranges::any_of(analysis.harmonics, &Harmonic::counted)
                 ? "THD cannot be had: the second or third harmonic falls on DC or on the tone"
                 : "THD cannot be had: no harmonic can be measured inside the band");
    }
    // A tone played at the band's edge may be this far off by another clock.
    constexpr double onTheEdge = 1e-3;
    if (const double carrier = tone.frequencyHz / band.rateHz;
        carrier < (1.0 - onTheEdge) * band.low || carrier > (1.0 + onTheEdge) * band.high)
        warn("the tone itself lies outside the band");
    if (tone.sinadDb >= analysisRangeDb) {
        warn(fmt::format("the record is an exact sine: its error is below the analyser's range of {} dB",
                         analysisRangeDb));
    }
}

/// Whether the worst spur is the carrier's own skirt: close to it, clear of the noise, and no resolved line.
bool isSkirt(const Peak& spur, const Components& components) {
    const PowerSpectrum& steep = components.spectra.steep;
    const Peak& carrier = components.lines.front();
    const auto isNear = [&](const Peak& other, double bins) {
        return std::abs(other.cyclesPerSample - spur.cyclesPerSample) < bins * steep.binWidth;
    };
    return isNear(carrier, steepLobeBins) && carrier.cyclesPerSample > 4.0 * steepLobeBins * steep.binWidth &&
           spur.power > roundingShare * carrier.power && exceedsNoise(spur, steep, 2.0 * steepLobeBins) &&
           std::ranges::none_of(components.sidebands, [&](const Peak& line) { return isNear(line, 1.0); });
}

void warnOfMethod(Analysis& analysis, const Components& components, AnalysisMethod method,
                  const Peak& worst) {
    if (method == AnalysisMethod::notch && components.zones.empty())
        analysis.warnings.push_back(
            {Kind::figure, "a notch needs 32 cycles or more, so the fit method was used"});
    if (method != AnalysisMethod::fit || !(carrierWanders(components) || isSkirt(worst, components)))
        return;
    // A skirt that only the calibrated spectrum has is no wander.
    if (components.band.calibration != nullptr && !components.hasSkirts)
        analysis.warnings.push_back(
            {Kind::notSteady,
             "the calibration raises the input's own noise round the tone, where the path cuts, and "
             "that counts in SINAD and SNR; the notch method leaves most of it out"});
    else
        analysis.warnings.push_back(
            {Kind::notSteady, "the tone is not steady: its frequency or level wanders, which the fit counts "
                              "as noise; the notch method forgives that"});
}

ToneFigures carrierFigures(const Components& components, double rateHz) {
    const SineFit& fit = components.fit;
    const double carrier = fit.model.cyclesPerSample.high;
    const double halfRecord = 0.5 * static_cast<double>(fit.residual.size() - 1);
    const double power = components.lines.front().power;
    ToneFigures tone{.frequencyHz = carrier * rateHz,
                     .amplitude = std::sqrt(2.0 * power),
                     .levelDbfs = 10.0 * std::log10(power / fullScalePower),
                     .phaseDegrees =
                         degreesOf(fit.model.sinusoids.front().phaseTurns() - carrier * halfRecord),
                     .aliasHz = carrier * rateHz};
    if (!components.zones.empty()) {
        const Zone& notch = components.zones.front();
        tone.notch = Band{notch.low() * rateHz, std::min(notch.high(), 0.5) * rateHz};
    }
    return tone;
}

} // namespace

void addFigures(Analysis& analysis, const Components& components, const AnalysisOptions& options) {
    const std::vector<Peak> lines = addFiguresButSpectrum(analysis, components, options);
    analysis.spectrum = drawableSpectrum(components.spectra.steep, lines, analysis.rateHz);
}

std::vector<Peak> addFiguresButSpectrum(Analysis& analysis, const Components& components,
                                        const AnalysisOptions& options) {
    const auto& [fit, spectra, band, lines, zones, noise, sidebands, hasSkirts, fitHolds] = components;
    Distortion distortion = distortionOf(components, options);
    const double carrierPower = lines.front().power;
    ToneFigures tone = carrierFigures(components, analysis.rateHz);

    const double restoration = noiseRestoration(distortion, band, fit.residual.size());
    const double error = noise + distortion.strays + distortion.counted;
    tone.sinadDb = -powerRatioDb(error, carrierPower);
    tone.snrDb = -powerRatioDb(std::min(error, noise * restoration + distortion.strays), carrierPower);
    if (std::ranges::any_of(distortion.table, &Harmonic::counted) &&
        !hidesMainHarmonic(components, options.highestHarmonic))
        tone.thdDb = powerRatioDb(distortion.counted, carrierPower);
    const double errorRms = std::sqrt(carrierPower) * std::pow(10.0, -tone.sinadDb / 20.0);
    tone.enob = std::log2(fullRangeOf(options.bits) / (std::sqrt(12.0) * errorRms));

    const Passband flat{band.low, band.high, Weighting::none, band.rateHz, band.calibration};
    const double flatNoise = band.weighting == Weighting::none ? noise : noiseOf(components, flat);
    tone.noiseDensityDbfs = tone.levelDbfs + powerRatioDb(flatNoise * restoration, carrierPower) -
                            10.0 * std::log10((band.high - band.low) * band.rateHz);

    Peak spur = largestSpur(fit.residual, spectra, band, zones);
    for (const Peak& line : linesInZones(components))
        spur = line.power > spur.power ? line : spur;
    spur.power = std::min(spur.power, fit.residualPower); // Lobes overlap and add up in a very short record.
    const bool isHarmonic = distortion.largest.power > spur.power;
    const Peak& worst = isHarmonic ? distortion.largest : spur;
    tone.worstSpur = {worst.cyclesPerSample * band.rateHz, powerRatioDb(worst.power, carrierPower),
                      isHarmonic ? distortion.largestOrder : 0};
    tone.sfdrDb = -tone.worstSpur.levelDbc;

    std::vector<Peak> drawn = lines;
    drawn.push_back(spur);
    analysis.harmonics = distortion.table;
    const auto doubt = whyNoiseIsUnreliable(components);
    tone.noiseTrusted = !doubt;
    analysis.tone = tone;
    warnOfMethod(analysis, components, options.method, worst);
    warnOfUnreliableFigures(analysis, tone, band);
    warnOfAlias(analysis, distortion, components);
    if (doubt)
        analysis.warnings.push_back({Kind::figure, *doubt});
    else
        warnOfCauses(analysis, tone, components);
    return drawn;
}

} // namespace sinewright
