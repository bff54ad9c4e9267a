#pragma once

#include "listening/Rating.h"
#include "measure/SignalPath.h"

namespace sinewright::listening {

/// A setting that makes a tone coarser or finer.
enum class Dial : std::uint8_t { order, tableBits, iterations, phaseBits, amplitudeBits };
/// The settings' ids.
inline constexpr std::array<std::string_view, 5> dialNames{"order", "table-bits", "iterations", "phase-bits",
                                                           "amplitude-bits"};

/// The values of a dial for an algorithm, from the coarsest. Empty if it has no meaning there.
[[nodiscard]] std::vector<int> ladderOf(Dial dial, std::size_t algorithm);

/// The option that tunes an algorithm, if any does.
[[nodiscard]] std::optional<Dial> ownDialOf(std::size_t algorithm);

[[nodiscard]] int valueOf(Dial dial, Tone tone) noexcept;
[[nodiscard]] Tone turned(Tone tone, Dial dial, int value) noexcept;

/// Such as "a table of up to 9 bits".
[[nodiscard]] std::string upTo(Dial dial, int value);

/// How many of the ladder's values there are, up to the finest that is predicted to be audible by `marginDb`.
[[nodiscard]] std::size_t audibleRungs(const Tone& tone, Dial dial, double splDb, double marginDb = 0,
                                       measure::StopToken stop = {});

} // namespace sinewright::listening
