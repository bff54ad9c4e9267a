#pragma once

#include "requests/AnalysisRequest.h"

// In a settings file, `rate`, `format`, `channels`, `full-scale`, `start` and `samples` speak of the signal
// that is played. As flags of `analyze` they speak of the capture. This keeps the two apart.
namespace sinewright::requests {

/// captureOptionsOf(), with what the settings file says of a player moved to where it cannot override the
/// capture. Adds to the request's notes. Throws InputError.
[[nodiscard]] captures::CaptureOptions captureOptionsBesidePlayer(Arguments arguments,
                                                                  AnalysisRequest& request);

/// The arguments as they describe the signal that was played: the settings file's `rate` is --signal-rate,
/// and its `tone` counts only where it does for a player. Adds to the notes.
[[nodiscard]] Arguments withPlayersSignal(Arguments arguments, measure::Notes& notes);

} // namespace sinewright::requests
