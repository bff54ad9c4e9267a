#include "audio/Stream.h"

#include "audio/PathWarnings.h"
#include "audio/QuietErrors.h"
#include "text/Errors.h"
#include "text/Text.h"

#include <fmt/format.h>
#include <portaudio.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <limits>
#include <thread>

namespace sinewright {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::size_t blockFrames = 1024;
constexpr auto longestSilence = std::chrono::seconds(5);

/// 24-bit codes travel in the top of 32, since PortAudio's own 24-bit converters are biased.
PaSampleFormat carrierOf(SampleFormat format) noexcept {
    return format == SampleFormat::s16 ? paInt16 : integerBits(format) != 0 ? paInt32 : paFloat32;
}

std::string whyNot(PaError error, const Device& device, const StreamFormat& format) {
    if (error == paInvalidSampleRate)
        return fmt::format("it does not run at {} Hz; it takes {}", format.rate,
                           fmt::join(AudioSystem::rates(device, format.direction), ", "));
    if (error == paInvalidChannelCount)
        return fmt::format("it has {} channels, not {}", device.channels(format.direction), format.channels);
    return Pa_GetErrorText(error);
}

} // namespace

/// What the audio thread touches. It outlives the Stream if the device will not let go.
struct Stream::Flow {
    StreamFormat format;
    Callback callback;
    std::vector<double> samples = std::vector<double>(blockFrames * format.channels);
    std::vector<double*> channels;
    PaStream* stream = nullptr;
    double latency = 0; // Seconds.
    std::atomic<bool> closing{false};
    std::atomic<std::uint64_t> dropouts{0}, frames{0};
    std::atomic<Clock::time_point> lastHeard{Clock::now()};

    /// Whether more time has passed than the buffer holds. PortAudio does not flag an underrun of a sound
    /// server's stream. A server may pause while the buffer first fills, and loses nothing by it.
    [[nodiscard]] bool cameTooLate(std::size_t count) const noexcept {
        const double waited = std::chrono::duration<double>(Clock::now() - lastHeard.load()).count();
        const double buffered = latency * format.rate + static_cast<double>(count);
        return static_cast<double>(frames) > 2 * buffered && waited * format.rate > buffered;
    }

    template <class Sample>
    void exchange(const Sample* input, Sample* output, std::size_t count) noexcept {
        constexpr double scale = std::is_integral_v<Sample> ? -1.0 * std::numeric_limits<Sample>::min() : 1;
        constexpr double top = std::is_integral_v<Sample> ? std::numeric_limits<Sample>::max() : 1;
        while (count > 0) {
            const std::size_t block = std::min(count, blockFrames);
            for (std::size_t frame = 0; input != nullptr && frame < block; ++frame)
                for (double* channel : channels)
                    channel[frame] = *input++ / scale;
            callback(channels, block);
            for (std::size_t frame = 0; output != nullptr && frame < block; ++frame)
                for (const double* channel : channels)
                    *output++ = static_cast<Sample>(std::clamp(channel[frame] * scale, -scale, top));
            frames += block;
            count -= block;
        }
    }

    template <class Sample>
    static int onBlock(const void* input, void* output, unsigned long count,
                       const PaStreamCallbackTimeInfo* /*times*/, PaStreamCallbackFlags status,
                       void* self) noexcept {
        Flow& flow = *static_cast<Flow*>(self);
        if (flow.closing) {
            std::fill_n(static_cast<Sample*>(output), output != nullptr ? count * flow.format.channels : 0,
                        Sample{});
            return paAbort;
        }
        if ((status & ~paPrimingOutput) != 0 || flow.cameTooLate(count))
            ++flow.dropouts;
        flow.exchange(static_cast<const Sample*>(input), static_cast<Sample*>(output), count);
        flow.lastHeard = Clock::now();
        return paContinue;
    }
};

Stream::Stream(AudioSystem& system, const Device& device, const StreamFormat& format, Callback callback)
    : system_(system), name_(quoted(device.name)), flow_(new Flow{format, std::move(callback)}) {
    for (std::size_t channel = 0; channel < format.channels; ++channel)
        flow_->channels.push_back(&flow_->samples[channel * blockFrames]);
    const PaSampleFormat carrier = carrierOf(format.format);
    const PaStreamParameters parameters{device.index, static_cast<int>(format.channels), carrier,
                                        format.latencySeconds, nullptr};
    const bool input = format.direction == Direction::input;
    const QuietErrors quiet;
    PaError error =
        Pa_OpenStream(&flow_->stream, input ? &parameters : nullptr, input ? nullptr : &parameters,
                      format.rate, paFramesPerBufferUnspecified, paDitherOff,
                      carrier == paInt16   ? Flow::onBlock<std::int16_t>
                      : carrier == paInt32 ? Flow::onBlock<std::int32_t>
                                           : Flow::onBlock<float>,
                      flow_.get());
    if (error == paNoError) {
        const PaStreamInfo& info = *Pa_GetStreamInfo(flow_->stream);
        flow_->latency = input ? info.inputLatency : info.outputLatency;
        // PortAudio settles for a rate that is merely near, which would put the frequency out.
        const bool exact = std::abs(info.sampleRate - format.rate) < 1e-3;
        error = exact ? Pa_StartStream(flow_->stream) : paInvalidSampleRate;
        if (error != paNoError)
            close();
    }
    if (error != paNoError)
        throw IoError(fmt::format("cannot open device {}: {}", name_, whyNot(error, device, format)));
    warnings_ = pathWarnings(device, format);
    flow_->lastHeard = Clock::now();
}

Stream::~Stream() {
    close();
}

void Stream::close() noexcept {
    const QuietErrors quiet;
    flow_->closing = true;
    std::packaged_task<void()> closer([flow = flow_] { Pa_CloseStream(flow->stream); });
    const std::future<void> closed = closer.get_future();
    std::thread(std::move(closer)).detach();
    if (closed.wait_for(longestSilence) != std::future_status::ready)
        system_.stuck_ = true;
}

std::uint64_t Stream::dropouts() const noexcept {
    return flow_->dropouts;
}
std::uint64_t Stream::frames() const noexcept {
    return flow_->frames;
}

std::uint64_t Stream::drainFrames() const noexcept {
    const double latency = std::max(flow_->latency, flow_->format.latencySeconds);
    return static_cast<std::uint64_t>((1.5 * latency + 0.05) * flow_->format.rate);
}

bool Stream::isAlive() const noexcept {
    if (Clock::now() - flow_->lastHeard.load() > longestSilence) // This process may only have been paused.
        std::this_thread::sleep_for(std::chrono::milliseconds(300));
    return Pa_IsStreamActive(flow_->stream) == 1 && Clock::now() - flow_->lastHeard.load() <= longestSilence;
}

void Stream::checkAlive() const {
    if (!isAlive())
        throw IoError(
            fmt::format("device {} has stopped: it was unplugged, or its sound server has gone", name_));
}

} // namespace sinewright
