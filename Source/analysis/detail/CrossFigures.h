#pragma once

#include "analysis/CrossSpectrum.h"

namespace sinewright {

/// Gives the figures of `analysis`, but not its spectrum, this noise in place of the one that they have. They
/// may come from a cross-spectrum that was not resolved.
void applyCrossNoise(Analysis& analysis, const CrossNoise& noise, const AnalysisOptions& options);

} // namespace sinewright
