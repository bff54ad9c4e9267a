#pragma once

#include "audio/Device.h"
#include "output/SampleFormat.h"

#include <vector>

// What a stream asks of a device, what the device gives, and what a signal must be to arrive unchanged.
namespace sinewright::audio {

struct StreamFormat {
    Direction direction = Direction::output;
    std::uint32_t rate = 48000;
    std::uint32_t channels = 2;
    /// Of an input, this says only whether codes or floats are wanted.
    SampleFormat format = SampleFormat::s24;
    double latencySeconds = 0.2;
    /// Whether Stream::timeOf() is wanted, for which a driver may have to ask a server.
    bool isTimed = false;
};

/// What a sample holds.
struct Resolution {
    int bits = 0; ///< Of the longest code that it holds exactly.
    bool isFloat = false;

    /// Such as "s24" or "f32".
    [[nodiscard]] std::string name() const;
};

/// A float's significand has 24 bits.
inline constexpr Resolution floatResolution{24, true};

/// How a device really runs, at the far end of any converting layers that can be seen through.
struct DeviceFormat {
    Resolution resolution;
    std::uint32_t channels = 0; ///< Those beyond the stream's are silent, or not listened to.
    /// Whether something on the way turns floats into the device's codes.
    bool takesFloats = false;

    /// The format nearest to `wanted` in which a signal arrives with no rounding but its own.
    [[nodiscard]] SampleFormat fit(SampleFormat wanted) const noexcept;
    /// Where an output of this name does not get `wanted`.
    [[nodiscard]] std::vector<std::string> warnings(std::string_view device, SampleFormat wanted) const;
    /// Such as "s24 on 4 channels, 1 of them silent", for an output that uses `used` of them.
    [[nodiscard]] std::string describe(std::uint32_t used) const;
};

/// A system or a card may copy a lone channel to both of a pair, or mix a pair down to one.
inline constexpr std::uint32_t minUnmixedChannels = 2;

// The reasons for which a device is refused, as the message of an IoError.
[[nodiscard]] std::string cannotOpen(const Device& device, std::string_view why);
[[nodiscard]] std::string busyDevice(const Device& device);
[[nodiscard]] std::string wrongRate(const Device& device, std::uint32_t rate,
                                    const std::vector<std::uint32_t>& accepted);
[[nodiscard]] std::string tooFewChannels(const Device& device, std::uint32_t has, std::uint32_t asked);

/// The warning for a device that something, such as "the sound server", runs at a rate of its own.
[[nodiscard]] std::string isResampled(const Device& device, std::string_view by, std::uint32_t ownRate,
                                      std::uint32_t asked);
/// The warning for a device that takes any rate, and does not say what it does with it.
[[nodiscard]] std::string mayBeResampled(const Device& device);
/// What Windows' mixer does cannot be seen, so WASAPI's shared mode always gets this.
inline constexpr std::string_view sharedModeWarning =
    "in shared mode Windows may limit the samples or add effects; choose exclusive mode for measuring";

} // namespace sinewright::audio
