#pragma once

#include "analysis/Analysis.h"
#include "analysis/SineFit.h"

#include <span>

namespace sinewright {

/// The signal that was fitted to the steady part of a record.
struct SteadySignal {
    const SineFit* fit = nullptr;
    std::size_t tones = 1; ///< How many of the fit's sinusoids were played; the rest are their products.
    double slowest = 0.0;  ///< The lowest tone or the usual beat, in cycles a sample.
};

/// Warns of anything before or after the measured part that holds the tone, and is neither a fade nor brief
/// settling after one. So choosing a steady part never hides a fault. `samples` is the whole record.
void warnOfWhatIsLeftOut(Analysis& analysis, std::span<const double> samples, const SteadySignal& signal,
                         const AnalysisOptions& options);

} // namespace sinewright
