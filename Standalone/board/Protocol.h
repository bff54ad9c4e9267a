#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Version 1 of the board's serial protocol, as pure functions on bytes: the host's half of
// fpga/rtl/control_port.v. docs/fpga.md has the frames.
namespace sinewright::board {

/// The width of the board's phase accumulator.
inline constexpr int wordBits = 40;

/// What the board plays.
struct Tone {
    std::uint64_t word = 0;  ///< The frequency is word * rate / 2^wordBits.
    std::uint32_t level = 0; ///< See hrt::levelBits.
    bool muted = false;

    [[nodiscard]] friend bool operator==(const Tone&, const Tone&) = default;
};

/// The board's answer to every good request.
struct Status {
    Tone tone;
    int sampleBits = 0;
    std::uint32_t rateHz = 0;
};

[[nodiscard]] std::string readRequest();
[[nodiscard]] std::string writeRequest(const Tone& tone);

/// The whole, undamaged replies among any bytes, in order.
[[nodiscard]] std::vector<Status> parseReplies(std::string_view bytes);

} // namespace sinewright::board
