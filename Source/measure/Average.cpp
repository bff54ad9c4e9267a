#include "measure/Average.h"

#include "analysis/detail/CrossFigures.h"
#include "measure/detail/CommonFigures.h"
#include "nco/Decibels.h"

#include <algorithm>

namespace sinewright::measure {
namespace {

/// Each of its calls turns `next`, a figure of the newest reading, into the mean of it and the older ones.
class Mixer {
public:
    explicit Mixer(std::uint64_t count) : weight_(1.0 / static_cast<double>(count)) {}

    void plain(double& next, double old) const { next = std::lerp(old, next, weight_); }
    void amplitude(double& next, double old) const {
        next = std::sqrt(std::lerp(old * old, next * next, weight_));
    }
    /// `decibelsAUnit` is negative for a figure that rises as its power falls.
    void level(double& next, double old, double decibelsAUnit = 1.0) const {
        const double ratio = amplitudeOf(2.0 * decibelsAUnit * (next - old));
        next = old + 10.0 * std::log10(std::lerp(1.0, ratio, weight_)) / decibelsAUnit;
    }
    void level(std::optional<double>& next, const std::optional<double>& old) const {
        if (next && old)
            level(*next, *old);
    }
    void ratio(double& next, double old) const { level(next, old, -1.0); }
    void bits(double& next, double old) const { level(next, old, -decibelsOf(2.0)); }
    /// A standard deviation, where the two errors are independent.
    void deviation(double& next, double old) const {
        next = std::hypot((1.0 - weight_) * old, weight_ * next);
    }

private:
    double weight_;
};

void mix(Spectrum& next, const Spectrum& old, const Mixer& mixer) {
    mixer.level(next.floorDbfs, old.floorDbfs);
    for (std::size_t bin = 0; bin < next.levelsDbfs.size(); ++bin) {
        double level = next.levelsDbfs[bin];
        mixer.level(level, old.levelsDbfs[bin]);
        next.levelsDbfs[bin] = static_cast<float>(level);
    }
}

void mix(ToneFigures& next, const ToneFigures& old, const Mixer& mixer) {
    mixer.plain(next.frequencyHz, old.frequencyHz);
    mixer.plain(next.aliasHz, old.aliasHz);
    mixer.amplitude(next.amplitude, old.amplitude);
    mixer.level(next.levelDbfs, old.levelDbfs);
    mixer.ratio(next.sinadDb, old.sinadDb);
    mixer.ratio(next.snrDb, old.snrDb);
    mixer.level(next.thdDb, old.thdDb);
    mixer.ratio(next.sfdrDb, old.sfdrDb);
    mixer.level(next.worstSpur.levelDbc, old.worstSpur.levelDbc);
    mixer.bits(next.enob, old.enob);
    mixer.level(next.noiseDensityDbfs, old.noiseDensityDbfs);
}

void mix(Analysis& next, const Analysis& old, const Mixer& mixer) {
    mixer.plain(next.dc, old.dc);
    mixer.level(next.rmsDbfs, old.rmsDbfs);
    mix(next.spectrum, old.spectrum, mixer);
    if (next.tone && old.tone)
        mix(*next.tone, *old.tone, mixer);
    for (std::size_t k = 0; k < next.harmonics.size(); ++k)
        mixer.level(next.harmonics[k].levelDbc, old.harmonics[k].levelDbc);
    if (next.idle && old.idle) {
        mixer.level(next.idle->levelDbfs, old.idle->levelDbfs);
        mixer.level(next.idle->densityDbfs, old.idle->densityDbfs);
        mixer.bits(next.idle->effectiveBits, old.idle->effectiveBits);
        mixer.bits(next.idle->noiseFreeBits, old.idle->noiseFreeBits);
    }
}

void mix(ToneResult& next, const ToneResult& old, std::uint64_t count) {
    const Mixer mixer(count);
    const std::optional<ToneFigures> own = next.analysis.tone;
    mix(next.analysis, old.analysis, mixer);
    if (!next.cross || !old.cross)
        return;
    CrossNoise& noise = *next.cross;
    std::erase(next.capture.warnings, warningOfConvergence(next, noise));
    for (const auto power :
         {&CrossNoise::power, &CrossNoise::flatPower, &CrossNoise::firstPower, &CrossNoise::secondPower})
        mixer.plain(noise.*power, (*old.cross).*power);
    mixer.deviation(noise.deviation, old.cross->deviation);
    if (auto& tone = next.analysis.tone; tone && own) { // The new ENOB is found from these two.
        tone->sinadDb = own->sinadDb;
        tone->enob = own->enob;
    }
    applyCrossNoise(next.analysis, noise, next.options);
    if (!noise.hasConverged())
        next.capture.warnings.push_back(warningOfConvergence(next, noise, count));
}

void mix(std::vector<Line>& next, const std::vector<Line>& old, const Mixer& mixer) {
    for (std::size_t k = 0; k < next.size(); ++k) {
        mixer.amplitude(next[k].amplitude, old[k].amplitude);
        mixer.plain(next[k].frequencyHz, old[k].frequencyHz);
        mixer.plain(next[k].unfoldedHz, old[k].unfoldedHz);
    }
}

/// The lines are averaged, and the signal's own figures follow from them.
void mix(ToneSetResult& next, const ToneSetResult& old, std::uint64_t count) {
    if (!next.figures || !old.figures)
        return;
    const Mixer mixer(count);
    ToneSetFigures& figures = *next.figures;
    mix(next.record.analysis, old.record.analysis, mixer);
    mix(figures.tones, old.figures->tones, mixer);
    mix(figures.products, old.figures->products, mixer);
    mixer.plain(figures.clockOffsetPpm, old.figures->clockOffsetPpm);
    mixer.level(figures.tdnDb, old.figures->tdnDb);
    mixer.amplitude(figures.worstSpur.amplitude, old.figures->worstSpur.amplitude);
    next.response = responseOf(figures, next.played.amplitudes);
    const Analysis& analysis = next.record.analysis;
    if (const auto test = next.played.twoToneTest()) {
        ToneSet set{{.rateHz = analysis.rateHz, .spectrum = {.floorDbfs = analysis.spectrum.floorDbfs}},
                    figures}; // Its warnings have been given.
        next.intermodulation = intermodulationOf(*test, set);
    } else if (next.played.kind == SignalKind::jtest) {
        // The noise is from a median, which means something else in an averaged spectrum.
        double noiseDbc = next.jitter.noiseDbc;
        mixer.level(noiseDbc, old.jitter.noiseDbc);
        next.jitter = jitterOf(figures, analysis, next.jitter.bits);
        next.jitter.noiseDbc = noiseDbc;
    }
}

bool hasFault(const Analysis& analysis) {
    using enum AnalysisWarning::Kind;
    return std::ranges::any_of(std::array{glitch, interrupted, burst, tooShort},
                               [&](auto kind) { return analysis.warning(kind) != nullptr; });
}

/// Whether a line is the same one in two records. Noise 20 dB under it moves it by far less than this, and a
/// hand on a volume control or a new frequency by more.
bool isSameLine(double hertz, double amplitude, double oldHertz, double oldAmplitude, double binHz) {
    constexpr double mostDb = 0.5, mostBins = 2.0;
    return std::abs(decibelsOf(amplitude / oldAmplitude)) < mostDb &&
           std::abs(hertz - oldHertz) < mostBins * binHz;
}

bool areAlike(const ToneResult& next, const ToneResult& old) {
    const Analysis& one = next.analysis;
    const Analysis& other = old.analysis;
    const auto isClipped = [](const Analysis& analysis) {
        return analysis.warning(AnalysisWarning::Kind::clipped) != nullptr;
    };
    if (hasFault(one) || hasFault(other) || isClipped(one) != isClipped(other) ||
        one.samples != other.samples || one.rateHz != other.rateHz ||
        one.spectrum.levelsDbfs.size() != other.spectrum.levelsDbfs.size() ||
        one.harmonics.size() != other.harmonics.size() || one.tone.has_value() != other.tone.has_value() ||
        next.cross.has_value() != old.cross.has_value())
        return false;
    // A cross-spectrum that is not yet resolved has no noise figures, but is to be averaged all the more.
    if (!next.cross && (one.idle.has_value() != other.idle.has_value() ||
                        (one.tone && one.tone->noiseTrusted != other.tone->noiseTrusted)))
        return false;
    return !one.tone || isSameLine(one.tone->frequencyHz, one.tone->amplitude, other.tone->frequencyHz,
                                   other.tone->amplitude, one.spectrum.binHz);
}

bool areAlike(const ToneSetResult& next, const ToneSetResult& old) {
    if (!next.figures || !old.figures || next.played.kind != old.played.kind ||
        next.played.hertz != old.played.hertz || !areAlike(next.record, old.record) ||
        next.figures->restTrusted != old.figures->restTrusted ||
        next.figures->products.size() != old.figures->products.size())
        return false;
    const Line& tone = next.figures->tones[next.response.reference];
    const Line& before = old.figures->tones[next.response.reference];
    return isSameLine(tone.frequencyHz, tone.amplitude, before.frequencyHz, before.amplitude,
                      next.record.analysis.spectrum.binHz);
}

/// Returns whether both are of this kind, and could be averaged.
template <class Result>
bool mixIfAlike(Reading& next, const Reading& old, std::uint64_t count) {
    auto* one = std::get_if<Result>(&next);
    const auto* other = std::get_if<Result>(&old);
    if (one == nullptr || other == nullptr || !areAlike(*one, *other))
        return false;
    mix(*one, *other, count);
    return true;
}

} // namespace

void Average::add(Reading next) {
    const std::uint64_t count = count_ < most_ ? count_ + 1 : count_;
    const bool mixed = count > 1 && (mixIfAlike<ToneResult>(next, mean_, count) ||
                                     mixIfAlike<ToneSetResult>(next, mean_, count));
    count_ = mixed ? count : 1;
    mean_ = std::move(next);
}

} // namespace sinewright::measure
