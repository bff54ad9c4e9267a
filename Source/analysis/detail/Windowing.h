#pragma once

#include "analysis/PowerSpectrum.h"
#include "vector/detail/RecordKernels.h"

#include <span>

namespace sinewright {

/// Writes the samples less `offset`, times a window of their length, to `out`, which may be the samples.
/// Returns the moments of the window's weights.
Moments applyWindow(std::span<const double> samples, Window window, double offset, std::span<double> out);

} // namespace sinewright
