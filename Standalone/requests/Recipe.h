#pragma once

#include "measure/Programme.h"
#include "requests/Arguments.h"

// The options that a rendered file tells of itself, and that a recording of it gives back.
namespace sinewright::requests {

/// Only these go into a label, and only these are taken from one: none names a file or a command.
[[nodiscard]] bool shapesSignals(std::string_view option, std::string_view command);

/// The command, and those of the given options that shape its signals.
[[nodiscard]] measure::Recipe recipeOf(const Arguments& arguments);

/// That of the option `recording`, if it was given and can be told beforehand. Throws InputError.
[[nodiscard]] std::optional<measure::Recipe> recipeInRecording(const Arguments& arguments);

/// Adds the recipe's options but for those that are given, and returns them.
std::vector<SettingLine> follow(const measure::Recipe& recipe, Arguments& arguments);

} // namespace sinewright::requests
