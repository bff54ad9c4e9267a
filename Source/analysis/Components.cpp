#include "analysis/Components.h"

#include "analysis/detail/Blocks.h"
#include "analysis/detail/Sidebands.h"

#include <algorithm>
#include <tuple>

namespace sinewright {
namespace {

bool hasRoomForNotch(const Components& components) {
    const double carrier = components.fit.model.cyclesPerSample.high;
    return narrowestNotch(components.spectra.steep, carrier) <= widestNotchShare * carrier;
}

double powerOfLinesIn(const Zone& zone, std::span<const Peak> lines) {
    double power = 0.0;
    for (const Peak& line : lines)
        power += zone.contains(line.cyclesPerSample) ? line.power : 0.0;
    return power;
}

/// The power in a zone that is neither noise nor a resolved line.
double skirtPower(const PowerSpectrum& steep, const Zone& zone, std::span<const Peak> lines) {
    return lines.empty() ? excessPower(steep, zone) : excessPower(withoutLines(steep, lines), zone);
}

/// That power round the carrier.
double carrierSkirts(const Components& components, const Zone& zone) {
    constexpr double lastPlaceShare = 1e-30; // The last place of a double has a pattern, and is no wander.
    const double skirts = skirtPower(components.spectra.steep, zone, components.sidebands);
    return skirts > lastPlaceShare * components.lines.front().power ? skirts : 0.0;
}

/// The same in the narrowest notch, if there is room for one.
double ownSkirts(const Components& components) {
    if (!hasRoomForNotch(components))
        return 0.0;
    const PowerSpectrum& steep = components.spectra.steep;
    const double carrier = components.lines.front().cyclesPerSample;
    return carrierSkirts(components, zoneAround(steep, carrier, narrowestNotch(steep, carrier)));
}

/// Fills in all that follows from the fit, taking each line to be its fitted sinusoid.
void partitionPower(Components& components, std::span<const double> samples, AnalysisMethod method,
                    Periodogram& periodogram) {
    SineFit& fit = components.fit;
    const double carrier = fit.model.cyclesPerSample.high;
    components.spectra = {}; // Any earlier ones give way first.
    // Writing the residual again is as quick as fresh memory is, and saves a quarter of the peak.
    std::tie(components.spectra.plain, components.spectra.steep) =
        periodogram.plainAndSteepOf(fit.residual, [&] { writeResidual(fit.model, samples, fit.residual); });
    const PowerSpectrum& steep = components.spectra.steep;
    components.lines.clear();
    for (const Sinusoid& sinusoid : fit.model.sinusoids)
        components.lines.push_back({aliasOf(carrier * sinusoid.multiple), fit.powerOf(sinusoid)});
    components.zones.clear();
    std::vector<Peak>& sidebands = components.sidebands;
    sidebands.clear();
    const bool notched = method == AnalysisMethod::notch && hasRoomForNotch(components);
    const double widest = widestNotchShare * carrier;
    if (notched || ownSkirts(components) > 0.0)
        sidebands = findSidebands(fit.residual, steep, carrier, widest, periodogram);
    if (notched) {
        const Zone notch = sidebands.empty() ? notchAround(steep, carrier)
                                             : notchAround(withoutLines(steep, sidebands), carrier);
        components.zones.push_back(clearOfLines(notch, sidebands, steep.binWidth, widest));
    }
    components.noise = noiseOf(components, components.band);
}

/// Whether leakage round a harmonic is worse than the 2.6 times more noise that the steep window would let
/// in.
bool leaksOntoHarmonics(const Components& components) {
    constexpr double leakRatio = 4.0;
    return std::ranges::any_of(std::span(components.lines).subspan(1), [&](const Peak& line) {
        return components.spectra.plain.floorNear(line.cyclesPerSample) >
               leakRatio * components.spectra.steep.floorNear(line.cyclesPerSample);
    });
}

/// Whatever is not fitted leaks into a plain fit, and from far above the floor it would show as harmonics
/// and as a skirt that are not there. Then the fit is made again under a window. True if the fit changed.
bool refitIfLeaking(Components& components, std::span<const double> samples) {
    // Ten bins away, leakage is 30 dB down. From under these ratios to the noise, it adds 0.1 dB to that at
    // most.
    constexpr double leftOutRatio = 30.0;
    constexpr double spurRatio = 100.0;
    constexpr double sameSinad = 1.005; // 0.02 dB.
    SineFit& fit = components.fit;
    const PowerSpectrum& steep = components.spectra.steep;
    const bool mostIsLeftOut =
        fit.residualPower > leftOutRatio * components.noise; // As a sigma-delta's noise is.
    const bool mostIsSpurs =
        fit.residualPower > spurRatio * steep.floorBetween(0.0, 0.5) * static_cast<double>(steep.bins.size());
    const double cycles = fit.model.cyclesPerSample.high * static_cast<double>(samples.size());
    if (cycles <= 2.0 * steepLobeBins || !(mostIsLeftOut || mostIsSpurs || leaksOntoHarmonics(components)))
        return false;
    ToneModel plain = fit.model;
    const double plainPower = fit.residualPower;
    // Under something stronger than itself, the plain fit's frequency is far enough off to need more steps.
    if (plainPower > components.lines.front().power)
        fit = refitWindowed(samples, std::move(fit));
    fit = refitWindowed(samples, std::move(fit));
    if (mostIsLeftOut || (mostIsSpurs && fit.residualPower < sameSinad * plainPower))
        return true;
    // SINAD is defined by the plain fit. Under drift only its offset need stand, and otherwise its carrier
    // too.
    if (mostIsSpurs && varianceOf(fit.residual) < sameSinad * plainPower)
        plain = {fit.model.cyclesPerSample, plain.offset, fit.model.sinusoids};
    else
        std::ranges::copy(std::span(fit.model.sinusoids).subspan(1), plain.sinusoids.begin() + 1);
    fit.model = std::move(plain);
    writeResidual(fit.model, samples, fit.residual);
    fit.residualPower = meanSquareOf(fit.residual);
    return true;
}

/// Gives the carrier and each harmonic the skirts that a wandering clock has spread it into.
void gatherSkirts(Components& components, std::span<const double> samples, Periodogram& periodogram) {
    SineFit& fit = components.fit;
    const PowerSpectrum record = periodogram.of(samples, Window::steep, fit.model.offset.high, fit.residual);
    fit.residual.resize(samples.size());
    writeResidual(fit.model, samples, fit.residual);
    const PowerSpectrum& steep = components.spectra.steep;
    std::vector<Zone>& zones = components.zones;
    Peak& carrier = components.lines.front();
    const Zone notch = zones.front();
    carrier.power =
        std::max(carrier.power, excessPower(record, notch) - powerOfLinesIn(notch, components.sidebands));
    for (Peak& line : std::span(components.lines).subspan(1)) {
        const Zone zone = zoneAround(steep, line.cyclesPerSample, notch.halfWidth);
        const bool overlaps = std::ranges::any_of(zones, [&](const Zone& other) {
            return zone.low() <= other.high() && other.low() <= zone.high();
        });
        if (overlaps || excessPower(steep, zone) == 0.0)
            continue;
        const auto spurs = findSidebands(fit.residual, steep, zone.centre, zone.halfWidth, periodogram);
        if (skirtPower(steep, zone, spurs) == 0.0)
            continue;
        line.power = std::max(line.power, excessPower(record, zone) - powerOfLinesIn(zone, spurs));
        zones.push_back(zone);
        std::erase_if(components.sidebands,
                      [&](const Peak& known) { return zone.contains(known.cyclesPerSample); });
        components.sidebands.insert(components.sidebands.end(), spurs.begin(), spurs.end());
    }
    components.noise = noiseOf(components, components.band);
}

/// Wander spreads each harmonic further than the carrier, and a fit of sines misses that part. So the fit
/// method too takes its harmonics from their skirts.
void takeHarmonicsFrom(const Components& notched, Components& components) {
    if (notched.zones.empty())
        return;
    double& carrier = components.lines.front().power;
    // The steep window gives little weight to the ends, where a fit is at its worst; the plain spectrum has
    // leakage too.
    constexpr double maxRatioAtTheEnds = 30.0;
    const Zone& notch = notched.zones.front();
    components.fitHolds = carrier > std::min(components.spectra.plain.powerBetween(notch.low(), notch.high()),
                                             maxRatioAtTheEnds * ownSkirts(components));
    if (!components.fitHolds)
        carrier = notched.lines.front().power;
    for (std::size_t k = 1; k < components.lines.size(); ++k)
        components.lines[k].power = carrier * (notched.lines[k].power / notched.lines.front().power);
}

Components partitioned(std::span<const double> samples, SineFit fit, const Passband& band,
                       AnalysisMethod method, Periodogram& periodogram) {
    Components components{.fit = std::move(fit), .band = band};
    partitionPower(components, samples, method, periodogram);
    if (refitIfLeaking(components, samples))
        partitionPower(components, samples, method, periodogram);
    if (!components.zones.empty() && carrierSkirts(components, components.zones.front()) > 0.0)
        gatherSkirts(components, samples, periodogram);
    return components;
}

} // namespace

Passband passbandOf(const AnalysisOptions& options, double rateHz) {
    const Band band = options.band.value_or(Band{0.0, rateHz});
    return {band.lowHz / rateHz, std::min(band.highHz / rateHz, 0.5), options.weighting, rateHz};
}

Components componentsOf(std::span<const double> samples, SineFit fit, double rateHz,
                        const AnalysisOptions& options, Periodogram& periodogram) {
    const Passband band = passbandOf(options, rateHz);
    Components components = partitioned(samples, std::move(fit), band, options.method, periodogram);
    components.hasSkirts = ownSkirts(components) > 0.0;
    if (options.method == AnalysisMethod::fit && components.hasSkirts)
        takeHarmonicsFrom(partitioned(samples, components.fit, {}, AnalysisMethod::notch, periodogram),
                          components);
    return components;
}

bool carrierWanders(const Components& components) {
    constexpr double spoilingShare = 0.045; // It moves the noise by 0.2 dB.
    const Passband& band = components.band;
    return ownSkirts(components) > spoilingShare * components.spectra.steep.powerBetween(band.low, band.high);
}

std::vector<Peak> linesInZones(const Components& components) {
    std::vector<Peak> lines = components.sidebands;
    std::erase_if(lines, [&](const Peak& line) {
        return !components.band.contains(line.cyclesPerSample) ||
               std::ranges::none_of(components.zones,
                                    [&](const Zone& zone) { return zone.contains(line.cyclesPerSample); });
    });
    return lines;
}

double noiseOf(const Components& components, const Passband& band) {
    double noise = noisePower(components.spectra, band, components.zones);
    for (const Peak& line : linesInZones(components))
        noise += line.power * band.weightAt(line.cyclesPerSample);
    return noise;
}

} // namespace sinewright
