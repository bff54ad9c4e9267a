#pragma once

#include "audio/AudioSystem.h"

#include <optional>

namespace sinewright {

/// How a PulseAudio or PipeWire server really runs its device. PortAudio cannot tell.
struct ServerDevice {
    std::uint32_t rate = 0;
    int bits = 0;
    bool unityGain = true;
};

/// Of the device that streams go to by default. Empty if no server answers within two seconds.
[[nodiscard]] std::optional<ServerDevice> askSoundServer(Direction direction);

} // namespace sinewright
