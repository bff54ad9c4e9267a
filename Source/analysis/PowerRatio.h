#pragma once

#include "analysis/Analysis.h"

#include <algorithm>
#include <cmath>

namespace sinewright {

/// The mean square of a sine at 0 dBFS.
inline constexpr double fullScalePower = 0.5;

/// A ratio of powers in decibels, kept within the analyser's range so that it is always finite.
[[nodiscard]] inline double powerRatioDb(double power, double reference) noexcept {
    return power > 0.0 ? std::max(10.0 * std::log10(power / reference), -analysisRangeDb) : -analysisRangeDb;
}

} // namespace sinewright
