#pragma once

#include "listening/Blend.h"

#include <memory>
#include <optional>

namespace sinewright::listening {

/// What is to be heard. A plain value, for handing to an audio thread.
struct Cue {
    Pair pair{};
    std::optional<std::size_t> side; ///< Silence if there is none.
    std::optional<Mix> mix;          ///< For the first side.
    /// A cue of another take is reached through the gap. In the same one only the mix and the level count.
    std::uint32_t take = 0;
    /// Both sides are then made all the time, so that the processor's load gives neither away, and they
    /// start again after matchedSeconds.
    bool blind = false;
    double levelDbfs = -20;
    SampleFormat format = SampleFormat::f64; ///< Integers always get TPDF dither.
};

/// Plays cues. Every switch is the same: a fade out, a silence, and a fade in from the new tone's first
/// sample. It claims all its memory when it is made. After that nothing here allocates, locks or throws, and
/// one thread at a time may call it.
class Playback {
public:
    static constexpr double fadeSeconds = 0.02, gapSeconds = 0.06;

    Playback();
    ~Playback();
    Playback(const Playback&) = delete;
    Playback& operator=(const Playback&) = delete;

    void play(const Cue& cue) noexcept;
    /// While it is shut, it fades out and stays silent, whatever the cue.
    void setOpen(bool open) noexcept;
    /// Each channel's sign, or zero to mute it, and a level that no cue may pass. Both glide.
    void setOutput(std::span<const ChannelPlan> channels, double highestDbfs) noexcept;
    /// Falls silent at once. For when the stream has stopped.
    void rewind() noexcept;

    void render(std::span<double* const> channels, std::size_t frames) noexcept;

    /// Whether nothing is sounding or about to.
    [[nodiscard]] bool isSilent() const noexcept;
    /// Whether the tone has faded in, and no switch is due.
    [[nodiscard]] bool isSteady() const noexcept;
    /// Whether a blind cue is due or still sounding.
    [[nodiscard]] bool isBlind() const noexcept;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace sinewright::listening
