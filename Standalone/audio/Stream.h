#pragma once

#include "audio/AudioSystem.h"
#include "output/SampleFormat.h"

#include <functional>
#include <memory>
#include <span>

namespace sinewright {

struct StreamFormat {
    Direction direction = Direction::output;
    std::uint32_t rate = 48000;
    std::uint32_t channels = 2;
    SampleFormat format = SampleFormat::s24; ///< No device takes f64; it travels as f32.
    double latencySeconds = 0.2;
};

/// Samples flowing to or from one device, for as long as this lives. For both directions, make two.
/// Codes pass unchanged, as code / 2^(D-1): PortAudio's own dither and converters are kept out of the way.
/// One thread. Throws IoError.
class Stream {
public:
    /// On the audio thread: fills the channels of an output, or reads those of an input.
    using Callback = std::function<void(std::span<double* const> channels, std::size_t frames)>;

    Stream(AudioSystem& system, const Device& device, const StreamFormat& format, Callback callback);
    /// Stops at once, dropping what is queued. It returns even if the device has gone.
    ~Stream();
    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;

    /// Underruns and overruns so far. Any thread.
    [[nodiscard]] std::uint64_t dropouts() const noexcept;
    /// The frames that have passed through the callback. Any thread.
    [[nodiscard]] std::uint64_t frames() const noexcept;
    /// The frames that must follow a sample before it is sure to have been played.
    [[nodiscard]] std::uint64_t drainFrames() const noexcept;

    /// False once the device has stopped, or has been mute for five seconds.
    [[nodiscard]] bool isAlive() const noexcept;
    /// Throws if it is not.
    void checkAlive() const;

    /// Ways in which the system alters the samples, or may: resampling, fewer bits, a volume control.
    [[nodiscard]] const std::vector<std::string>& warnings() const noexcept { return warnings_; }

private:
    struct Flow;

    void close() noexcept;

    AudioSystem& system_;
    std::string name_;
    std::shared_ptr<Flow> flow_;
    std::vector<std::string> warnings_;
};

} // namespace sinewright
