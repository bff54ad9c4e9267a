#include "analysis/Carrier.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

/// Where to look for the tone, in cycles a sample.
struct Search {
    double low = 0.0;
    double high = 0.5;
};

struct Estimate {
    double cyclesPerSample = 0.0;
    bool prominent = false; ///< Higher over its neighbours than noise ever gets.
};

Estimate strongestTone(std::span<const double> samples, Search search, Periodogram& periodogram) {
    const auto count = static_cast<double>(samples.size());
    const double mean = std::reduce(samples.begin(), samples.end()) / count;
    const PowerSpectrum spectrum = periodogram.of(samples, Window::hann, mean);
    const std::size_t first = std::max<std::size_t>(spectrum.binAt(search.low), 1);
    const std::size_t last = std::max(first, spectrum.binAt(search.high));
    const auto searched = std::span(spectrum.bins).first(last + 1).subspan(first);
    const auto bin = first + static_cast<std::size_t>(std::ranges::max_element(searched) - searched.begin());
    const double frequency = spectrum.peakAt(bin).cyclesPerSample;
    // Only neighbours as close as DC count, so that the rising end of coloured noise is no tone.
    const double reach = std::clamp(frequency, 8.0 * spectrum.binWidth, 256.0 * spectrum.binWidth);
    const double floor = spectrum.floorBetween(frequency - reach, frequency + reach);
    const double margin = reach < 64.0 * spectrum.binWidth ? 300.0 : 3.0 * (std::log(count) + 4.0);
    // At half the rate a sine has no slope with frequency, so the fit starts just short of it.
    return {std::min(frequency, 0.5 - 0.5 / count), spectrum.bins[bin] > margin * floor};
}

/// Why the fit is not that of a measurable tone, if it is not.
std::optional<AnalysisWarning> objectionTo(const SineFit& fit, const Estimate& estimate,
                                           std::optional<double> toneHz) {
    const auto count = static_cast<double>(fit.residual.size());
    const double power = fit.powerOf(fit.model.sinusoids.front());
    double others = fit.residualPower;
    for (const Sinusoid& harmonic : std::span(fit.model.sinusoids).subspan(1))
        others += fit.powerOf(harmonic);
    const double cycles = fit.model.cyclesPerSample.high * count;
    const bool dominant = power > 4.0 * others;
    if (power < 1e-200 || !(dominant || (estimate.prominent && cycles >= 2.0))) {
        const std::string where = toneHz ? fmt::format(" near {:.6g} Hz (within 2%)", *toneHz) : "";
        return AnalysisWarning{Kind::noTone,
                               fmt::format("no tone: nothing{} stands clear of the noise", where)};
    }
    if (cycles < 1.9) {
        return AnalysisWarning{Kind::tooShort,
                               "too short: the record holds fewer than two cycles of its tone"};
    }
    if (0.5 * count - cycles < 0.45) {
        return AnalysisWarning{Kind::tooShort,
                               "too short: the tone is within half a bin of half the sample rate, "
                               "where its level and phase cannot be told apart"};
    }
    return std::nullopt;
}

/// Whether the tone's own level changes at an end, in a fade too brief for its envelope to show.
bool fadesAtAnEnd(const SineFit& fit) {
    const std::size_t reach = std::min(
        std::max(samplesInCycles(fit.model.cyclesPerSample.high, 1.0), std::size_t{32}), fit.residual.size());
    const double large = 0.05 * fit.model.sinusoids.front().amplitude();
    const auto isLarge = [large](double error) { return std::abs(error) > large; };
    const std::span errors(fit.residual);
    return std::ranges::any_of(errors.first(reach), isLarge) ||
           std::ranges::any_of(errors.last(reach), isLarge);
}

/// A record that the tone fills was cut that way by someone, so an error at its ends is not ours to hide.
std::optional<AnalysisWarning> warningOfUnsettledEnds(const SineFit& fit) {
    const SampleRange settled = findSettledPart(fit);
    if (settled.count == fit.residual.size())
        return std::nullopt;
    return AnalysisWarning{Kind::unsettled,
                           fmt::format("the error is far larger at an end than in samples {} to {}, as from "
                                       "settling, and the figures include that",
                                       settled.first, settled.first + settled.count - 1)};
}

} // namespace

Carrier findCarrier(std::span<const double> samples, double rateHz, const AnalysisOptions& options,
                    Periodogram& periodogram) {
    const SampleRange whole{0, samples.size()};
    if (std::ranges::adjacent_find(samples, std::not_equal_to{}) == samples.end())
        return {whole, {}, AnalysisWarning{Kind::noTone, "no tone: every sample has the same value"}};
    const Search search =
        options.toneHz ? Search{0.98 * *options.toneHz / rateHz, 1.02 * *options.toneHz / rateHz} : Search{};
    Estimate estimate = strongestTone(samples, search, periodogram);
    SoundingPart part =
        options.findSteadyPart ? findSoundingPart(samples, estimate.cyclesPerSample) : SoundingPart{whole};
    if (part.range.count != samples.size()) {
        Periodogram shorter(part.range.count);
        estimate = strongestTone(part.range.of(samples), search, shorter);
    }

    SineFit fit = fitHarmonics(part.range.of(samples), estimate.cyclesPerSample, options.highestHarmonic);
    if (auto objection = objectionTo(fit, estimate, options.toneHz))
        return {whole, {}, std::move(objection)};
    std::optional<AnalysisWarning> warning;
    if (options.findSteadyPart &&
        (options.trimSettling || part.range.count != samples.size() || fadesAtAnEnd(fit)))
        settle(samples, 0, part.range, fit, [&](SampleRange range, double cyclesPerSample) {
            return fitHarmonics(range.of(samples), cyclesPerSample, options.highestHarmonic);
        });
    else if (options.findSteadyPart)
        warning = warningOfUnsettledEnds(fit);
    if (part.interrupted) {
        warning = {
            Kind::interrupted,
            fmt::format(
                "the tone stops and starts again; only its longest stretch, samples {} to {}, was measured",
                part.range.first, part.range.first + part.range.count - 1)};
    }
    return {part.range, std::move(fit), std::move(warning)};
}

} // namespace sinewright
