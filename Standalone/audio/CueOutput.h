#pragma once

#include "audio/Stream.h"
#include "engine/LatestValue.h"
#include "listening/Playback.h"

namespace sinewright::audio {

/// An output that plays the cues of a listening test, with silence between. Not thread-safe.
class CueOutput {
public:
    /// Opens for the rate, channels and format of `plan`, whose mutes, polarities and level it keeps to.
    /// Throws IoError, as do the rest.
    CueOutput(AudioSystem& system, const Device& device, const Plan& plan);

    [[nodiscard]] const Stream& stream() const noexcept { return stream_; }

    /// Once, before the rest. Silence flows from now on.
    void start();
    void play(const listening::Cue& cue) noexcept;
    /// The time that the device has been given since the last cue.
    [[nodiscard]] double secondsPlayed() const noexcept;
    /// Fades out, and waits until the output is surely silent.
    void finish();

private:
    void render(std::span<double* const> channels, std::size_t frames) noexcept;

    std::uint32_t rate_;
    std::uint64_t cuedAt_ = 0;
    LatestValue<listening::Cue> cues_;
    listening::Playback playback_; // The audio thread's.
    Stream stream_;                // Last, so that it stops first.
};

} // namespace sinewright::audio
