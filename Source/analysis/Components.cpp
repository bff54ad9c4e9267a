#include "analysis/Components.h"

#include <algorithm>

namespace sinewright {
namespace {

bool hasRoomForNotch(const Components& components) {
    const double carrier = components.fit.model.cyclesPerSample.high;
    return narrowestNotch(components.spectra.steep, carrier) <= widestNotchShare * carrier;
}

/// Fills in all that follows from the fit, taking each line to be its fitted sinusoid.
void shareOut(Components& components, AnalysisMethod method, Periodogram& periodogram) {
    const SineFit& fit = components.fit;
    const double carrier = fit.model.cyclesPerSample.high;
    components.spectra.plain = periodogram.of(fit.residual, Window::rectangular);
    components.spectra.steep = periodogram.of(fit.residual, Window::steep);
    components.lines.clear();
    for (const Sinusoid& sinusoid : fit.model.sinusoids)
        components.lines.push_back({aliasOf(carrier * sinusoid.multiple), fit.powerOf(sinusoid)});
    components.zones.clear();
    if (method == AnalysisMethod::notch && hasRoomForNotch(components))
        components.zones.push_back(notchAround(components.spectra.steep, carrier));
    components.noise = noisePower(components.spectra, components.band, components.zones);
}

/// Whatever is not fitted leaks into a plain fit, and from far above the floor it would show as harmonics
/// and as a skirt that are not there. Then the fit is made again under a window. True if the fit changed.
bool refitIfLeaking(Components& components, std::span<const double> samples) {
    SineFit& fit = components.fit;
    const PowerSpectrum& steep = components.spectra.steep;
    const bool mostIsLeftOut = fit.residualPower > 30.0 * components.noise; // As a sigma-delta's noise is.
    const bool mostIsSpurs =
        fit.residualPower > 100.0 * steep.floorBetween(0.0, 0.5) * static_cast<double>(steep.bins.size());
    const double cycles = fit.model.cyclesPerSample.high * static_cast<double>(samples.size());
    if (!(mostIsLeftOut || mostIsSpurs) || cycles <= 2.0 * steepLobeBins)
        return false;
    const ToneModel plainModel = fit.model;
    const double plainPower = fit.residualPower;
    fit = refitWindowed(samples, std::move(fit));
    // SINAD is defined by the plain fit, so that stands where the two differ by 0.02 dB.
    if (mostIsLeftOut || fit.residualPower < 1.005 * plainPower)
        return true;
    fit = fitSines(samples, plainModel, 0);
    return false;
}

/// Gives the carrier and each harmonic the skirts that a wandering clock has spread it into.
void gatherSkirts(Components& components, const PowerSpectrum& record) {
    const PowerSpectrum& steep = components.spectra.steep;
    std::vector<Zone>& zones = components.zones;
    Peak& carrier = components.lines.front();
    carrier.power = std::max(carrier.power, excessPower(record, zones.front()));
    const double halfWidth = narrowestNotch(steep, carrier.cyclesPerSample);
    for (Peak& line : std::span(components.lines).subspan(1)) {
        const Zone zone = zoneAround(steep, line.cyclesPerSample, halfWidth);
        const bool overlaps = std::ranges::any_of(zones, [&](const Zone& other) {
            return zone.low() <= other.high() && other.low() <= zone.high();
        });
        if (!overlaps && excessPower(steep, zone) > 0.0) {
            line.power = std::max(line.power, excessPower(record, zone));
            zones.push_back(zone);
        }
    }
    components.noise = noisePower(components.spectra, components.band, zones);
}

} // namespace

Passband passbandOf(const AnalysisOptions& options, double rateHz) {
    const Band band = options.band.value_or(Band{0.0, rateHz});
    return {band.lowHz / rateHz, std::min(band.highHz / rateHz, 0.5), options.weighting, rateHz};
}

Components componentsOf(std::span<const double> samples, SineFit fit, double rateHz,
                        const AnalysisOptions& options, Periodogram& periodogram) {
    Components components{.fit = std::move(fit), .band = passbandOf(options, rateHz)};
    shareOut(components, options.method, periodogram);

    if (refitIfLeaking(components, samples))
        shareOut(components, options.method, periodogram);
    if (!components.zones.empty() && excessPower(components.spectra.steep, components.zones.front()) > 0.0)
        gatherSkirts(components, periodogram.of(samples, Window::steep, components.fit.model.offset.high));
    return components;
}

bool carrierWanders(const Components& components) {
    if (!hasRoomForNotch(components))
        return false;
    const PowerSpectrum& steep = components.spectra.steep;
    const Peak& carrier = components.lines.front();
    const double halfWidth = narrowestNotch(steep, carrier.cyclesPerSample);
    const double skirts = excessPower(steep, zoneAround(steep, carrier.cyclesPerSample, halfWidth));
    const bool aboveRounding = skirts > 1e-30 * carrier.power;
    return aboveRounding && skirts > 0.1 * steep.powerBetween(components.band.low, components.band.high);
}

} // namespace sinewright
