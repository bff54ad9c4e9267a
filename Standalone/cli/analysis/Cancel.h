#pragma once

#include "cli/analysis/AnalysisRequest.h"
#include "settings/Settings.h"

// `measure --cancel`.
namespace sinewright {

[[nodiscard]] std::vector<Option> cancelOptions();

/// Throws InputError for an option of the loop that was given without it.
[[nodiscard]] bool asksToCancel(const Arguments& arguments);

/// Runs the loop through the devices, and saves the settings only if it converges.
[[nodiscard]] ExitCode runCancel(const Arguments& arguments, const Settings& settings,
                                 const AnalysisRequest& request);

} // namespace sinewright
