#include "app/RigChoice.h"

#include "model/Outlet.h"

namespace sinewright {
namespace {

std::uint32_t wholeWithin(std::string_view text, std::uint32_t least, std::uint32_t most) {
    return static_cast<std::uint32_t>(std::clamp<std::uint64_t>(parseWhole(text), least, most));
}

} // namespace

std::vector<SettingLine> RigChoice::lines() const {
    return {{"device", output},
            {"input-device", input},
            {"device-rate", std::to_string(rate)},
            {"device-channels", std::to_string(channels)},
            {"device-buffer-ms", std::to_string(bufferMilliseconds)},
            {"device-format", std::string(nameOf(format, formatNames))}};
}

RigChoice RigChoice::from(std::span<const SettingLine> lines) {
    RigChoice choice;
    for (const SettingLine& line : lines) {
        const auto named = std::ranges::find(formatNames, line.value) - formatNames.begin();
        if (line.name == "device")
            choice.output = line.value;
        else if (line.name == "input-device")
            choice.input = line.value;
        else if (line.name == "device-rate")
            choice.rate = wholeWithin(line.value, leastRate, mostRate);
        else if (line.name == "device-channels")
            choice.channels = wholeWithin(line.value, 1, Outlet::mostChannels);
        else if (line.name == "device-buffer-ms")
            choice.bufferMilliseconds = wholeWithin(line.value, 10, 500);
        else if (line.name == "device-format" && named <= static_cast<int>(SampleFormat::f32))
            choice.format = static_cast<SampleFormat>(named);
    }
    return choice;
}

} // namespace sinewright
