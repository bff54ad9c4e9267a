#include "audio/AudioSystem.h"

#include "audio/QuietErrors.h"
#include "text/Errors.h"
#include "text/Text.h"

#include <dlfcn.h>
#include <fmt/format.h>
#include <portaudio.h>

#include <algorithm>

namespace sinewright {
namespace {

void ignoreLine(const char* /*line*/) {}
void ignoreAlsa(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                const char* /*format*/, ...) {}

/// These libraries come with PortAudio where they exist at all, so they are looked up, not linked.
template <class Handler>
void silence(const char* setter, Handler* handler) {
    if (void* const found = dlsym(RTLD_DEFAULT, setter))
        reinterpret_cast<void (*)(Handler*)>(found)(handler);
}

std::string listed(const std::vector<const Device*>& devices) {
    std::vector<std::string> names;
    names.reserve(devices.size());
    for (const Device* device : devices)
        names.push_back(fmt::format("{} {}", device->index, quoted(device->name)));
    return fmt::format("{}", fmt::join(names, ", "));
}

} // namespace

AudioSystem::AudioSystem() {
    silence("snd_lib_error_set_handler", ignoreAlsa);
    silence("jack_set_error_function", ignoreLine);
    silence("jack_set_info_function", ignoreLine);
    const QuietErrors quiet;
    if (const PaError error = Pa_Initialize(); error != paNoError)
        throw IoError(fmt::format("cannot reach any sound device: {}", Pa_GetErrorText(error)));
    for (int index = 0; index < Pa_GetDeviceCount(); ++index) {
        const PaDeviceInfo& info = *Pa_GetDeviceInfo(index);
        devices_.push_back({index, info.name, Pa_GetHostApiInfo(info.hostApi)->name, info.maxOutputChannels,
                            info.maxInputChannels, info.defaultSampleRate,
                            index == Pa_GetDefaultOutputDevice(), index == Pa_GetDefaultInputDevice()});
    }
}

AudioSystem::~AudioSystem() {
    if (!stuck_)
        Pa_Terminate();
}

const Device& AudioSystem::find(std::string_view text, Direction direction) const {
    const std::string_view kind = direction == Direction::output ? "output" : "input";
    const bool isIndex = text.find_first_not_of("0123456789") == std::string_view::npos;
    std::vector<const Device*> usable;
    std::vector<const Device*> matches;
    for (const Device& device : devices_) {
        if (device.channels(direction) == 0)
            continue;
        const bool isDefault =
            direction == Direction::output ? device.isDefaultOutput : device.isDefaultInput;
        if (text.empty() ? isDefault : text == device.name || text == std::to_string(device.index))
            return device;
        usable.push_back(&device);
        if (!isIndex && lowered(device.name).find(lowered(text)) != std::string::npos)
            matches.push_back(&device);
    }
    if (matches.size() == 1)
        return *matches[0];
    if (matches.size() > 1)
        throw InputError(
            fmt::format("{} matches several {} devices: {}", quoted(text), kind, listed(matches)));
    throw IoError(fmt::format("there is no {} device{}; {}", kind,
                              text.empty() ? " by default" : " " + quoted(text),
                              usable.empty() ? "no sound device was found" : "there are: " + listed(usable)));
}

std::vector<std::uint32_t> AudioSystem::rates(const Device& device, Direction direction) {
    const PaStreamParameters parameters{device.index, std::min(2, device.channels(direction)), paInt32, 0.1,
                                        nullptr};
    const bool input = direction == Direction::input;
    const QuietErrors quiet;
    std::vector<std::uint32_t> accepted;
    for (const std::uint32_t rate :
         {8000, 16000, 22050, 32000, 44100, 48000, 88200, 96000, 176400, 192000, 352800, 384000})
        if (Pa_IsFormatSupported(input ? &parameters : nullptr, input ? nullptr : &parameters, rate) ==
            paFormatIsSupported)
            accepted.push_back(rate);
    return accepted;
}

} // namespace sinewright
