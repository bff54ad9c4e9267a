#pragma once

#include "files/captures/ChannelLevels.h"

// The two libraries that decode sound files, and what they share. Each function throws InputError.
namespace sinewright::captures {

/// Takes the chosen part of the chosen channel from the frames that a decoder hands over.
class FrameCollector {
public:
    /// `frames` is the file's length, if it states one.
    FrameCollector(std::size_t channels, std::optional<std::uint64_t> frames, const CaptureOptions& options);

    [[nodiscard]] std::size_t stillWanted() const noexcept { return wanted_ - capture_.samples.size(); }

    /// The number of the next frame that is wanted.
    [[nodiscard]] std::uint64_t position() const noexcept {
        return options_->start + capture_.samples.size();
    }

    /// `valueOf` takes a channel.
    template <class ValueOf>
    void add(ValueOf valueOf) {
        capture_.samples.push_back(valueOf(channel_));
        for (std::size_t other = 0; levels_.size() > 1 && other < levels_.size(); ++other)
            levels_[other].add(valueOf(other));
    }

    void addFrames(std::span<const double> interleaved);

    /// The samples as they were decoded, after this `description`. Refuses a file that ended early.
    [[nodiscard]] Capture finish(std::string_view description);

    [[noreturn]] void refuseAsDamaged() const;

private:
    const CaptureOptions* options_;
    std::size_t channel_;
    bool lengthKnown_;
    std::size_t wanted_;
    std::vector<Spread> levels_;
    Capture capture_;
};

/// Empty if libsndfile cannot open it.
[[nodiscard]] std::optional<Capture> readWithSndfile(std::string_view bytes, std::string_view kind,
                                                     const CaptureOptions& options);

/// FLAC of any word length, bare or in Ogg. libsndfile has only 8, 16 and 24 bits.
[[nodiscard]] Capture readFlac(std::string_view bytes, bool inOgg, const CaptureOptions& options);

} // namespace sinewright::captures
