#include "analysis/signals/ToneSetFit.h"

#include "analysis/PowerSpectrum.h"
#include "analysis/detail/Blocks.h"
#include "analysis/signals/detail/SetFit.h"

#include <fmt/format.h>

#include <algorithm>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

/// The lowest line and the closest beat must have two cycles, and so must a block of the envelope.
constexpr double minCycles = 2.0;

/// The envelope is sure to show a signal that lasts so many of its slowest cycles: the shortest run that
/// findSoundingPart() considers.
constexpr std::size_t envelopeCycles = 8;
/// A line takes two degrees of freedom, and half of the record's are kept for the noise.
constexpr std::size_t samplesPerLine = 4;
/// Keeps the count of samples that is asked for within an integer, however close two tones are.
constexpr double maxSamplesAskedFor = 1e15;

class SetFitter {
public:
    SetFitter(std::span<const double> samples, double rateHz, const ExpectedLines& lines, StepDone stepDone)
        : samples_(samples), rateHz_(rateHz), lines_(&lines), stepDone_(std::move(stepDone)) {
        std::vector<double> aliases;
        for (const double hertz : lines.tones) {
            tones_.push_back(hertz / rateHz);
            aliases.push_back(aliasOf(tones_.back()));
        }
        slowest_ = slowestOf(aliases, 1.0);
        // As multiples of a power of two, the frequencies stay exact, and the fit as deep as a lone tone's.
        baseHz_ = std::exp2(std::floor(std::log2(slowest_ * rateHz)));
        double lowest = std::ranges::min(aliases);
        if (!lines.mixtures.empty()) {
            lowest = std::min(lowest, std::abs(aliases[1] - aliases[0]));
        } else {
            for (const double hertz : lines.products)
                lowest = std::min(lowest, aliases.emplace_back(hertz / rateHz));
        }
        const double closest = std::min(std::ranges::min(gapsBetween(aliases, 1.0)), lowest / minCycles);
        minSamples_ =
            std::max({static_cast<std::size_t>(std::min(minBinsBetweenLines / closest, maxSamplesAskedFor)),
                      minAnalysisSamples, samplesPerLine * (tones_.size() + lines.products.size())});
    }

    SetFit run(bool findSteadyPart) {
        SoundingPart part{{0, samples_.size()}};
        if (part.range.count < minSamples_)
            return tooShort(part.range);
        FoundTones found = search(part.range);
        if (findSteadyPart)
            part = findSoundingPart(samples_, aliasOf(clearestOf(found.tones)),
                                    samplesInCycles(slowest_, minCycles));
        part.range = widenedIfShort(part.range);
        if (part.range.count < minSamples_)
            return tooShort(part.range);
        if (part.range.count != samples_.size())
            found = search(part.range);

        SetFit result{{part.range}};
        SineFit fit = fitFrom(found, part.range);
        if (findSteadyPart)
            settle(samples_, minSamples_, result.range, fit, [&](SampleRange range, double base) {
                fit.residual = std::vector<double>();
                return fitIn(range, base);
            });
        if (const auto brief = findSteadyPart ? briefSoundIn(result.range) : std::nullopt)
            return tooBrief(*brief);
        for (std::size_t k = 0; k < tones_.size(); ++k) {
            found.tones[k].cyclesPerSample = fit.model.cyclesPerSample.high * multiples_[k];
            found.tones[k].power = fit.powerOf(fit.model.sinusoids[k]);
        }
        result.clockRatio = commonRatio(found.tones, tones_);
        result.fit = std::move(fit);
        result.layout = layout_;
        if (part.interrupted)
            result.warning = {Kind::interrupted,
                              fmt::format("the signal stops and starts again; only its longest stretch, "
                                          "samples {} to {}, was measured",
                                          result.range.first, result.range.first + result.range.count - 1)};
        return result;
    }

private:
    [[nodiscard]] FoundTones search(SampleRange range) const {
        FoundTones found = findTones(range.of(samples_), tones_, rateHz_);
        stepDone_();
        return found;
    }

    /// The tone that stands highest over what is round it, which a pop or hum is least likely to drown.
    [[nodiscard]] static double clearestOf(const std::vector<FoundTone>& tones) {
        return std::ranges::max(tones,
                                [](const FoundTone& one, const FoundTone& other) {
                                    return one.power * other.noise < other.power * one.noise;
                                })
            .cyclesPerSample;
    }

    /// The envelope keeps two of the slowest cycles or more clear of each edge. A short signal cannot spare
    /// them, so it gets one back at each end; settle() takes off any fade that comes with it.
    [[nodiscard]] SampleRange widenedIfShort(SampleRange range) const {
        const std::size_t more = range.count < 2 * minSamples_ ? samplesInCycles(slowest_, 1.0) : 0;
        const std::size_t first = range.first - std::min(range.first, more);
        return {first, std::min(range.first + range.count + more, samples_.size()) - first};
    }

    /// Where the signal sounds, if that is too brief for its envelope to show, so that `range` took in
    /// silence.
    [[nodiscard]] std::optional<SampleRange> briefSoundIn(SampleRange range) const {
        constexpr double silentShare =
            0.01; // Of the peak. The null of a beat is that low for under 1% of a cycle,
        constexpr std::size_t silencesInCycle = 16; // and so far more briefly than this.
        const std::size_t cycle = samplesInCycles(slowest_, 1.0);
        if (range.count > 2 * envelopeCycles * cycle)
            return std::nullopt;
        const double centre = meanOf(samples_);
        const auto [least, most] = std::ranges::minmax(samples_);
        const auto sounds = [&, silence = silentShare * 0.5 * (most - least)](double sample) {
            return std::abs(sample - centre) >= silence;
        };
        const auto first =
            static_cast<std::size_t>(std::ranges::find_if(samples_, sounds) - samples_.begin());
        const auto end = static_cast<std::size_t>(samples_.rend() -
                                                  std::find_if(samples_.rbegin(), samples_.rend(), sounds));
        const std::size_t slack = std::max(cycle / silencesInCycle, minAnalysisSamples);
        if (end <= first || end - first >= envelopeCycles * cycle ||
            (range.first + slack > first && range.first + range.count < end + slack))
            return std::nullopt;
        return SampleRange{first, end - first};
    }

    [[nodiscard]] SetFit tooBrief(SampleRange sound) const {
        const std::size_t needed = envelopeCycles * samplesInCycles(slowest_, 1.0);
        const std::string text = fmt::format("too short: beside silence it takes up to {} samples ({:.3g} s) "
                                             "to find where this signal is steady, "
                                             "and it sounds for {}",
                                             needed, static_cast<double>(needed) / rateHz_, sound.count);
        return {{.range = sound, .warning = AnalysisWarning{Kind::tooShort, text}}};
    }

    [[nodiscard]] SetFit tooShort(SampleRange range) const {
        const std::string text = fmt::format(
            "too short: it takes {} steady samples ({:.3g} s) to tell this signal's frequencies apart, and "
            "there are {}",
            minSamples_, static_cast<double>(minSamples_) / rateHz_, range.count);
        return {{.range = range, .warning = AnalysisWarning{Kind::tooShort, text}}};
    }

    [[nodiscard]] SineFit fitFrom(const FoundTones& found, SampleRange range) {
        const double base = found.clockRatio * baseHz_ / rateHz_;
        layout_ = {.tones = found.tones, .mixtures = lines_->mixtures};
        for (std::size_t k = 0; k < tones_.size(); ++k) {
            const FoundTone& tone = found.tones[k];
            multiples_.push_back(tone.isMoved ? tone.cyclesPerSample / base : lines_->tones[k] / baseHz_);
            layout_.ownFrequencies += tone.isMoved ? 1 : 0;
        }
        return fitIn(range, base);
    }

    /// The tones, and those products that so many samples can tell from DC and from the lines before them.
    [[nodiscard]] ToneModel modelFor(std::size_t count, double base) {
        std::vector<double> multiples = multiples_;
        layout_.products.clear();
        for (std::size_t k = 0; k < lines_->products.size(); ++k) {
            const bool isMixture = !layout_.mixtures.empty();
            const double multiple = isMixture ? layout_.mixtures[k].of(multiples[0], multiples[1])
                                              : lines_->products[k] / baseHz_;
            const auto fallsOn = [&](double other) {
                const double gap = std::abs(aliasOf(base * multiple) - aliasOf(base * other));
                return gap * static_cast<double>(count) < minBinsBetweenLines;
            };
            if (!isMixture || !(fallsOn(0.0) || std::ranges::any_of(multiples, fallsOn))) {
                multiples.push_back(multiple);
                layout_.products.push_back(k);
            }
        }
        return startingModel(base, multiples);
    }

    [[nodiscard]] SineFit fitIn(SampleRange range, double base) {
        constexpr int mostSteps = 8; // From a third of a bin, five reach the limit of the arithmetic.
        SineFit fit = fitSines(range.of(samples_), modelFor(range.count, base), mostSteps);
        stepDone_();
        fitOwnFrequencies(range.of(samples_), fit, layout_, false, stepDone_);
        for (std::size_t k = 0; k < multiples_.size(); ++k)
            multiples_[k] = fit.model.sinusoids[k].multiple;
        return fit;
    }

    std::span<const double> samples_;
    double rateHz_;
    const ExpectedLines* lines_;
    StepDone stepDone_;
    std::vector<double> tones_; // As expected, in cycles a sample.
    double slowest_ = 0.0;      // Likewise.
    double baseHz_ = 0.0;
    std::size_t minSamples_ = 0;
    std::vector<double> multiples_; // Of the base, for each tone as last fitted.
    SetLayout layout_;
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

SetFit fitSet(std::span<const double> samples, double rateHz, const ExpectedLines& lines, bool findSteadyPart,
              const StepDone& stepDone) {
    return SetFitter(samples, rateHz, lines, stepDone).run(findSteadyPart);
}

ToneSetFit fitToneSet(std::span<const double> samples, double rateHz, const ExpectedLines& lines,
                      bool findSteadyPart) {
    SetFit set = fitSet(samples, rateHz, lines, findSteadyPart, [] {});
    return {set.range, std::move(set.fit), set.clockRatio, std::move(set.warning)};
}

} // namespace sinewright
