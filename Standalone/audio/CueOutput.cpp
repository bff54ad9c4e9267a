#include "audio/CueOutput.h"

#include <thread>

namespace sinewright::audio {
namespace {

/// A key must be heard at once, or the two sounds cannot be compared.
constexpr double latencySeconds = 0.1;

} // namespace

CueOutput::CueOutput(AudioSystem& system, const Device& device, const Plan& plan)
    : rate_(plan.tuner.rate), stream_(system, device,
                                      {.direction = Direction::output,
                                       .rate = rate_,
                                       .channels = static_cast<std::uint32_t>(plan.sound.channels.size()),
                                       .format = plan.format,
                                       .latencySeconds = latencySeconds}) {
    playback_.setOutput(plan.sound.channels, plan.levelDbfs);
}

void CueOutput::start() {
    stream_.start(
        [this](std::span<double* const> channels, std::size_t frames) { render(channels, frames); });
}

void CueOutput::render(std::span<double* const> channels, std::size_t frames) noexcept {
    if (const listening::Cue* cue = cues_.take())
        playback_.play(*cue);
    playback_.render(channels, frames);
}

void CueOutput::play(const listening::Cue& cue) noexcept {
    cues_.publish(cue);
    cuedAt_ = stream_.frames();
}

double CueOutput::secondsPlayed() const noexcept {
    return static_cast<double>(stream_.frames() - cuedAt_) / rate_;
}

void CueOutput::finish() {
    play({});
    // One block may be under way with the last cue, and no block is longer than the device's buffer.
    const double seconds = listening::Playback::fadeSeconds + latencySeconds +
                           static_cast<double>(stream_.drainFrames()) / rate_;
    while (secondsPlayed() < seconds) {
        stream_.checkAlive();
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
}

} // namespace sinewright::audio
