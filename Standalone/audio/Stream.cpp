#include "audio/Stream.h"

#include "audio/NativeAudio.h"
#include "audio/PortAudioDriver.h"
#include "text/Errors.h"
#include "text/Text.h"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <thread>

namespace sinewright::audio {
namespace {

using namespace std::chrono_literals;

/// Longer than a sound server takes to wake a suspended card.
constexpr auto stallTimeout = 5s;
/// Longer than a block lasts, so that a process that was only paused hears from its device again.
constexpr auto recheckDelay = 300ms;

} // namespace

Stream::Stream(AudioSystem& /*system*/, const Device& device, const StreamFormat& format)
    : name_(quoted(device.name)), format_(format),
      driver_(device.portAudioIndex ? openPortAudio(device, format) : openNative(device, format)),
      warnings_(driver_->setup().warnings) {
    if (format.direction == Direction::output) {
        format_.format = deviceFormat().fit(format.format);
        for (std::string& warning : deviceFormat().warnings(device.name, format.format))
            warnings_.push_back(std::move(warning));
    } else {
        const bool floats = integerBits(format.format) == 0 && driver_->setup().layout.word.isFloat;
        format_.format = floats ? SampleFormat::f32 : SampleFormat::s32;
    }
}

Stream::Stream(AudioSystem& system, const Device& device, const StreamFormat& format, Callback callback)
    : Stream(system, device, format) {
    if (format.direction == Direction::output && format_.format != format.format)
        throw IoError(cannotOpen(device, fmt::format("it needs {}", nameOf(format_.format, formatNames))));
    start(std::move(callback));
}

Stream::~Stream() {
    if (flow_)
        flow_->close();
    if (driver_->setup().staysOnItsThread) {
        driver_.reset();
        return;
    }
    // The closing thread owns both, and keeps them if the device will not let go.
    std::packaged_task<void()> closer(
        [flow = std::move(flow_), driver = std::move(driver_)]() mutable { driver.reset(); });
    const std::future<void> closed = closer.get_future();
    std::thread(std::move(closer)).detach();
    closed.wait_for(stallTimeout);
}

void Stream::start(Callback callback) {
    flow_ = std::make_unique<Flow>(format_, driver_->setup(), std::move(callback));
    driver_->start(*flow_);
}

std::uint64_t Stream::drainFrames() const noexcept {
    // A server or a converter adds delay that the driver does not report.
    constexpr double marginFactor = 1.5, marginSeconds = 0.05;
    // JACK's blocks have the server's length, whatever was asked for, and two are on their way.
    const double latency = std::max({driver_->setup().latencySeconds, format_.latencySeconds,
                                     2.0 * static_cast<double>(flow_->longestBlock()) / format_.rate});
    return static_cast<std::uint64_t>((marginFactor * latency + marginSeconds) * format_.rate);
}

std::optional<double> Stream::timeOf(std::uint64_t frame, const Stream& other,
                                     std::uint64_t othersFrame) const {
    const std::optional<double> start = flow_->timeline().startAfter(other.flow_->timeline());
    if (!start)
        return std::nullopt;
    return *start + static_cast<double>(frame) / format_.rate -
           static_cast<double>(othersFrame) / other.format_.rate;
}

bool Stream::isAlive() const noexcept {
    if (flow_->sinceLastBlock() > stallTimeout)
        std::this_thread::sleep_for(recheckDelay);
    return driver_->isRunning() && flow_->sinceLastBlock() <= stallTimeout;
}

void Stream::checkAlive() const {
    if (!isAlive())
        throw IoError(
            fmt::format("device {} has stopped: it was unplugged, or its sound server has gone", name_));
}

} // namespace sinewright::audio
