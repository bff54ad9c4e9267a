#pragma once

#include "listening/Tone.h"

namespace sinewright::listening {

/// One idea, as two tones to switch between.
struct Lesson {
    std::string_view title;
    std::array<std::string_view, 2> sides; ///< What A and B are called.
    std::string_view text;                 ///< Two sentences: what to listen for, and why.
    std::array<Tone, 2> (*tones)(std::uint32_t rate);
};

[[nodiscard]] std::span<const Lesson> lessons();

} // namespace sinewright::listening
