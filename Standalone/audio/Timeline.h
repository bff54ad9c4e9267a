#pragma once

#include "engine/LatestValue.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <optional>
#include <span>

namespace sinewright::audio {

/// Places a stream's frames in time, from what its driver says of each block.
class Timeline {
public:
    using Clock = std::chrono::steady_clock;

    /// What a driver's times count from.
    struct Moment {
        Clock::time_point time;
        /// It is the start of a cycle in which one thread serves several streams, and each is given this
        /// time.
        bool isCycle = false;

        friend bool operator==(const Moment&, const Moment&) = default;
    };

    /// The audio thread: the frame that is `position` seconds into the stream is at the converter `ahead`
    /// seconds after that moment.
    void note(double position, double ahead, Moment from) noexcept;

    /// The audio thread: after a dropout, the earlier notes no longer hold.
    void restart() noexcept { written_.count = 0; }

    /// One other thread: how many seconds after the other stream's first frame this one's was at its
    /// converter, as the latest blocks have it. Empty until both have a note.
    [[nodiscard]] std::optional<double> startAfter(const Timeline& other) const;

private:
    struct Note {
        Moment from;
        double origin = 0; // When frame 0 was at the converter, in seconds on the clock.
    };

    struct Notes {
        // Their median ignores a thread that was woken late, and is too recent for a clock to have drifted.
        std::array<Note, 9> latest{};
        std::size_t count = 0;

        [[nodiscard]] std::span<const Note> known() const noexcept {
            return std::span(latest).first(std::min(count, latest.size()));
        }
    };

    [[nodiscard]] std::span<const Note> read() const noexcept;

    Notes written_; // The audio thread's.
    mutable LatestValue<Notes> handedOver_;
    mutable Notes read_; // The other thread's.
};

} // namespace sinewright::audio
