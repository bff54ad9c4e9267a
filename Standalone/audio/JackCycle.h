#pragma once

#include <chrono>

namespace sinewright::audio {

/// JACK serves all our streams in turn, in one cycle on one thread. PortAudio does not say which cycle a
/// block belongs to, so this works it out. Only that thread may use it.
class JackCycle {
public:
    using Time = std::chrono::steady_clock::time_point;

    /// What one stream saw last.
    struct Seen {
        double stamp = -1;
        Time began;
    };

    /// When the cycle of a block began. PortAudio may cut a cycle into several blocks, which then have one
    /// `stamp`.
    [[nodiscard]] Time beginBlock(Seen& seen, double stamp, double blockSeconds, Time now) noexcept {
        if (stamp != seen.stamp) {
            // A stream that has just started has seen no cycle, so only the wait shows a new one. Within a
            // cycle there is none, however long the streams before it took.
            const double waited = std::chrono::duration<double>(now - lastEnded_).count();
            if (began_ == seen.began || waited > blockSeconds / 2)
                began_ = now;
            seen = {stamp, began_};
        }
        return seen.began;
    }

    void endBlock(Time now) noexcept { lastEnded_ = now; }

private:
    Time began_, lastEnded_;
};

} // namespace sinewright::audio
