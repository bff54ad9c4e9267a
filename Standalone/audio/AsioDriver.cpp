#include "audio/PortAudioStream.h"
#include "text/Errors.h"
#include "text/Text.h"

#include <fmt/format.h>

#include <algorithm>
#include <thread>
#include <utility>

namespace sinewright::audio {
namespace {

/// PortAudio turns these into the driver's own words, with no dither.
constexpr Word asioWord{};

/// The one stream, on every channel that the device has, since either direction may join it at any time.
class AsioStream {
public:
    AsioStream(const Device& device, const StreamFormat& format) : device_(device), format_(format) {
        const auto parametersOf = [&](const DeviceSide& side) {
            return PaStreamParameters{device.portAudioIndex.value_or(0), static_cast<int>(side.channels),
                                      paInt32, format.latencySeconds, nullptr};
        };
        const PaStreamParameters input = parametersOf(device.input), output = parametersOf(device.output);
        stream_.emplace(device, format, device.input.exists() ? &input : nullptr,
                        device.output.exists() ? &output : nullptr, onBlock, this);
        for (const Direction direction : {Direction::output, Direction::input})
            sideOf(direction).latencySeconds = stream_->latencySeconds(direction);
        checkPortAudio(Pa_StartStream(stream_->get()), device, format);
    }

    /// Takes one direction until leave(). Throws IoError if the stream cannot serve it.
    [[nodiscard]] DriverSetup join(const Device& device, const StreamFormat& format) {
        Side& side = sideOf(format.direction);
        const std::uint32_t channels = device.side(format.direction).channels;
        if (device.portAudioIndex != device_.portAudioIndex)
            throw IoError(cannotOpen(device, fmt::format("ASIO runs one device at a time, and {} is open; "
                                                         "for two devices, use WASAPI in exclusive mode",
                                                         quoted(device_.name))));
        if (format.rate != format_.rate)
            throw IoError(wrongRate(device, format.rate, {format_.rate}));
        if (format.channels > channels)
            throw IoError(tooFewChannels(device, channels, format.channels));
        if (std::exchange(side.isTaken, true))
            throw IoError(busyDevice(device));
        return {.layout = {asioWord, channels},
                .device = {{asioWord.bits}, channels},
                .latencySeconds = side.latencySeconds,
                // The latency leaves out the block in hand, which is at most as long again.
                .bufferSeconds = 2 * std::max(side.latencySeconds, format.latencySeconds),
                .staysOnItsThread = true};
    }

    void start(Direction direction, Flow& flow) noexcept { sideOf(direction).flow = &flow; }

    /// Once it returns, that direction's flow is used no more.
    void leave(Direction direction) noexcept {
        sideOf(direction).flow = nullptr;
        sideOf(direction).isTaken = false;
        const std::uint64_t turn = turns_;
        while (turn % 2 == 1 && turns_ == turn)
            std::this_thread::yield();
    }

    [[nodiscard]] bool isActive() const noexcept { return stream_ && stream_->isActive(); }

private:
    struct Side {
        std::atomic<Flow*> flow{nullptr};
        double latencySeconds = 0;
        bool isTaken = false;
    };

    [[nodiscard]] Side& sideOf(Direction direction) noexcept {
        return sides_[static_cast<std::size_t>(direction)];
    }

    /// Tells a direction's flow of the block that comes next. Null if it has none.
    Flow* announce(Direction direction, const PaStreamCallbackTimeInfo* times, Flow::Clock::time_point began,
                   bool droppedOut) noexcept {
        Flow* const flow = sideOf(direction).flow;
        if (flow != nullptr && droppedOut)
            flow->noteDropout();
        if (flow != nullptr && times != nullptr)
            flow->noteTimeInCycle(secondsAhead(*times, direction, sideOf(direction).latencySeconds), began);
        return flow;
    }

    static int onBlock(const void* input, void* output, unsigned long frames,
                       const PaStreamCallbackTimeInfo* times, PaStreamCallbackFlags status,
                       void* context) noexcept {
        AsioStream& self = *static_cast<AsioStream*>(context);
        const Flow::Clock::time_point began = Flow::Clock::now();
        ++self.turns_;
        if (Flow* flow = self.announce(Direction::input, times, began,
                                       (status & (paInputOverflow | paInputUnderflow)) != 0))
            flow->record(static_cast<const std::byte*>(input), frames);
        auto* const words = static_cast<std::byte*>(output);
        if (Flow* flow = self.announce(Direction::output, times, began,
                                       (status & (paOutputOverflow | paOutputUnderflow)) != 0))
            flow->play(words, frames);
        else if (words != nullptr)
            std::fill_n(words, frames * self.device_.output.channels * asioWord.bytes, std::byte{0});
        ++self.turns_;
        return paContinue;
    }

    Device device_;
    StreamFormat format_;
    std::array<Side, 2> sides_;
    std::atomic<std::uint64_t> turns_{0};   // Odd while the audio thread is in a block.
    std::optional<PortAudioStream> stream_; // Last, so that it stops first.
};

std::shared_ptr<AsioStream> streamFor(const Device& device, const StreamFormat& format) {
    static std::weak_ptr<AsioStream> open;
    std::shared_ptr<AsioStream> stream = open.lock();
    if (!stream)
        open = stream = std::make_shared<AsioStream>(device, format);
    return stream;
}

class AsioDriver final : public Driver {
public:
    AsioDriver(const Device& device, const StreamFormat& format)
        : stream_(streamFor(device, format)), direction_(format.direction) {
        setup_ = stream_->join(device, format);
    }

    ~AsioDriver() override { stream_->leave(direction_); }

    void start(Flow& flow) override { stream_->start(direction_, flow); }
    [[nodiscard]] bool isRunning() const noexcept override { return stream_->isActive(); }

private:
    std::shared_ptr<AsioStream> stream_;
    Direction direction_;
};

} // namespace

std::unique_ptr<Driver> openAsio(const Device& device, const StreamFormat& format) {
    return std::make_unique<AsioDriver>(device, format);
}

} // namespace sinewright::audio
