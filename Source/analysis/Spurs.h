#pragma once

#include "analysis/Noise.h"

#include <span>

namespace sinewright {

/// The largest sinusoid in a fit's residual that lies in the band and outside the zones.
[[nodiscard]] Peak largestSpur(std::span<const double> residual, const ResidualSpectra& spectra,
                               const Passband& band, std::span<const Zone> zones);

} // namespace sinewright
