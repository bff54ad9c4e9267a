#pragma once

#include "measure/Cancel.h"
#include "measure/suite/Suite.h"
#include "requests/Setup.h"

// The options of each procedure of many readings, and what they say. Each reader throws InputError.
namespace sinewright::requests {

[[nodiscard]] std::vector<Option> stepOptions();
[[nodiscard]] measure::StepList stepsOf(const Arguments& arguments, const Settings& settings);

[[nodiscard]] std::vector<Option> cancelOptions();
[[nodiscard]] CancellationGoal goalOf(const Arguments& arguments);

[[nodiscard]] std::vector<Option> suiteOptions();
/// Unless a channel or a column is given.
[[nodiscard]] Arguments onEveryChannel(Arguments arguments);
[[nodiscard]] measure::Suite suiteOf(const Setup& setup);

/// The path's title then quotes the command, which may hold a password, and must stay out of a settings file.
[[nodiscard]] bool runsACommand(const Arguments& arguments);

} // namespace sinewright::requests
