#pragma once

#include "engine/Plan.h"

#include <string>

namespace sinewright::model {

/// What to expect of a playable plan's algorithm, or nothing. Its promise is quoted only where a sine of this
/// plan keeps it. Options, widths, harmonics, a short word and an unlucky frequency all bear on that, so it
/// is measured, which takes a few milliseconds.
[[nodiscard]] std::string promiseOf(const Settings& settings, const Plan& plan);

} // namespace sinewright::model
