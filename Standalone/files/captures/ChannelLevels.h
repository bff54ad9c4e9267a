#pragma once

#include "analysis/detail/LargeBuffers.h"
#include "files/captures/Readers.h"

#include <algorithm>
#include <span>

namespace sinewright::captures {

/// The power of values about their mean.
class Spread {
public:
    void add(double value) noexcept {
        origin_ = count_ == 0.0 ? value : origin_; // Keeps a large offset out of the squares.
        sum_ += value - origin_;
        squares_ += (value - origin_) * (value - origin_);
        ++count_;
    }

    [[nodiscard]] double power() const noexcept {
        return count_ > 0.0 ? std::max(squares_ - sum_ * sum_ / count_, 0.0) / count_ : 0.0;
    }

private:
    double origin_ = 0.0;
    double sum_ = 0.0;
    double squares_ = 0.0;
    double count_ = 0.0;
};

/// Says so if another channel is much louder than the measured one, which then may hold only its crosstalk.
/// That is a warning unless the user chose the channel.
void noteLouderChannel(Capture& capture, std::span<const Spread> channels, std::size_t measured,
                       const CaptureOptions& options);

/// Fills the capture with the chosen part of the chosen channel, whose index it returns, and compares its
/// level with the others'. `valueAt` takes a frame and a channel. Throws InputError.
template <class ValueAt>
std::size_t readChannel(Capture& capture, std::uint64_t frames, std::size_t channels,
                        const CaptureOptions& options, ValueAt valueAt) {
    const std::size_t channel = channelToRead(channels, options);
    const std::size_t count = samplesToRead(frames, options);
    makeRoom(capture.samples, count);
    capture.samples.resize(count);
    std::vector<Spread> levels(channels);
    for (std::size_t n = 0; n < capture.samples.size(); ++n) {
        capture.samples[n] = valueAt(options.start + n, channel);
        for (std::size_t other = 0; channels > 1 && other < channels; ++other)
            levels[other].add(valueAt(options.start + n, other));
    }
    setChannel(capture, channel, channels);
    noteLouderChannel(capture, levels, channel, options);
    return channel;
}

} // namespace sinewright::captures
