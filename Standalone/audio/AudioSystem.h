#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sinewright {

enum class Direction : std::uint8_t { output, input };

struct Device {
    int index = 0;
    std::string name, hostApi;
    int outputs = 0, inputs = 0;
    double defaultRate = 0;
    bool isDefaultOutput = false, isDefaultInput = false;

    [[nodiscard]] int channels(Direction direction) const noexcept {
        return direction == Direction::output ? outputs : inputs;
    }
};

/// PortAudio, for as long as this lives, with its start-up chatter silenced. The devices are those present
/// when it was made: to look again, end every stream and every AudioSystem, and make another.
/// One thread. Throws IoError.
class AudioSystem {
public:
    AudioSystem();
    ~AudioSystem();
    AudioSystem(const AudioSystem&) = delete;
    AudioSystem& operator=(const AudioSystem&) = delete;

    [[nodiscard]] const std::vector<Device>& devices() const noexcept { return devices_; }

    /// By index, by name or by part of a name; the default for empty text.
    /// Throws InputError if several match, and IoError if none does.
    [[nodiscard]] const Device& find(std::string_view text, Direction direction) const;

    /// Those of the usual rates that the device accepts. A sound server accepts any, and resamples.
    [[nodiscard]] static std::vector<std::uint32_t> rates(const Device& device, Direction direction);

private:
    friend class Stream;

    std::vector<Device> devices_;
    bool stuck_ = false; // A stream would not close, so PortAudio would hang if it were ended.
};

} // namespace sinewright
