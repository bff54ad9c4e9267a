#pragma once

#include "cli/Writing.h"
#include "requests/Setup.h"

// What the ways of running `measure` and `suite` share.
namespace sinewright::cli {

using requests::Setup;

/// Those of every signal path, --render, --retries, --save and --force.
[[nodiscard]] std::vector<Option> setupOptions();

/// Setup::openPath(). From then on Ctrl-C does not end the program, but stops a procedure that has
/// controlWith().
[[nodiscard]] std::unique_ptr<measure::SignalPath> openStoppably(const Setup& setup,
                                                                 std::span<const Settings> signals = {});

[[nodiscard]] measure::Control controlWith(measure::Progress progress);

} // namespace sinewright::cli
