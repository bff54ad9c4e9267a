#pragma once

#include "engine/Generator.h"
#include "listening/Playback.h"
#include "model/SharedSettings.h"
#include "model/Tap.h"
#include "output/Fade.h"

#include <chrono>

namespace sinewright::model {

/// What a host says about one block.
struct BlockContext {
    std::optional<std::int64_t> timeline; ///< The block's first sample, while the transport rolls.
    bool offline = false;
    bool bypassed = false;
};

/// The audio thread's side of an instrument: it plays the shared settings, mixes with the input, and feeds
/// the tap. process() never allocates, locks or throws.
class Player {
public:
    Player(SharedSettings& settings, Tap& tap) : settings_(settings), tap_(tap) {}

    /// The audio thread, for float or double. An output may be the same memory as its input.
    template <class Sample>
    void process(std::span<const Sample* const> inputs, std::span<Sample* const> outputs, std::size_t frames,
                 const BlockContext& context = {}) noexcept;

    // The message thread.

    /// Plays a cue in place of the settings' signal or, given none, that signal again. Of the settings, only
    /// Output, the mutes and the polarities act on a cue, and Level as a ceiling. An offline bounce ignores
    /// it. During a blind one the tap gets nothing, and the input is not passed.
    void audition(const std::optional<listening::Cue>& cue) noexcept;
    /// A number that no earlier cue has had.
    [[nodiscard]] std::uint32_t nextTake() noexcept { return ++takes_; }

    // Thread-safe and real-time safe.

    /// Makes the next block begin afresh and fade in. For when the stream has stopped.
    void rewind() noexcept { rewound_ = true; }
    /// While muted, the signal fades out and stays silent, whatever the settings.
    void setMuted(bool muted) noexcept { muted_ = muted; }
    [[nodiscard]] bool isSilent() const noexcept { return silent_; }
    /// Whether a live stream is under way, so that someone may be listening.
    [[nodiscard]] bool isRunning() const noexcept;
    [[nodiscard]] bool isBypassed() const noexcept { return bypassed_; }
    /// The pitch of the cue, or zero if there is none; and whether it is an error with no tone.
    [[nodiscard]] std::pair<double, bool> auditioned() const noexcept { return {cueHz_, cueIsError_}; }
    /// See Generator::errorGainDb().
    [[nodiscard]] double errorGainDb() const noexcept { return errorGainDb_; }

private:
    static constexpr std::size_t chunk = 256;
    using Chunk = std::array<double, chunk>;

    void follow(const BlockContext& context) noexcept;
    void followCue(bool afresh, bool changed) noexcept;
    void renderCue(std::span<double* const> channels, std::size_t frames) noexcept;
    void render(std::size_t channels, std::size_t frames, bool bypassed) noexcept;
    template <class Sample>
    void mix(const Chunk& signal, const Sample* input, Sample* output, std::size_t frames) const noexcept;

    SharedSettings& settings_;
    Tap& tap_;
    Generator generator_;
    const Setup* setup_ = nullptr;
    bool rolling_ = false, offline_ = false, muting_ = false;
    Fade signalFade_, inputFade_;
    LatestValue<std::optional<listening::Cue>> cues_;
    std::uint32_t takes_ = 0;
    std::optional<listening::Cue> cue_;
    listening::Playback playback_;
    Fade ownFade_; // Of the settings' signal. A cue sounds only while this is shut.
    bool auditioning_ = false, blind_ = false;
    Chunk signalGain_{}, inputGain_{};
    std::array<Chunk, IoConfig::mostChannels> signals_{};

    std::atomic<bool> rewound_{true}, muted_{false}, silent_{true}, bypassed_{false};
    std::atomic<bool> cueIsError_{false};
    std::atomic<double> cueHz_{0}, errorGainDb_{0}, liveSeconds_{0};
    std::atomic<std::chrono::steady_clock::time_point> lastBlock_;
};

} // namespace sinewright::model
