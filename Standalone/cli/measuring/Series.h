#pragma once

#include "cli/measuring/Running.h"
#include "requests/Procedures.h"

// `measure --levels`, `--frequencies` and `--cancel`.
namespace sinewright::cli {

/// Throws InputError for an option of the steps that was given without any.
[[nodiscard]] bool asksForSteps(const Arguments& arguments);

/// Measures each step. The points already measured are reported whatever ends the run.
[[nodiscard]] ExitCode runSteps(const Setup& setup);

/// Throws InputError for an option of the loop that was given without it.
[[nodiscard]] bool asksToCancel(const Arguments& arguments);

/// Runs the loop through the devices, and saves the settings only if it converges.
[[nodiscard]] ExitCode runCancel(const Setup& setup);

} // namespace sinewright::cli
