#pragma once

#include "measure/SweepResult.h"

namespace sinewright::measure {

/// A path must give a sweep back within this time, and a record run on for as long after the sweep's end.
inline constexpr double longestSweepDelaySeconds = 1.0;
/// One repeat of a shorter sweep could not be told from the next, whose phase differs.
inline constexpr double shortestRepeatedSweepSeconds = 2.0 * longestSweepDelaySeconds;

/// Measures one turn of a sweep that is played without end: the one that the player began at its sample
/// `position`, which is a multiple of the sweep's length. The capture begins at about that time, and at
/// exactly that time if `inStep`; only then is there a delay to report. It must have the player's rate.
/// Throws InputError.
[[nodiscard]] SweepResult repeatedSweepResultOf(std::string title, Capture capture, const Settings& played,
                                                std::uint64_t position, bool inStep, const Request& request);

} // namespace sinewright::measure
