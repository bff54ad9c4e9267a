#include "model/Loudness.h"

#include "engine/Generator.h"
#include "nco/Decibels.h"
#include "signals/Wave.h"

#include <complex>
#include <map>
#include <numbers>

namespace sinewright::model {
namespace {

/// About the least step in level that is heard. No two algorithms differ by as much at the same level.
constexpr double noticeableDb = 1;
/// Nothing quieter can startle. Dither, which is left out here, stays under it too.
constexpr double harmlessDbfs = -80;
constexpr double lowestAudibleHz = 20, highestAudibleHz = 20'001; // A tuning word may just pass 20 kHz.

/// Powers, where a full-scale sine is 1. A rise in any one of them is a rise in loudness.
struct Loudness {
    double whileOn = 0; ///< During a burst. It is what a loudspeaker has to bear.
    double audible = 0; ///< The mean over time of the part that is in the audio band.
};

/// The sines of a signal by tuning word, as phasors: two tones at one frequency may cancel.
std::map<std::uint64_t, std::complex<double>> linesOf(const Plan& plan) {
    std::map<std::uint64_t, std::complex<double>> lines;
    const auto add = [&](const Partial& partial) {
        const Accumulator start = partial.at(0, {{}, plan.word}, {});
        lines[start.step.bits] +=
            partial.amplitude * std::polar(1.0, std::numbers::pi * start.phase.signedHalfTurns());
    };
    const Signal& signal = plan.sound.signal;
    std::ranges::for_each(signal.partials, add);
    if (isWave(signal.kind)) {
        const Wave wave(signal.kind, signal.highestOrder);
        for (std::size_t index = 0; index < wave.size(); ++index)
            add(wave[index]);
    }
    return lines;
}

Loudness loudnessOfLines(const Plan& plan) {
    Loudness loudness;
    for (const auto& [step, phasor] : linesOf(plan)) {
        const double hertz = plan.tuner.hertz({step});
        const double power =
            std::norm(phasor * plan.gain * filterGain(plan.sound.filter, hertz / plan.tuner.rate));
        loudness.whileOn += power;
        loudness.audible += hertz >= lowestAudibleHz * (1 - 1e-9) && hertz <= highestAudibleHz ? power : 0;
    }
    return loudness;
}

/// No formula gives an algorithm's error, so this listens to it.
Loudness loudnessOfError(const Plan& plan) {
    constexpr std::size_t samples = 16384; // Several cycles of 20 Hz at the usual rates.
    const auto trial = std::make_unique<Plan>(plan);
    trial->fade = 0;
    trial->format = SampleFormat::f64;
    trial->sound.signal.burstOff = 0;
    trial->sound.channels[0].sign = 1;
    Generator generator(*trial);
    std::vector<double> error(samples);
    generator.render(std::array{error.data()}, samples);
    const double power = 2 * std::pow(generator.tally().rms(), 2);
    return {power, power};
}

/// Of a signal that is at its level all the time. A sweep counts whole if any of it can be heard.
double audibleShareOf(const Plan& plan) {
    const Signal& signal = plan.sound.signal;
    const double halfRate = 0.5 * plan.tuner.rate;
    if (signal.kind == SignalKind::jtest)
        return halfRate / 2 <= highestAudibleHz ? 1 : 0;
    if (signal.kind == SignalKind::white)
        return std::min(highestAudibleHz / halfRate, 1.0);
    if (!isSweep(signal.kind))
        return 1;
    const auto [low, high] =
        std::minmax({plan.tuner.hertz(signal.sweep.from), plan.tuner.hertz(signal.sweep.to)});
    return high >= lowestAudibleHz && low <= highestAudibleHz ? 1 : 0;
}

/// Of a channel that is not muted.
Loudness loudnessOf(const Plan& plan) {
    const Signal& signal = plan.sound.signal;
    if (!plan.output || signal.kind == SignalKind::silence)
        return {};
    const double atLevel = std::pow(amplitudeOf(plan.levelDbfs), 2);
    Loudness loudness = signal.method.errorOnly ? loudnessOfError(plan)
                        : isMadeOfSines(signal.kind) && !isSweep(signal.kind)
                            ? loudnessOfLines(plan)
                            : Loudness{atLevel, atLevel * audibleShareOf(plan)};
    if (signal.kind == SignalKind::burst)
        loudness.audible *=
            static_cast<double>(signal.burstOn) / static_cast<double>(signal.burstOn + signal.burstOff);
    return loudness;
}

bool rises(double nextPower, double nowPower) {
    const double next = std::sqrt(nextPower);
    return next > amplitudeOf(harmlessDbfs) && next > std::sqrt(nowPower) * amplitudeOf(noticeableDb);
}

bool sounds(const Plan& plan, std::size_t channel) {
    return channel < plan.sound.channels.size() && plan.sound.channels[channel].sign != 0;
}

} // namespace

bool isLouder(const Plan& next, const Plan& now) {
    const Loudness after = loudnessOf(next);
    const Loudness sounding = loudnessOf(now);
    for (std::size_t channel = 0; channel < maxChannels; ++channel) {
        const Loudness before = sounds(now, channel) ? sounding : Loudness{};
        if (sounds(next, channel) &&
            (rises(after.whileOn, before.whileOn) || rises(after.audible, before.audible)))
            return true;
    }
    return false;
}

} // namespace sinewright::model
