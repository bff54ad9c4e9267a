#include "audio/PathWarnings.h"

#include "audio/SoundServer.h"
#include "text/Text.h"

#include <fmt/core.h>

namespace sinewright {

std::vector<std::string> pathWarnings(const Device& device, const StreamFormat& format) {
    std::vector<std::string> warnings;
    const bool output = format.direction == Direction::output;
    const bool alsa = device.hostApi == "ALSA";
    const bool direct =
        device.hostApi.starts_with("JACK") || (alsa && device.name.find("(hw:") != std::string::npos);
    const bool served =
        alsa && (device.name == "default" || device.name == "pulse" || device.name == "pipewire");
    const std::string name = quoted(device.name);
    const int bits = integerBits(format.format) != 0 ? integerBits(format.format) : 24;

    if (const auto server = served ? askSoundServer(format.direction) : std::nullopt) {
        if (server->rate != format.rate)
            warnings.push_back(
                fmt::format("the sound server runs {0} at {1} Hz, and resamples {2} Hz; set the rate to {1}",
                            name, server->rate, format.rate));
        if (output && server->bits < bits)
            warnings.push_back(
                fmt::format("the sound server cuts the samples for {} to {} bits", name, server->bits));
        if (!server->unityGain)
            warnings.push_back(
                fmt::format("the sound server's volume for {} is not 100%, so the level is changed", name));
    } else if (!direct && (alsa || device.defaultRate != format.rate)) {
        warnings.push_back(fmt::format("the system may be resampling {}, whose own rate seems to be {} Hz",
                                       name, device.defaultRate));
    }
    if (output && format.format == SampleFormat::f64)
        warnings.emplace_back("no sound device takes f64; the samples are rounded to f32");
    return warnings;
}

} // namespace sinewright
