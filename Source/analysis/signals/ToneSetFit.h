#pragma once

#include "analysis/Analysis.h"
#include "analysis/SteadyPart.h"

namespace sinewright {

/// How far a player's clock may be from the recorder's, as a share.
inline constexpr double widestClockOffset = 2e-3;

/// The frequencies to fit, in hertz by the player's clock. They must differ, and lie below half the rate.
struct ExpectedLines {
    std::vector<double> tones;    ///< What was played.
    std::vector<double> products; ///< Where to look for what the path made of it.
};

/// Several tones of one clock in a record: where they are steady, and their fit there.
struct ToneSetFit {
    SampleRange range;
    std::optional<SineFit> fit; ///< The tones, then the products. Empty if the record is too short.
    double clockRatio = 1.0;    ///< The player's rate over what the recorder takes it to be.
    std::optional<AnalysisWarning> warning; ///< Why there is no fit, or what is odd about its extent.
};

/// Needs to know neither the delay nor the clock's offset. It does not judge whether the tones are there.
[[nodiscard]] ToneSetFit fitToneSet(std::span<const double> samples, double rateHz,
                                    const ExpectedLines& lines, bool findSteadyPart);

/// For each of these frequencies, the distance to the nearest of the others, DC, or its image about half
/// the rate.
[[nodiscard]] std::vector<double> gapsBetween(std::span<const double> frequencies, double rate);

/// The lowest of these tones or their usual beat: how slowly the power of their sum swings.
[[nodiscard]] double slowestOf(std::span<const double> tones, double rate);

} // namespace sinewright
