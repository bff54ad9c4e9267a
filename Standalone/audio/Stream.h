#pragma once

#include "audio/AudioSystem.h"
#include "audio/Flow.h"

#include <memory>

namespace sinewright::audio {

/// Samples flowing to or from one device, for as long as this lives. For both directions, make two.
/// Codes pass unchanged, as code / 2^(D-1), provided that an output is given them in format().
/// Not thread-safe, except where it says so. Throws IoError.
class Stream {
public:
    using Callback = Flow::Callback;

    /// Opens the device, with as many channels as it needs. Nothing flows until start(). `system` must
    /// outlive this.
    Stream(AudioSystem& system, const Device& device, const StreamFormat& format);
    /// Opens and starts it, for a signal that is already planned: it refuses an output that needs another
    /// format.
    Stream(AudioSystem& system, const Device& device, const StreamFormat& format, Callback callback);
    /// Stops at once, dropping what is queued. It returns even if the device has gone.
    ~Stream();
    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;

    /// That in which an output's signal must be made, or an input's arrives.
    [[nodiscard]] SampleFormat format() const noexcept { return format_.format; }
    [[nodiscard]] const DeviceFormat& deviceFormat() const noexcept { return driver_->setup().device; }
    /// Ways in which the samples are not as asked, or may not be: resampling, fewer bits, a volume control.
    [[nodiscard]] const std::vector<std::string>& warnings() const noexcept { return warnings_; }

    /// Once, and before any of the calls below.
    void start(Callback callback);

    /// Underruns and overruns so far. Any thread.
    [[nodiscard]] std::uint64_t dropouts() const noexcept { return flow_->dropouts(); }
    /// The frames that have passed through the callback. Any thread.
    [[nodiscard]] std::uint64_t frames() const noexcept { return flow_->frames(); }
    /// The frames that must follow a sample before it is sure to have been played.
    [[nodiscard]] std::uint64_t drainFrames() const noexcept;
    /// How many seconds after the other stream's frame this one's is at its converter, as far as the system
    /// reports its buffers. Empty until it has.
    [[nodiscard]] std::optional<double> timeOf(std::uint64_t frame, const Stream& other,
                                               std::uint64_t othersFrame) const;

    /// False once the device has stopped, or has exchanged no block for five seconds.
    [[nodiscard]] bool isAlive() const noexcept;
    /// Throws if it is not.
    void checkAlive() const;

private:
    std::string name_;
    StreamFormat format_;
    std::unique_ptr<Flow> flow_;
    std::unique_ptr<Driver> driver_;
    std::vector<std::string> warnings_;
};

} // namespace sinewright::audio
