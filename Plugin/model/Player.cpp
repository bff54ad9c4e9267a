#include "model/Player.h"

#include <utility>

namespace sinewright::model {
namespace {

void fillGains(Fade& fade, bool open, std::span<double> gains) noexcept {
    for (double& gain : gains)
        gain = fade.hasReached(open) ? (open ? 1 : 0) : fade.next(open);
}

} // namespace

bool Player::isRunning() const noexcept {
    // A host that opens a project may run a few blocks before it hands over the state.
    constexpr double settlingSeconds = 1;
    // Longer than any host's block: 8192 samples at 44.1 kHz last 0.19 s.
    constexpr std::chrono::milliseconds longestGap{500};
    return !rewound_ && liveSeconds_ >= settlingSeconds &&
           std::chrono::steady_clock::now() - lastBlock_.load() < longestGap;
}

void Player::audition(const std::optional<listening::Cue>& cue) noexcept {
    cues_.publish(cue);
    cueHz_ = cue ? cue->pair[cue->side.value_or(0)].tone.hertz() : 0;
    // Past this the error may be the stronger, and a meter would take its largest spur for the tone.
    constexpr double faintestTone = 0.5;
    cueIsError_ = cue && cue->mix && cue->mix->tone < faintestTone;
}

void Player::follow(const BlockContext& context) noexcept {
    const Setup* changed = settings_.takeChange(context.offline);
    if (changed != nullptr)
        setup_ = changed;
    const bool rolling = setup_->settings.lockToTimeline && context.timeline.has_value();
    const auto position = static_cast<std::uint64_t>(rolling ? *context.timeline : 0);
    const bool setsOff = rolling && (!rolling_ || context.offline != offline_);
    const bool jumps = setsOff || (rolling && position != generator_.position());
    rolling_ = rolling;
    offline_ = context.offline;
    const bool wasMuting = std::exchange(muting_, muted_);

    // A bounce must owe nothing to what sounded before it. Live, that would click, so there it crossfades.
    const bool afresh = rewound_.exchange(false) || (setsOff && context.offline);
    if (afresh) {
        liveSeconds_ = 0;
        const std::uint64_t tenMilliseconds = std::max(setup_->io.rate / 100, 1U);
        signalFade_ = Fade(tenMilliseconds, !context.bypassed);
        inputFade_ = Fade(tenMilliseconds, context.bypassed || setup_->settings.addToInput);
        generator_.restart(setup_->plan, position);
    } else {
        if (changed != nullptr || (wasMuting && !muting_))
            generator_.update(setup_->plan);
        if (jumps)
            generator_.seek(position);
    }
    if (muting_)
        generator_.stop();
    if (bypassed_.exchange(context.bypassed) != context.bypassed || afresh || jumps || changed != nullptr)
        ++tap_.changes;
    followCue(afresh, changed != nullptr);
}

void Player::followCue(bool afresh, bool changed) noexcept {
    if (const std::optional<listening::Cue>* next = cues_.take()) {
        cue_ = *next;
        playback_.play(cue_.value_or(listening::Cue{}));
        ++tap_.changes;
    }
    const Plan& plan = setup_->plan;
    if (changed && plan.problem.empty())
        playback_.setOutput(plan.sound.channels, plan.levelDbfs);
    // After a change of rate, a cue that has yet to be withdrawn would be at another pitch.
    auditioning_ = cue_ && !offline_ && cue_->pair[0].tone.rate == setup_->io.rate;
    if (afresh || offline_) {
        playback_.rewind();
        ownFade_ = Fade(signalFade_.length(), !auditioning_);
    }
    playback_.setOpen(auditioning_ && plan.output && !muting_);
    blind_ = !offline_ && playback_.isBlind();
    const bool switching =
        !playback_.isSilent() ? !playback_.isSteady() : !ownFade_.hasReached(!auditioning_);
    if (switching || blind_)
        ++tap_.changes;
}

void Player::renderCue(std::span<double* const> channels, std::size_t frames) noexcept {
    if (ownFade_.hasReached(false) && (auditioning_ || !playback_.isSilent()))
        return playback_.render(channels, frames);
    if (ownFade_.hasReached(true) && !auditioning_)
        return;
    Chunk gains{};
    fillGains(ownFade_, !auditioning_, std::span(gains).first(frames));
    for (double* channel : channels)
        std::transform(channel, channel + frames, gains.begin(), channel, std::multiplies());
}

void Player::render(std::size_t channels, std::size_t frames, bool bypassed) noexcept {
    std::array<double*, IoConfig::mostChannels> starts{};
    std::ranges::transform(signals_, starts.begin(), [](Chunk& signal) { return signal.data(); });
    generator_.render(std::span(starts).first(channels), frames);
    if (setup_->plan.format == SampleFormat::f32)
        for (Chunk& signal : std::span(signals_).first(channels))
            for (double& sample : std::span(signal).first(frames))
                sample = static_cast<float>(sample);
    renderCue(std::span(starts).first(channels), frames);
    fillGains(signalFade_, !bypassed, std::span(signalGain_).first(frames));
    fillGains(inputFade_, bypassed || (setup_->settings.addToInput && !blind_),
              std::span(inputGain_).first(frames));
}

template <class Sample>
void Player::mix(const Chunk& signal, const Sample* input, Sample* output,
                 std::size_t frames) const noexcept {
    for (std::size_t at = 0; at < frames; ++at) {
        // An input that is being replaced is not read: zero times its NaN would be a NaN.
        const double passed = input != nullptr && inputGain_[at] != 0 ? inputGain_[at] * input[at] : 0;
        output[at] = static_cast<Sample>(signalGain_[at] * signal[at] + passed);
    }
}

template <class Sample>
void Player::process(std::span<const Sample* const> inputs, std::span<Sample* const> outputs,
                     std::size_t frames, const BlockContext& context) noexcept {
    if (frames == 0)
        return;
    follow(context);
    tap_.position = generator_.position();
    tap_.inputInStep = !inputs.empty();
    if (!blind_) // The input may be the output again.
        tap_.feed(true, inputs, frames);
    const std::size_t channels = std::min(outputs.size(), signals_.size());
    for (std::size_t done = 0; done < frames; done += chunk) {
        const std::size_t count = std::min(chunk, frames - done);
        render(channels, count, context.bypassed);
        for (std::size_t channel = 0; channel < channels; ++channel)
            mix(signals_[channel], channel < inputs.size() ? inputs[channel] + done : nullptr,
                outputs[channel] + done, count);
    }
    for (Sample* unused : outputs.subspan(channels))
        std::fill_n(unused, frames, Sample{});
    if (!blind_)
        tap_.feed(false, outputs, frames);
    silent_ = generator_.isSilent() && playback_.isSilent();
    errorGainDb_ = generator_.errorGainDb();
    liveSeconds_ = context.offline ? 0 : liveSeconds_ + static_cast<double>(frames) / setup_->io.rate;
    lastBlock_ = std::chrono::steady_clock::now();
}

template void Player::process(std::span<const float* const>, std::span<float* const>, std::size_t,
                              const BlockContext&) noexcept;
template void Player::process(std::span<const double* const>, std::span<double* const>, std::size_t,
                              const BlockContext&) noexcept;

} // namespace sinewright::model
