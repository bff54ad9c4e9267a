#pragma once

#include "engine/Plan.h"

#include <string>

namespace sinewright::listening {

/// One steady sine and the way in which it is made, with no level. A small plain value.
struct Tone {
    std::uint32_t rate = 48000;
    TuningWord word; ///< As asked for: an algorithm may move it.
    Method method;
    int ditheredBits = 0; ///< If not zero, it is rounded to this many bits with TPDF dither.

    [[nodiscard]] TuningWord playedWord() const noexcept;
    [[nodiscard]] double hertz() const noexcept;
    /// The same pitch by this algorithm, with its usual options and no narrowed width. The first algorithm
    /// is the pure tone.
    [[nodiscard]] Tone by(std::size_t algorithm) const noexcept;
    /// Such as "table:8" or "minimax, 6 phase bits".
    [[nodiscard]] std::string label() const;

    friend bool operator==(const Tone&, const Tone&) = default;
};

/// The sine that these settings would make, whatever their signal, level and output. Throws InputError if
/// there is none, or if it lies outside hearing.
[[nodiscard]] Tone toneOf(const Settings& settings);

} // namespace sinewright::listening
