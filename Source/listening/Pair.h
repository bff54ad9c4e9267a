#pragma once

#include "listening/Tone.h"

namespace sinewright::listening {

/// A tone, ready to be played: scaled, it has a fundamental of about 1 and an RMS no higher than that sine's.
struct Stimulus {
    Tone tone;
    Phase start; ///< Undoes the lag of a truncated phase.
    double scale = 0;
    double peak = 0; ///< Once scaled.
};

/// A and B.
using Pair = std::array<Stimulus, 2>;

/// The pair's fundamentals are matched for this long from their start. A blind test then starts them again.
inline constexpr std::uint32_t matchedSeconds = 10;
/// A hundredth of the smallest step in level that can be heard.
inline constexpr double levelToleranceDb = 0.01;

/// Matches the fundamentals in level and phase, by measurement, and leaves each at its own pitch.
[[nodiscard]] Pair levelledPair(const Tone& a, const Tone& b);

/// For a blind test: also moves both to a pitch that both can make, and checks every second of the two.
/// Throws InputError if anything but their errors could tell them apart.
[[nodiscard]] Pair matchedPair(Tone a, Tone b);

} // namespace sinewright::listening
