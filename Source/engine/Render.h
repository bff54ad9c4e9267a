#pragma once

#include "settings/Settings.h"

#include <vector>

namespace sinewright {

/// The first channel of a signal, in memory. Throws InputError for settings that cannot be played.
[[nodiscard]] std::vector<double> renderSamples(const Settings& settings, std::size_t count);

} // namespace sinewright
