#pragma once

#include "analysis/Cancellation.h"
#include "cli/Console.h"

#include <filesystem>

// What the loop did, in each of its forms. Each needs at least one pass.
namespace sinewright {

/// The pass to report: the one that converged, or else the best.
[[nodiscard]] std::size_t finalPass(const Cancellation& loop);

[[nodiscard]] Json passesJson(const Cancellation& loop);
[[nodiscard]] std::string passesText(const Cancellation& loop);
void plotPasses(const std::filesystem::path& path, std::string_view title, std::string_view conditions,
                const Cancellation& loop, double targetDbc);

/// A settings file for `play`, `render` and the app. `path` names the devices, for a comment.
[[nodiscard]] std::string settingsFileOf(const Cancellation& loop, std::string_view path);

} // namespace sinewright
