#include "listening/Playback.h"

#include "listening/detail/ToneSource.h"
#include "nco/Decibels.h"
#include "output/Fade.h"
#include "output/Gain.h"
#include "output/Quantiser.h"

namespace sinewright::listening {
namespace {

constexpr std::size_t blockLength = 256;
using Block = std::array<double, blockLength>;

/// A tone made as its fundamental and its error, each with a gain of its own.
class Mixer {
public:
    void begin(const Tone& tone, const Mix& mix) noexcept {
        errors_.begin(errorOf(tone));
        sines_.begin(idealOf(tone));
        cosines_.begin(idealOf(tone), Phase::quarter());
        inError_ = mix.inError;
        fundamental_ = codePeak(codeBits(tone.method)) + mix.inError;
        plannedPeak_ = worstPeak_ = mix.errorPeak;
        toneGain_ = Gain(mix.tone);
        errorGain_ = Gain(mix.error);
    }

    void moveTo(const Mix& mix, std::uint64_t samples) noexcept {
        toneGain_.moveTo(mix.tone, samples);
        errorGain_.moveTo(mix.error, samples);
    }

    void render(std::span<double> out) noexcept {
        errors_.render(out);
        sines_.render(std::span(sine_).first(out.size()));
        cosines_.render(std::span(cosine_).first(out.size()));
        read(toneGain_, std::span(toneShare_).first(out.size()));
        read(errorGain_, std::span(errorShare_).first(out.size()));
        for (std::size_t at = 0; at < out.size(); ++at) {
            const double error = out[at] - (inError_.real() * sine_[at] + inError_.imag() * cosine_[at]);
            worstPeak_ = std::max(worstPeak_, std::abs(error));
            // A recursion's error grows without end. Up to the real mix that is the algorithm's own sound.
            const bool isRaised = errorShare_[at] > 1 || toneShare_[at] < 1;
            const double held = isRaised && worstPeak_ > plannedPeak_ ? plannedPeak_ / worstPeak_ : 1;
            out[at] = toneShare_[at] * (fundamental_.real() * sine_[at] + fundamental_.imag() * cosine_[at]) +
                      errorShare_[at] * held * error;
        }
    }

private:
    static void read(Gain& gain, std::span<double> values) noexcept {
        std::ranges::fill(values, 1.0);
        gain.apply(values);
        gain.advance(values.size());
    }

    ToneSource errors_, sines_, cosines_;
    std::complex<double> inError_, fundamental_;
    double plannedPeak_ = 0, worstPeak_ = 0;
    Gain toneGain_, errorGain_;
    Block sine_{}, cosine_{}, toneShare_{}, errorShare_{};
};

} // namespace

struct Playback::State {
    Cue wanted, playing;
    bool open = true;
    bool sounding = false;
    bool leaving = false; // Once a fade out has begun, it is finished.
    Fade fade;
    std::uint64_t gapLeft = 0, age = 0, position = 0;
    double highestDbfs = 0;
    std::array<double, maxChannels> signs{};
    std::array<Gain, maxChannels> gains;
    std::array<ToneSource, 2> sources;
    Mixer mixer;
    std::array<Block, 2> blocks{};

    State() { signs.fill(1); }

    [[nodiscard]] bool isWanted() const noexcept { return open && wanted.side.has_value(); }
    [[nodiscard]] std::uint64_t samplesIn(double seconds) const noexcept {
        return std::max<std::uint64_t>(std::llround(seconds * playing.pair[0].tone.rate), 1);
    }
    [[nodiscard]] Dither dither() const noexcept {
        return integerBits(playing.format) == 0 ? Dither::none : Dither::tpdf;
    }
    [[nodiscard]] double headroom() const noexcept {
        return Quantiser::headroom(integerBits(playing.format), dither());
    }

    /// The same for both sides, even where one alone would clip.
    [[nodiscard]] double level() const noexcept {
        return std::min(amplitudeOf(std::min(playing.levelDbfs, highestDbfs)),
                        headroom() / std::max(playing.pair[0].peak, playing.pair[1].peak));
    }

    void glide() noexcept {
        const double target = sounding ? level() : 0;
        for (std::size_t channel = 0; sounding && channel < maxChannels; ++channel)
            gains[channel].moveTo(signs[channel] * target, samplesIn(fadeSeconds));
    }

    void begin() noexcept {
        playing = wanted;
        sounding = true;
        leaving = false;
        age = 0;
        fade = Fade(samplesIn(fadeSeconds), false);
        for (std::size_t side = 0; side < sources.size(); ++side)
            sources[side].begin(playing.pair[side].tone, playing.pair[side].start);
        if (playing.mix)
            mixer.begin(playing.pair[0].tone, *playing.mix);
        const double target = level();
        for (std::size_t channel = 0; channel < maxChannels; ++channel)
            gains[channel] = Gain(signs[channel] * target);
    }

    /// Up to `count` samples of the tone, faded, and none past the end of a fade out.
    std::span<double> sound(std::size_t count) noexcept {
        const std::uint64_t longest = playing.blind ? samplesIn(matchedSeconds - fadeSeconds) : UINT64_MAX;
        leaving = leaving || !isWanted() || wanted.take != playing.take || age >= longest;
        if (!leaving)
            count = static_cast<std::size_t>(std::min<std::uint64_t>(count, longest - age));
        const std::size_t heard = playing.side.value_or(0);
        const auto out = std::span(blocks[heard]).first(count);
        if (playing.mix)
            mixer.render(out);
        for (std::size_t side = 0; !playing.mix && side < sources.size(); ++side)
            if (side == heard || playing.blind)
                sources[side].render(std::span(blocks[side]).first(count));
        age += count;
        for (std::size_t at = 0; at < count; ++at) {
            if (leaving && fade.hasReached(false)) {
                sounding = false;
                gapLeft = samplesIn(gapSeconds);
                return out.first(at);
            }
            out[at] *=
                playing.pair[heard].scale * (!leaving && fade.hasReached(true) ? 1 : fade.next(!leaving));
        }
        return out;
    }

    std::span<double> silence(std::size_t count) noexcept {
        if (gapLeft != 0) {
            count = static_cast<std::size_t>(std::min<std::uint64_t>(count, gapLeft));
            gapLeft -= count;
        }
        blocks[0].fill(0);
        return std::span(blocks[0]).first(count);
    }

    void send(std::span<const double> block, std::size_t channel, std::span<double> out) noexcept {
        std::ranges::copy(block, out.begin());
        gains[channel].apply(out);
        gains[channel].advance(out.size());
        for (const double ceiling = headroom(); double& sample : out)
            sample = std::isnan(sample) ? 0 : std::clamp(sample, -ceiling, ceiling);
        if (const int bits = integerBits(playing.format); bits != 0 && signs[channel] != 0)
            Quantiser().process(bits, Dither::tpdf, CounterRandom{1}.stream(channel), position, out);
    }
};

Playback::Playback() : state_(std::make_unique<State>()) {}
Playback::~Playback() = default;

void Playback::play(const Cue& cue) noexcept {
    State& state = *state_;
    state.wanted = cue;
    if (!state.sounding || cue.take != state.playing.take)
        return;
    state.playing.levelDbfs = cue.levelDbfs;
    state.glide();
    if (cue.mix && state.playing.mix)
        state.mixer.moveTo(*cue.mix, state.samplesIn(fadeSeconds));
}

void Playback::setOpen(bool open) noexcept {
    state_->open = open;
}

void Playback::setOutput(std::span<const ChannelPlan> channels, double highestDbfs) noexcept {
    for (std::size_t channel = 0; channel < maxChannels; ++channel)
        state_->signs[channel] = channel < channels.size() ? channels[channel].sign : 0;
    state_->highestDbfs = highestDbfs;
    state_->glide();
}

void Playback::rewind() noexcept {
    state_->sounding = false;
    state_->gapLeft = 0;
}

void Playback::render(std::span<double* const> channels, std::size_t frames) noexcept {
    State& state = *state_;
    for (std::size_t done = 0; done < frames;) {
        if (!state.sounding && state.gapLeft == 0 && state.isWanted())
            state.begin();
        const bool idle = isSilent();
        const std::size_t most = std::min(blockLength, frames - done);
        const std::span<const double> block = state.sounding ? state.sound(most) : state.silence(most);
        for (std::size_t channel = 0; channel < channels.size(); ++channel) {
            const std::span out(channels[channel] + done, block.size());
            if (idle || channel >= maxChannels)
                std::ranges::fill(out, 0.0);
            else
                state.send(block, channel, out);
        }
        state.position += block.size();
        done += block.size();
    }
}

bool Playback::isSilent() const noexcept {
    return !state_->sounding && !state_->isWanted();
}

bool Playback::isSteady() const noexcept {
    return state_->sounding && !state_->leaving && state_->fade.hasReached(true);
}

bool Playback::isBlind() const noexcept {
    return state_->wanted.blind || (state_->sounding && state_->playing.blind);
}

} // namespace sinewright::listening
