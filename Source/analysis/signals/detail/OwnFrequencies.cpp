// fitSines() moves all of a model's frequencies together. Between its runs, each tone here takes a
// Gauss-Newton step of its own. Tones a few bins apart hardly pull on each other, so that soon converges.

#include "analysis/PowerSpectrum.h"
#include "analysis/signals/detail/SetFit.h"

#include <algorithm>
#include <numbers>

namespace sinewright {
namespace {

/// Closer than this, a change of one line's frequency looks just like a change of its neighbour's amplitude.
constexpr double minBinsForOwnFrequency = 1.5;
/// Further than this, in cycles over the record, a step's linear model no longer holds.
constexpr double largestStepCycles = 0.25;
/// On one clock, a tone's step wins one noise variance on average. Three are worth the time of another fit:
/// chance gives a pair that much once in 20 records, and then costs only that time.
constexpr double worthwhileGain = 3.0;
/// A step that wins this share of one sample's error moves the fit by a tenth of its standard deviation.
constexpr double negligibleGain = 0.01;
/// Lines two bins apart gain about 3 dB in a round; under the window they do not pull on each other at all.
constexpr int maxRounds = 60;
constexpr int maxWindowedRounds = 3;
/// The amplitudes follow a small change of frequency in one step, and the common clock in another.
constexpr int stepsInARound = 2;

struct Steps {
    std::vector<double> cyclesPerSample; ///< One for each tone.
    std::size_t moved = 0;
    double gain = 0.0;          ///< In the sum of the squared residual.
    double gainOverNoise = 0.0; ///< The same, with each tone's in units of the noise beside it.
};

/// `weightedTimes` are each sample's weight times its distance from the middle, and `moment` is their sum
/// with that distance once more.
Steps stepsFor(const SineFit& fit, const SetLayout& layout, std::span<const double> weightedTimes,
               double moment) {
    const auto count = static_cast<double>(fit.residual.size());
    ToneModel silent{fit.model.cyclesPerSample};
    for (std::size_t k = 0; k < layout.tones.size(); ++k)
        silent.sinusoids.push_back({.multiple = fit.model.sinusoids[k].multiple});
    const BasisProducts products = subtractModel(silent, fit.residual, {}, weightedTimes).residual;
    const std::vector<double> gaps = gapsBetweenAliases(frequenciesOf(fit.model));

    Steps steps{std::vector<double>(layout.tones.size())};
    for (std::size_t k = 0; k < layout.tones.size(); ++k) {
        const Sinusoid& tone = fit.model.sinusoids[k];
        const double noise = std::min(layout.tones[k].noise, fit.residualPower);
        const double curvature = fit.powerOf(tone) * moment;
        if (!layout.tones[k].isClear || gaps[k] * count < minBinsForOwnFrequency || curvature <= 0.0 ||
            noise <= 0.0)
            continue;
        const double slope = tone.sine.high * products[2 * k + 1] - tone.cosine.high * products[2 * k + 2];
        const double cycles = count * slope / curvature / (2.0 * std::numbers::pi);
        steps.cyclesPerSample[k] = std::clamp(cycles, -largestStepCycles, largestStepCycles) / count;
        steps.gain += slope * slope / curvature;
        steps.gainOverNoise += slope * slope / curvature / noise;
        ++steps.moved;
    }
    return steps;
}

ToneModel stepped(ToneModel model, const Steps& steps, const SetLayout& layout) {
    std::vector<Sinusoid>& lines = model.sinusoids;
    for (std::size_t k = 0; k < layout.tones.size(); ++k)
        lines[k].multiple += steps.cyclesPerSample[k] / model.cyclesPerSample.high;
    for (std::size_t k = 0; k < layout.products.size() && !layout.mixtures.empty(); ++k)
        lines[layout.tones.size() + k].multiple =
            layout.mixtures[layout.products[k]].of(lines[0].multiple, lines[1].multiple);
    return model;
}

} // namespace

std::vector<double> frequenciesOf(const ToneModel& model) {
    std::vector<double> frequencies;
    for (const Sinusoid& sinusoid : model.sinusoids)
        frequencies.push_back(model.cyclesPerSample.high * sinusoid.multiple);
    return frequencies;
}

void fitOwnFrequencies(std::span<const double> samples, SineFit& fit, SetLayout& layout, bool windowed,
                       const StepDone& stepDone) {
    if (layout.tones.size() < 2)
        return;
    std::vector<double> weightedTimes =
        windowWeights(windowed ? Window::steep : Window::rectangular, samples.size());
    double moment = 0.0;
    double time = -0.5 * (static_cast<double>(samples.size()) - 1.0);
    for (double& weight : weightedTimes) {
        weight *= time;
        moment += weight * time;
        time += 1.0;
    }
    for (int round = 0; round < (windowed ? maxWindowedRounds : maxRounds); ++round) {
        const Steps steps = stepsFor(fit, layout, weightedTimes, moment);
        const double needed = layout.ownFrequencies == 0 ? worthwhileGain : negligibleGain;
        if (steps.gainOverNoise <= needed * static_cast<double>(steps.moved) ||
            (!windowed && steps.gain <= negligibleGain * fit.residualPower))
            return;
        layout.ownFrequencies = steps.moved;
        const SineFit before{fit.model, {}, fit.residualPower};
        fit.model = stepped(fit.model, steps, layout);
        if (!windowed)
            fit.residual = std::vector<double>();
        fit = windowed ? refitWindowed(samples, std::move(fit)) : fitSines(samples, fit.model, stepsInARound);
        stepDone();
        if (!windowed && fit.residualPower >= before.residualPower) {
            fit = fitSines(samples, before.model, 0);
            return;
        }
    }
}

} // namespace sinewright
