#pragma once

#include "engine/SampleRing.h"

#include <array>

namespace sinewright::model {

/// Where two channels leave an audio thread to be looked at. The input and the output have a ring each,
/// since a sound device may serve them on two threads.
class Tap {
public:
    /// Which signal. One word, so that it changes whole.
    struct alignas(4) Point {
        std::uint8_t channel = 0, second = 0;
        bool input = false;
        bool open = false;
    };

    /// A ring holds so many values for each sample: the channel, the second channel and the position.
    static constexpr std::size_t frameSize = 3;

    std::atomic<Point> point;
    /// Counted by the audio thread: each makes the samples before it unlike those after.
    std::atomic<std::uint32_t> changes{0};
    /// Set by the audio thread: the generator's position at the start of the block that it is making.
    std::atomic<std::uint64_t> position{0};
    /// Whether the input comes in those same blocks, as in a host. If not, its positions are only near.
    std::atomic<bool> inputInStep{false};

    [[nodiscard]] SampleRing& ring(bool input) noexcept { return input ? input_ : output_; }

    /// The audio thread of that direction: passes on the channels that are wanted, if they are among these.
    template <class Sample>
    void feed(bool input, std::span<Sample* const> channels, std::size_t frames) noexcept {
        const Point wanted = point;
        if (!wanted.open || wanted.input != input ||
            std::max(wanted.channel, wanted.second) >= channels.size())
            return;
        const std::uint64_t start = position;
        constexpr std::size_t chunk = 256;
        std::array<double, frameSize * chunk> block{};
        for (std::size_t done = 0; done < frames; done += chunk) {
            const std::size_t count = std::min(chunk, frames - done);
            for (std::size_t at = 0; at < count; ++at) {
                block[frameSize * at] = channels[wanted.channel][done + at];
                block[frameSize * at + 1] = channels[wanted.second][done + at];
                block[frameSize * at + 2] = static_cast<double>(static_cast<std::int64_t>(start + done + at));
            }
            ring(input).write(std::span(block).first(frameSize * count));
        }
    }

private:
    static_assert(std::atomic<Point>::is_always_lock_free);
    static constexpr std::size_t capacity = frameSize << 17U;

    SampleRing input_{capacity}, output_{capacity};
};

} // namespace sinewright::model
