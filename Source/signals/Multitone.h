#pragma once

#include "signals/Signal.h"

namespace sinewright {

/// Equal tones, log-spaced on the bins of an FFT.
struct Multitone {
    static constexpr std::uint32_t usualLength = 65536;
    static constexpr std::uint32_t maxLength = 1U << 20U;

    std::uint32_t length = 0; ///< Of the FFT, and so of the period.
    std::uint32_t lowestBin = 0, highestBin = 0;
    std::uint32_t count = 0; ///< At most one for each bin.
    int accumulatorBits = 64;

    friend constexpr bool operator==(const Multitone&, const Multitone&) = default;
};

/// The tones, with phases chosen for a low crest factor and a true peak of 1. The same every time.
/// It allocates nothing, but takes up to a second.
void design(const Multitone& multitone, Partials& tones) noexcept;

} // namespace sinewright
