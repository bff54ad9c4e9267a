#pragma once

#include "cli/Console.h"
#include "engine/Generator.h"

// What was really produced, for people and for scripts.
namespace sinewright {

/// Lines of `label  value`.
[[nodiscard]] std::string signalText(const Settings& settings, const Plan& plan);
[[nodiscard]] std::string tallyText(const Tally& tally);

[[nodiscard]] Json signalJson(const Settings& settings, const Plan& plan);
void addTally(Json& json, const Tally& tally);

/// The plan's notices.
[[nodiscard]] std::vector<std::string> warningsOf(const Plan& plan);
/// Any clipping.
[[nodiscard]] std::vector<std::string> warningsOf(const Tally& tally);

/// Prints each as a warning, and adds it to the JSON's "warnings".
void warn(Json& json, const std::vector<std::string>& warnings);

/// One line of a report.
[[nodiscard]] std::string reportLine(std::string_view label, std::string_view value);

} // namespace sinewright
