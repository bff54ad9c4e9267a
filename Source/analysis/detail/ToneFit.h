#pragma once

#include "analysis/SineFit.h"

#include <optional>
#include <span>
#include <vector>

namespace sinewright {

/// The weakest tone whose ratios to other powers are still finite.
inline constexpr double minTonePower = 1e-200;

/// A tone and its harmonics, fitted to samples less any drift that the band leaves out.
struct ToneFit {
    SineFit fit;
    std::vector<double> levelled; ///< The samples less that drift; empty if there is none to speak of.
};

/// Starts from a frequency that is right to a third of a bin. `bandLow` is in cycles a sample. The
/// residual is written over `storage`.
[[nodiscard]] ToneFit fitTone(std::span<const double> samples, double cyclesPerSample, int highestOrder,
                              double bandLow, std::vector<double> storage);

/// The fit of exactly one cycle, as in the table of an oscillator, if the record is that.
[[nodiscard]] std::optional<SineFit> fitOnePeriod(std::span<const double> samples, int highestOrder);

/// The degree of the Trend that follows what lies below a band in this many samples, and no more; it may be
/// 0.
[[nodiscard]] int driftDegreeBelow(double bandLow, std::size_t samples) noexcept;

/// Drift with less than this share of the power of the rest leaks under 0.1 dB into a band, and is left in.
inline constexpr double negligibleDriftShare = 0.1;

} // namespace sinewright
