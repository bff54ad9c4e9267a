#pragma once

#include "analysis/PowerSpectrum.h"
#include "vector/detail/RecordKernels.h"

#include <array>
#include <span>

namespace sinewright {

/// About its middle the steep window is cos^8, which is nine cosines a bin apart with binomial weights.
inline constexpr std::array steepCosines{1.0 / 256,  8.0 / 256,  28.0 / 256, 56.0 / 256, 70.0 / 256,
                                         56.0 / 256, 28.0 / 256, 8.0 / 256,  1.0 / 256};

/// Writes the samples less `offset`, times a window of their length, to `out`, which may be the samples.
/// Returns the moments of the window's weights.
Moments applyWindow(std::span<const double> samples, Window window, double offset, std::span<double> out);

} // namespace sinewright
