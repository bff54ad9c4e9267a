#pragma once

#include "audio/Driver.h"
#include "audio/Timeline.h"

#include <atomic>
#include <chrono>
#include <functional>
#include <span>

namespace sinewright::audio {

/// The audio thread's side of a stream. It turns a driver's words into doubles or back, and counts dropouts.
class Flow {
public:
    using Clock = std::chrono::steady_clock;
    /// On the audio thread: fills the channels of an output, or reads those of an input.
    using Callback = std::function<void(std::span<double* const> channels, std::size_t frames)>;

    Flow(const StreamFormat& format, const DriverSetup& setup, Callback callback);

    /// The audio thread: fills a block for an output. Channels beyond the stream's are silent.
    void play(std::byte* words, std::size_t frames) noexcept;
    /// The audio thread: takes a block from an input.
    void record(const std::byte* words, std::size_t frames) noexcept;
    /// The audio thread: the device has lost or lacked samples since the last block.
    void noteDropout() noexcept {
        noted_ = true;
        timeline_.restart();
    }
    /// The audio thread: the next block's first frame is at the converter this many seconds from now, which
    /// for an input is negative.
    void noteTime(double ahead) noexcept { timeline_.note(position(), ahead, {Clock::now()}); }
    /// The same, counted from the start of a cycle in which this thread serves other streams too.
    void noteTimeInCycle(double ahead, Clock::time_point began) noexcept {
        timeline_.note(position(), ahead, {began, true});
    }
    /// The audio thread: whether the buffer has been through twice. A sound server may pause while it first
    /// fills, and loses nothing by it.
    [[nodiscard]] bool isPastStartUp() const noexcept;

    /// Any thread. Later blocks are silent, or ignored, and do not reach the callback.
    void close() noexcept { closed_ = true; }

    // Any thread.
    [[nodiscard]] std::uint64_t dropouts() const noexcept { return dropouts_; }
    [[nodiscard]] std::uint64_t frames() const noexcept { return frames_; }
    [[nodiscard]] std::uint64_t longestBlock() const noexcept { return longestBlock_; }
    [[nodiscard]] Clock::duration sinceLastBlock() const noexcept { return Clock::now() - lastBlock_.load(); }

    /// One thread, other than the audio thread.
    [[nodiscard]] const Timeline& timeline() const noexcept { return timeline_; }

private:
    /// Calls `part(first, count)` for pieces of a block that fit samples_, and keeps the counts.
    template <class Part>
    void inParts(std::size_t frames, Part part) noexcept;
    [[nodiscard]] bool missedDeadline() const noexcept;
    [[nodiscard]] double position() const noexcept { return static_cast<double>(frames_) / rate_; }

    WordLayout layout_;
    std::optional<double> bufferSeconds_;
    double rate_;
    bool floatsAsCodes_; // An input gives floats where codes are wanted.
    Callback callback_;
    std::vector<double> samples_;
    std::vector<double*> channels_;
    Timeline timeline_;
    bool noted_ = false, countedLastBlock_ = false;
    std::atomic<bool> closed_{false};
    std::atomic<std::uint64_t> dropouts_{0}, frames_{0}, longestBlock_{0};
    std::atomic<Clock::time_point> lastBlock_{Clock::now()};
};

} // namespace sinewright::audio
