#include "engine/Voice.h"

#include "nco/Decibels.h"

namespace sinewright {

static_assert(chunkSize <= OutputFilter::mostSamples && chunkSize >= 2 * OutputFilter::delay);

namespace {

/// Whether the frequency can change at once while the gain glides: only if loudness does not depend on it.
bool canRetune(const Sound& sound, TuningWord from, TuningWord to) noexcept {
    if (from == to)
        return true;
    // Bursts are counted from sample zero, so a new frequency moves them. And an algorithm's error may be
    // far larger at one frequency than at the next.
    if (sound.signal.kind == SignalKind::burst || sound.signal.method.errorOnly)
        return false;
    if (sound.filter == Filter::none)
        return true;
    std::uint32_t highestOrder = sound.signal.highestOrder;
    for (const Partial& partial : sound.signal.partials)
        highestOrder = std::max(highestOrder, partial.order);
    const auto highestCycles = [&](std::uint64_t step) {
        return static_cast<double>(step) * 0x1p-64 * highestOrder;
    };
    // Past the pass band, the gain holds a correction of up to 20 dB that is right for one frequency alone.
    // Within it, a jump of this many cycles a sample moves the inverse-sinc lift by 0.07 dB at most.
    constexpr double largestJump = 0.004;
    const auto [low, high] = std::minmax({from.bits, to.bits});
    return highestCycles(high) <= derived::filterPassEdge && highestCycles(high - low) <= largestJump;
}

} // namespace

void Voice::begin(const Plan& plan, Clock clock) noexcept {
    const Sound& sound = plan.sound;
    source_.signal.set(sound.signal);
    filter_ = sound.filter;
    channels_ = sound.channels;
    errorGain_ = sound.errorGain;
    limitError_ = sound.limitError;
    gain_ = Gain(plan.gain);
    // The gain holds the filter's correction, which the tone would have lost again but the error may not.
    errorCeiling_ = std::min(1.0, amplitudeOf(plan.levelDbfs) / plan.gain);

    laneCount_ = 0;
    for (std::size_t channel = 0; channel < channels_.size(); ++channel) {
        const auto used = std::span(lanes_).first(laneCount_);
        laneOf_[channel] = std::ranges::find(used, channels_[channel].shift, &Lane::shift) - used.begin();
        laneCount_ = std::max(laneCount_, laneOf_[channel] + 1);
        lanes_[laneOf_[channel]].shift = channels_[channel].shift;
        lanes_[laneOf_[channel]].errorGain = errorGain_;
    }

    source_.clock = clock.before(lead());
    if (filter_ != Filter::none)
        renderLanes(0, 2 * lead(), 1);
}

bool Voice::canFollow(const Plan& plan) const noexcept {
    const Sound& sound = plan.sound;
    return canRetune(sound, source_.clock.fundamental.step, plan.word) &&
           sound.signal == source_.signal.signal() && sound.filter == filter_ &&
           sound.channels == channels_ && sound.errorGain == errorGain_ && sound.limitError == limitError_;
}

void Voice::follow(const Plan& plan, std::uint64_t glide) noexcept {
    source_.clock.fundamental.step = plan.word;
    gain_.moveTo(plan.gain, glide);
}

void Voice::renderLanes(std::size_t first, std::size_t last, double gain) noexcept {
    if (first == last)
        return;
    for (std::size_t index = 0; index < laneCount_; ++index) {
        Lane& lane = lanes_[index];
        const auto out = std::span(lane.samples).subspan(first, last - first);
        source_.signal.render(index, source_.clock, lane.shift, out, gain);
        if (filter_ != Filter::none)
            lane.filter.process(filter_, out);
    }
    source_.clock = source_.clock.after(last - first);
}

void Voice::raiseError(Lane& lane, std::span<double> samples) const noexcept {
    // The gain only ever falls, to what fits the largest error so far: once it settles, nothing is distorted.
    for (double& sample : samples) {
        if (limitError_ && std::abs(sample) * lane.errorGain > errorCeiling_)
            lane.errorGain = errorCeiling_ / std::abs(sample);
        sample *= lane.errorGain;
    }
}

void Voice::advance(std::size_t samples) noexcept {
    // An algorithm that rounds only once takes the level itself, from the very sample at which that holds
    // still.
    std::size_t unscaled = samples;
    if (filter_ == Filter::none && source_.signal.appliesGain())
        unscaled = static_cast<std::size_t>(std::min<std::uint64_t>(samples, gain_.samplesLeft()));
    renderLanes(0, unscaled, 1);
    renderLanes(unscaled, samples, gain_.target());
    for (Lane& lane : std::span(lanes_).first(laneCount_)) {
        const auto out = std::span(lane.samples).first(unscaled);
        if (source_.signal.signal().method.errorOnly)
            raiseError(lane, out);
        gain_.apply(out);
    }
    gain_.advance(samples);
}

bool Voice::sounds(std::size_t channel) const noexcept {
    return channel < channels_.size() && channels_[channel].sign != 0;
}

void Voice::copyTo(std::size_t channel, std::span<double> out) const noexcept {
    const double* const samples = lanes_[laneOf_[channel]].samples.data();
    if (!sounds(channel))
        std::ranges::fill(out, 0.0);
    else if (channels_[channel].sign > 0)
        std::copy_n(samples, out.size(), out.begin());
    else
        std::transform(samples, samples + out.size(), out.begin(), [](double sample) { return 0 - sample; });
}

double Voice::errorGain() const noexcept {
    return lanes_[0].errorGain;
}

} // namespace sinewright
