#pragma once

#include "files/plots/Axes.h"

namespace sinewright {

struct Analysis;
struct Spectrum;

/// A line of a spectrum that a reader will look for.
struct SpectrumMark {
    Point value;
    std::string label; ///< May be empty.
};

/// From DC, or on a log axis from a few bins, to half the rate.
[[nodiscard]] Axis frequencyAxis(const Analysis& analysis, bool logarithmic);

/// From below the noise to just above the strongest line, in dBFS.
[[nodiscard]] Axis levelAxis(const Spectrum& spectrum);

/// Draws the highest bin of each column of pixels, so that no spur is lost. Where a column has many bins, a
/// fainter line shows their mean, which is the noise in one.
void drawSpectrum(const Axes& axes, const Spectrum& spectrum);

void markLines(const Axes& axes, const Spectrum& spectrum, std::span<const SpectrumMark> marks);

/// Numbers the harmonics that stand out of the noise, and marks the worst spur with the SFDR.
void markComponents(const Axes& axes, const Analysis& analysis);

} // namespace sinewright
