#include "analysis/detail/ToneFit.h"

#include "analysis/PowerSpectrum.h"
#include "analysis/detail/Chance.h"
#include "analysis/detail/Trend.h"

#include <algorithm>
#include <array>

namespace sinewright {
namespace {

/// The harmonics affect a fit's frequency, so a strong spur within a bin of one pulls it off the tone.
/// That harmonic is then left out, if the tone alone fits at a frequency that true harmonics could not
/// explain.
SineFit withoutFalseHarmonic(std::span<const double> samples, SineFit fit) {
    // Of the tone's own weight in the fit; any less costs it under -30 dB of the spur.
    constexpr double minPull = 0.05;
    // A true harmonic moves a lone sine by under this, times its size, over the cycles.
    constexpr double leakageBins = 3.0;
    const auto pullOf = [&fit](const Sinusoid& own) {
        return own.multiple * own.multiple * fit.powerOf(own);
    };
    const auto count = static_cast<double>(samples.size());
    const double cycles = fit.model.cyclesPerSample.high * count;
    std::vector<Sinusoid>& sinusoids = fit.model.sinusoids;
    const double tone = fit.powerOf(sinusoids.front());
    const auto strongest = std::ranges::max_element(sinusoids.begin() + 1, sinusoids.end(), {}, pullOf);
    const double noiseInBin = fit.residualPower / count;
    if (strongest == sinusoids.end() || cycles < 4.0 * steepLobeBins ||
        pullOf(*strongest) <= minPull * tone ||
        fit.powerOf(*strongest) <= 2.0 * highestOfNoise(count) * noiseInBin)
        return fit;
    ToneModel alone = fitSine(samples, fit.model.cyclesPerSample.high).model;
    const double moved = std::abs(alone.cyclesPerSample.high * count - cycles);
    double leakage = 0.0;
    for (const Sinusoid& harmonic : std::span(sinusoids).subspan(1))
        leakage += leakageBins * std::sqrt(fit.powerOf(harmonic) / tone) / cycles;
    // It leaves an error 49 dB under the tone, and far under so strong a spur.
    constexpr double harmlessBins = 0.002;
    if (moved <= harmlessBins + leakage + falseAlarmSigmas * std::sqrt(noiseInBin / tone))
        return fit;
    sinusoids.erase(strongest);
    alone.sinusoids.insert(alone.sinusoids.end(), sinusoids.begin() + 1, sinusoids.end());
    return fitSines(samples, std::move(alone));
}

/// Something far stronger, such as hum, leaks into a plain fit and can drag it off a quiet tone. A fit that
/// has moved further than the estimate can be wrong is made again under a window.
SineFit fitNear(std::span<const double> samples, double cyclesPerSample, int highestOrder,
                std::vector<double> storage) {
    constexpr double estimateErrorBins = 1.0 / 3.0;
    const auto count = static_cast<double>(samples.size());
    SineFit fit = withoutFalseHarmonic(
        samples, fitHarmonics(samples, cyclesPerSample, highestOrder, std::move(storage)));
    const bool dragged =
        std::abs(fit.model.cyclesPerSample.high - cyclesPerSample) * count > estimateErrorBins &&
        fit.powerOf(fit.model.sinusoids.front()) < fit.residualPower;
    if (!dragged || std::min(cyclesPerSample, 0.5 - cyclesPerSample) * count <= 2.0 * steepLobeBins)
        return fit;
    fit = {withHarmonics(startingModel(cyclesPerSample, std::array{1.0}), highestOrder, samples.size()),
           std::move(fit.residual)};
    return refitWindowed(samples, refitWindowed(samples, std::move(fit)));
}

} // namespace

int driftDegreeBelow(double bandLow, std::size_t samples) noexcept {
    // It follows settling that is as brief as a fiftieth of the record.
    constexpr double highestDegree = 32.0;
    // Two degrees for each cycle reach 2 / pi of the way to the band.
    return static_cast<int>(std::min(2.0 * bandLow * static_cast<double>(samples), highestDegree));
}

ToneFit fitTone(std::span<const double> samples, double cyclesPerSample, int highestOrder, double bandLow,
                std::vector<double> storage) {
    ToneFit result{fitNear(samples, cyclesPerSample, highestOrder, std::move(storage))};
    // Kept this far below the tone, the trend and the tone share so little that fitting them by turns gains
    // 30 dB a pass.
    const int degree = driftDegreeBelow(std::min(bandLow, 0.25 * cyclesPerSample), samples.size());
    constexpr int mostPasses = 8;
    constexpr double convergedShare = 1e-4; // Such a trend is 0.0004 dB of the residual.
    constexpr int quickDegree = 8;          // It shows at less cost whether there is any drift.
    if (degree > quickDegree && Trend(result.fit.residual, quickDegree).power() <=
                                    0.5 * negligibleDriftShare * result.fit.residualPower)
        return result;
    for (int pass = 0; degree > 0 && pass < mostPasses; ++pass) {
        const Trend trend(result.fit.residual, degree);
        if (trend.power() <= (pass == 0 ? negligibleDriftShare : convergedShare) * result.fit.residualPower)
            break;
        if (pass == 0)
            result.levelled.assign(samples.begin(), samples.end());
        trend.subtractFrom(result.levelled);
        if (pass == 0) {
            result.fit =
                fitNear(result.levelled, cyclesPerSample, highestOrder, std::move(result.fit.residual));
        } else {
            result.fit.residual = std::vector<double>();
            result.fit = fitSines(result.levelled, result.fit.model);
        }
    }
    return result;
}

std::optional<SineFit> fitOnePeriod(std::span<const double> samples, int highestOrder) {
    // Over one cycle the harmonics can all but mimic another frequency, so it is held. If the best one nearby
    // gains less than 1 dB, which noise alone may, then the record's two ends do meet.
    constexpr double maxGain = 1.26;
    const auto count = static_cast<double>(samples.size());
    ToneModel model =
        withHarmonics(startingModel(1.0 / count, std::array{1.0}), highestOrder, samples.size());
    const auto fitOfPeriod = [&](double period) {
        model.cyclesPerSample = DoubleDouble{1.0} / DoubleDouble{period};
        return fitAtFrequency(samples, model);
    };
    SineFit held = fitOfPeriod(count);
    const double shorter = fitOfPeriod(count - 1.0).residualPower;
    const double longer = fitOfPeriod(count + 1.0).residualPower;
    const double bend = shorter + longer - 2.0 * held.residualPower;
    constexpr double furthestShare = 0.25; // The parabola through the three holds no further.
    const double best = bend > 0.0 ? std::clamp(0.5 * (shorter - longer) / bend, -furthestShare * count,
                                                furthestShare * count)
                                   : 0.0;
    if (held.residualPower > maxGain * std::min({shorter, longer, fitOfPeriod(count + best).residualPower}))
        return std::nullopt;
    return held;
}

} // namespace sinewright
