#pragma once

#include "analysis/Analysis.h"
#include "analysis/PowerSpectrum.h"
#include "analysis/SineFit.h"
#include "analysis/SteadyPart.h"

#include <optional>
#include <span>
#include <vector>

namespace sinewright {

/// The tone of a record: where it is steady, and its fit there.
struct Carrier {
    SampleRange range;
    std::optional<SineFit> fit;             ///< With its harmonics; empty if there is no tone to measure.
    std::optional<AnalysisWarning> warning; ///< Why there is none, or what is odd about its extent.
    /// What was fitted, if drift below the band was first taken from the samples.
    std::vector<double> levelled;
    std::optional<AnalysisWarning> passedOver; ///< Of a stronger line that was not taken for the tone.
};

/// `periodogram` must be planned for the whole record.
[[nodiscard]] Carrier findCarrier(std::span<const double> samples, double rateHz,
                                  const AnalysisOptions& options, Periodogram& periodogram);

} // namespace sinewright
