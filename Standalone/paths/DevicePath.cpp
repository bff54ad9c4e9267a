#include "audio/Duplex.h"
#include "files/captures/Scaling.h"
#include "paths/OutputDevice.h"

#include <fmt/ranges.h>

#include <numeric>

namespace sinewright::paths {
namespace {

using audio::Device;

/// With only the output named, a device that can also record does both.
const Device& inputFor(audio::AudioSystem& system, const PathRequest& request, const Device& output) {
    const bool both = request.options.contains("device") && output.input.exists();
    return system.choose(request.text("input-device").value_or(both ? std::to_string(output.index) : ""),
                         audio::Direction::input, request.isOn("exclusive"));
}

/// "All" is as many as are played: a sound server offers dozens, of which few lead anywhere.
std::vector<int> channelsOf(const PathRequest& request, const Device& input) {
    if (!request.channels.empty())
        return request.channels;
    std::vector<int> channels(std::max(std::min(request.settings.channels, input.input.channels), 1U));
    std::iota(channels.begin(), channels.end(), 1);
    return channels;
}

/// Out of one sound device and into another, or the same.
class DevicePath : public measure::SignalPath {
public:
    explicit DevicePath(const PathRequest& request)
        : bits_(request.bits), save_(request.save), output_(&outputFor(system_, request)),
          input_(&inputFor(system_, request, *output_)), channels_(channelsOf(request, *input_)),
          duplex_(system_, *output_, *input_, request.settings, channels_) {}

    std::optional<measure::Recording> playAndRecord(const Plan& plan, const measure::Progress& progress,
                                                    measure::StopToken stop) override {
        std::optional<audio::Recording> recording = duplex_.record(plan, [&](double done) {
            progress(done);
            return !stop.requested();
        });
        if (!recording)
            return std::nullopt;
        const auto warnings = duplex_.warnings();
        measure::Recording result{.played = recording->played,
                                  .warnings = {warnings.begin(), warnings.end()},
                                  .sentAtSeconds = recording->sentAtSeconds};
        for (std::size_t place = 0; place < channels_.size(); ++place)
            result.channels.push_back(captureOf(*recording, place));
        if (save_) {
            const measure::Capture whole{.description =
                                             descriptionOf(result.channels.front().bits, channels_)};
            save_->write(recording->channels, recording->isFloat, plan.tuner.rate,
                         measure::describe(whole, plan));
        }
        if (recording->dropouts > 0)
            throw measure::DropoutError("a device ran out of samples or of room");
        return result;
    }

    [[nodiscard]] std::string title() const override {
        return fmt::format("{} to {}", output_->name, input_->name);
    }

    [[nodiscard]] Settings fitted(Settings settings) const override {
        settings.format = duplex_.output().format();
        return settings;
    }

    [[nodiscard]] Phrase silenceMessage() const override {
        return phrase(
            "no tone came back on channel {} of {}; check the cable, the input's gain, `input-device` "
            "and `channel`",
            fmt::to_string(fmt::join(channels_, " or ")), quoted(input_->name));
    }

    [[nodiscard]] measure::Figures details() const override {
        measure::Figures details = detailsOf("device", *output_, duplex_.output());
        measure::update(details, detailsOf("input_device", *input_, duplex_.input()));
        return details;
    }

private:
    [[nodiscard]] static std::string descriptionOf(int bits, const std::vector<int>& channels) {
        return fmt::format("{} on channel{} {}", bits > 0 ? fmt::format("{}-bit codes", bits) : "floats",
                           channels.size() > 1 ? "s" : "", fmt::join(channels, ", "));
    }

    [[nodiscard]] measure::Capture captureOf(const audio::Recording& recording, std::size_t place) const {
        const int channel = channels_[place];
        const captures::CaptureOptions options{.channel = channel, .bits = bits_};
        measure::Capture capture{.samples = recording.channels[place], .channel = channel};
        if (recording.isFloat) {
            captures::scaleFloats(capture, options);
        } else {
            constexpr int wordBits = 32;
            for (double& sample : capture.samples)
                sample = std::ldexp(sample, wordBits - 1);
            captures::scaleWords(capture, wordBits, options);
        }
        // The word that carried the codes was our choice; their length is in the description.
        capture.assumed.clear();
        capture.description = descriptionOf(capture.bits, {channel});
        return capture;
    }

    std::optional<int> bits_;
    std::optional<RecordingFile> save_;
    audio::AudioSystem system_;
    const Device* output_;
    const Device* input_;
    std::vector<int> channels_;
    audio::Duplex duplex_;
};

} // namespace

PathKind devicePath() {
    return {{deviceOption(),
             {"input-device", "DEVICE",
              phrase("The device that records (default: `device` if it can, else the default input)")},
             exclusiveOption()},
            [](const PathRequest& request) -> std::unique_ptr<measure::SignalPath> {
                return std::make_unique<DevicePath>(request);
            },
            "Sound device"};
}

} // namespace sinewright::paths
