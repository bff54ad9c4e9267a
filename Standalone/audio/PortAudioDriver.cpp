#include "audio/PortAudioDriver.h"

#include "audio/JackCycle.h"
#include "audio/NativeAudio.h"
#include "audio/PortAudioStream.h"
#include "text/Errors.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <thread>

namespace sinewright::audio {
namespace {

// PortAudio is global to the process, and so are these.
/// Once JACK has gone, PortAudio fails an assertion if a stream of it is opened or closed, or if it is ended.
std::atomic<bool> jackWasLost{false};
JackCycle jackCycle;

std::shared_ptr<void>& jackWatch() {
    static auto& watch = *new std::shared_ptr<void>; // Never destroyed: a frozen server would hang the exit.
    return watch;
}

const PaDeviceInfo& infoOf(const Device& device) {
    return *Pa_GetDeviceInfo(device.portAudioIndex.value_or(0));
}

std::uint32_t channelsToOpen(const Device& device, Direction direction, std::uint32_t used) {
    return std::max(used, std::min(minUnmixedChannels, device.side(direction).channels));
}

PaHostApiTypeId hostApiOf(const Device& device) {
    return Pa_GetHostApiInfo(infoOf(device).hostApi)->type;
}

class PortAudioDriver final : public Driver {
public:
    PortAudioDriver(const Device& device, const StreamFormat& format)
        : device_(device), format_(format), isJack_(hostApiOf(device) == paJACK), stream_(open()) {
        if (isJack_) {
            // The stream's figure is the port's less one block, unsigned: zero, or a day. And JACK flags
            // every cycle that a client misses, so its blocks need no timing.
            setup_.latencySeconds = format.direction == Direction::input
                                        ? infoOf(device).defaultHighInputLatency
                                        : infoOf(device).defaultHighOutputLatency;
        } else {
            setup_.latencySeconds = stream_.latencySeconds(format.direction);
            // The figure leaves out the block in hand, which is at most as long again.
            setup_.bufferSeconds = 2 * std::max(setup_.latencySeconds, format.latencySeconds);
        }
    }

    ~PortAudioDriver() override {
        // The stream may learn of the loss before the watch does.
        if (isJack_ && flow_ != nullptr && !stream_.isActive())
            jackWasLost = true;
        // Stopping disconnects the ports, and in its next cycle JACK 2 walks them, with no lock, to work out
        // their latency. Closing would free them in that very cycle, so wait out the longest, of 8192 frames.
        if (isJack_ && !jackWasLost && Pa_AbortStream(stream_.get()) == paNoError)
            std::this_thread::sleep_for(std::chrono::duration<double>(8192.0 / format_.rate));
        if (isJack_ && jackWasLost)
            stream_.abandon();
    }

    void start(Flow& flow) override {
        flow_ = &flow;
        checkPortAudio(Pa_StartStream(stream_.get()), device_, format_);
    }

    [[nodiscard]] bool isRunning() const noexcept override { return stream_.isActive(); }

private:
    /// Settles the words of setup_, and opens a stream of them.
    [[nodiscard]] PortAudioStream open() {
        if (isJack_ && jackWasLost)
            throw IoError(cannotOpen(device_, "JACK has gone; start it, and then this program, again"));
        const bool isCoreAudio = hostApiOf(device_) == paCoreAudio;
        const std::uint32_t channels = channelsToOpen(device_, format_.direction, format_.channels);
        // JACK and CoreAudio have only floats. 24-bit codes travel in the top of 32, since PortAudio's own
        // 24-bit converters are biased, and with some host APIs shift the codes.
        const bool floats = isJack_ || isCoreAudio || integerBits(format_.format) == 0;
        const bool input = format_.direction == Direction::input;
        const int bits = !floats && !input && format_.format == SampleFormat::s16 ? 16 : 32;
        setup_.layout = {{bits / 8U, bits, floats, std::endian::native == std::endian::big}, channels};
        setup_.device = {floats ? floatResolution : Resolution{bits}, channels};
        if (!isJack_ && !isCoreAudio && device_.defaultRate != format_.rate)
            setup_.warnings.push_back(mayBeResampled(device_));

        const PaStreamParameters parameters{device_.portAudioIndex.value_or(0), static_cast<int>(channels),
                                            floats       ? paFloat32
                                            : bits == 16 ? paInt16
                                                         : paInt32,
                                            format_.latencySeconds,
                                            isCoreAudio ? coreAudioRequest() : nullptr};
        return {device_, format_, input ? &parameters : nullptr, input ? nullptr : &parameters,
                onBlock, this};
    }

    void noteTime(const PaStreamCallbackTimeInfo& times, unsigned long frames) noexcept {
        if (!isJack_)
            return flow_->noteTime(secondsAhead(times, format_.direction, setup_.latencySeconds));
        const double blockSeconds = static_cast<double>(frames) / format_.rate;
        // JACK's times are right even where they say that there is no latency.
        flow_->noteTimeInCycle(
            secondsAhead(times, format_.direction, std::nullopt),
            jackCycle.beginBlock(seen_, times.currentTime, blockSeconds, Flow::Clock::now()));
    }

    static int onBlock(const void* input, void* output, unsigned long frames,
                       const PaStreamCallbackTimeInfo* times, PaStreamCallbackFlags status,
                       void* self) noexcept {
        auto& driver = *static_cast<PortAudioDriver*>(self);
        Flow& flow = *driver.flow_;
        if ((status & ~paPrimingOutput) != 0)
            flow.noteDropout();
        if (times != nullptr)
            driver.noteTime(*times, frames);
        if (output != nullptr)
            flow.play(static_cast<std::byte*>(output), frames);
        else
            flow.record(static_cast<const std::byte*>(input), frames);
        if (driver.isJack_)
            jackCycle.endBlock(Flow::Clock::now());
        return paContinue;
    }

    Device device_;
    StreamFormat format_;
    bool isJack_;
    JackCycle::Seen seen_;
    Flow* flow_ = nullptr;
    PortAudioStream stream_;
};

} // namespace

bool startPortAudio() {
    if (!jackWatch())
        jackWatch() = watchJack([](void*) { jackWasLost = true; });
    if (!jackWatch() && !hasOtherHostApis())
        return false;
    if (const PaError error = Pa_Initialize(); error != paNoError)
        throw IoError(fmt::format("cannot reach any sound device: {}", Pa_GetErrorText(error)));
    return true;
}

void endPortAudio() noexcept {
    if (PortAudioStream::anyIsOpen() || jackWasLost)
        return;
    jackWatch().reset();
    Pa_Terminate();
}

std::vector<Device> portAudioDevices() {
    std::vector<Device> devices;
    for (int index = 0; index < Pa_GetDeviceCount(); ++index) {
        const PaDeviceInfo& info = *Pa_GetDeviceInfo(index);
        const PaHostApiInfo& hostApi = *Pa_GetHostApiInfo(info.hostApi);
        if (isLeftToPortAudio(hostApi.name))
            devices.push_back({.name = info.name,
                               .hostApi = hostApi.name,
                               .defaultRate = info.defaultSampleRate,
                               .output = {.channels = static_cast<std::uint32_t>(info.maxOutputChannels),
                                          .isDefault = index == hostApi.defaultOutputDevice},
                               .input = {.channels = static_cast<std::uint32_t>(info.maxInputChannels),
                                         .isDefault = index == hostApi.defaultInputDevice},
                               .portAudioIndex = index,
                               .isExclusive = hostApi.type == paASIO});
    }
    return devices;
}

std::vector<std::uint32_t> portAudioRates(const Device& device, Direction direction) {
    if (hostApiOf(device) == paCoreAudio)
        return {}; // PortAudio finds out only by setting the device to each.
    const PaStreamParameters parameters{device.portAudioIndex.value_or(0),
                                        static_cast<int>(channelsToOpen(device, direction, 1)), paInt32,
                                        StreamFormat{}.latencySeconds, nullptr};
    const bool input = direction == Direction::input;
    std::vector<std::uint32_t> accepted;
    for (const std::uint32_t rate : usualRates)
        if (Pa_IsFormatSupported(input ? &parameters : nullptr, input ? nullptr : &parameters, rate) ==
            paFormatIsSupported)
            accepted.push_back(rate);
    return accepted;
}

std::unique_ptr<Driver> openPortAudio(const Device& device, const StreamFormat& format) {
    if (hostApiOf(device) == paASIO)
        return openAsio(device, format);
    return std::make_unique<PortAudioDriver>(device, format);
}

} // namespace sinewright::audio
