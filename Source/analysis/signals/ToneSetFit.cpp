#include "analysis/signals/ToneSetFit.h"

#include "analysis/PowerSpectrum.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

struct ClockEstimate {
    double ratio = 1.0;
    double strongest = 0.0; ///< The tone that came back best, in cycles a sample.
};

/// Slides the whole comb of tones over the spectrum, so that no one tone need have survived the path.
double combRatio(const PowerSpectrum& spectrum, std::span<const double> tones) {
    const double step = 0.25 * spectrum.binWidth / std::ranges::max(tones);
    const auto reach = static_cast<long>(widestClockOffset / step);
    double best = 1.0;
    double bestScore = 0.0;
    for (long place = -reach; place <= reach; ++place) {
        const double ratio = 1.0 + step * static_cast<double>(place);
        double score = 0.0;
        for (const double tone : tones)
            score += std::sqrt(spectrum.bins[spectrum.binAt(tone * ratio)]);
        if (score > bestScore) {
            best = ratio;
            bestScore = score;
        }
    }
    return best;
}

/// The comb's place, refined by least squares over the tones' interpolated peaks.
ClockEstimate estimateClock(std::span<const double> samples, std::span<const double> tones) {
    const double mean = std::reduce(samples.begin(), samples.end()) / static_cast<double>(samples.size());
    const PowerSpectrum spectrum = Periodogram(samples.size()).of(samples, Window::hann, mean);
    const double rough = combRatio(spectrum, tones);
    Peak strongest{tones.front(), 0.0};
    double moment = 0.0;
    double weight = 0.0;
    for (const double tone : tones) {
        const auto near = std::span(spectrum.bins)
                              .first(spectrum.binAt(tone * rough + spectrum.binWidth) + 1)
                              .subspan(spectrum.binAt(tone * rough - spectrum.binWidth));
        const Peak peak = spectrum.peakAt(
            static_cast<std::size_t>(&*std::ranges::max_element(near) - spectrum.bins.data()));
        moment += peak.power * tone * peak.cyclesPerSample;
        weight += peak.power * tone * tone;
        strongest = peak.power > strongest.power ? peak : strongest;
    }
    const double ratio = weight > 0.0 ? moment / weight : 1.0;
    return {std::clamp(ratio, 1.0 - widestClockOffset, 1.0 + widestClockOffset), strongest.cyclesPerSample};
}

class Fitter {
public:
    Fitter(std::span<const double> samples, double rateHz, const ExpectedLines& lines)
        : samples_(samples), rateHz_(rateHz), all_(lines.tones) {
        all_.insert(all_.end(), lines.products.begin(), lines.products.end());
        for (const double hertz : lines.tones)
            tones_.push_back(hertz / rateHz);
        closestHz_ = std::min(std::ranges::min(gapsBetween(all_, rateHz)), 0.5 * std::ranges::min(all_));
        slowestHz_ = slowestOf(lines.tones, rateHz);
        // As multiples of a power of two, the frequencies stay exact, and the fit as deep as a lone tone's.
        baseHz_ = std::exp2(std::floor(std::log2(slowestHz_)));
        for (const double hertz : all_)
            multiples_.push_back(hertz / baseHz_);
    }

    ToneSetFit run(bool findSteadyPart) const {
        SoundingPart part{{0, samples_.size()}};
        if (part.range.count < fewestSamples())
            return tooShort(part.range);
        ClockEstimate clock = estimateClock(samples_, tones_);
        if (findSteadyPart)
            part = findSoundingPart(samples_, std::max(clock.strongest, slowestHz_ / rateHz_),
                                    samplesInCycles(slowestHz_ / rateHz_, 2.0));
        if (part.range.count < fewestSamples())
            return tooShort(part.range);
        if (part.range.count != samples_.size())
            clock = estimateClock(part.range.of(samples_), tones_);

        ToneSetFit result{part.range};
        SineFit fit = fitIn(result.range, clock.ratio * baseHz_ / rateHz_);
        if (findSteadyPart)
            settle(samples_, fewestSamples(), result.range, fit,
                   [this](SampleRange range, double base) { return fitIn(range, base); });
        result.fit = std::move(fit);
        result.clockRatio = result.fit->model.cyclesPerSample.high * rateHz_ / baseHz_;
        if (part.interrupted)
            result.warning = {Kind::interrupted,
                              fmt::format("the signal stops and starts again; only its longest stretch, "
                                          "samples {} to {}, was measured",
                                          result.range.first, result.range.first + result.range.count - 1)};
        return result;
    }

private:
    /// Lines must be nearly a bin apart, and the lowest must have two cycles.
    [[nodiscard]] std::size_t fewestSamples() const {
        return std::max(static_cast<std::size_t>(std::min(0.95 * rateHz_ / closestHz_, 1e15)),
                        std::max(minAnalysisSamples, 4 * all_.size()));
    }

    [[nodiscard]] ToneSetFit tooShort(SampleRange range) const {
        return {
            .range = range,
            .warning = AnalysisWarning{
                Kind::tooShort,
                fmt::format("too short: it takes {} steady samples ({:.3g} s) to tell this signal's "
                            "frequencies apart, and there are {}",
                            fewestSamples(), static_cast<double>(fewestSamples()) / rateHz_, range.count)}};
    }

    [[nodiscard]] SineFit fitIn(SampleRange range, double baseCyclesPerSample) const {
        constexpr int mostSteps = 8;
        return fitSines(range.of(samples_), startingModel(baseCyclesPerSample, multiples_), mostSteps);
    }

    std::span<const double> samples_;
    double rateHz_;
    std::vector<double> all_;   // In hertz.
    std::vector<double> tones_; // In cycles a sample.
    std::vector<double> multiples_;
    double closestHz_ = 0.0;
    double slowestHz_ = 0.0;
    double baseHz_ = 0.0;
};

} // namespace

std::vector<double> gapsBetween(std::span<const double> frequencies, double rate) {
    std::vector<double> gaps;
    for (const double& one : frequencies) {
        double gap = std::min(one, rate - 2.0 * one);
        for (const double& other : frequencies)
            gap = &one == &other ? gap : std::min(gap, std::abs(one - other));
        gaps.push_back(gap);
    }
    return gaps;
}

double slowestOf(std::span<const double> tones, double rate) {
    return std::min(std::ranges::min(tones), medianOf(gapsBetween(tones, rate)));
}

ToneSetFit fitToneSet(std::span<const double> samples, double rateHz, const ExpectedLines& lines,
                      bool findSteadyPart) {
    return Fitter(samples, rateHz, lines).run(findSteadyPart);
}

} // namespace sinewright
