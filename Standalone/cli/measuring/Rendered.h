#pragma once

#include "cli/measuring/Running.h"
#include "requests/Recipe.h"

// `--render` and `--recording`, for any command whose signals are known before it plays them.
namespace sinewright::cli {

[[nodiscard]] Option renderOption();

/// With `--recording`, adds the options that its programme was rendered with, but for those that are given.
[[nodiscard]] Arguments withRenderedOptions(Arguments arguments);

/// Writes the signals to the file of `--render`, and reports it.
[[nodiscard]] ExitCode renderProgramme(const Setup& setup, std::span<const Settings> signals);

} // namespace sinewright::cli
