#pragma once

#include "analysis/Analysis.h"
#include "plot/detail/Axes.h"

#include <limits>

namespace sinewright::plot {

/// From DC, or on a log axis from a few bins, to half the rate.
[[nodiscard]] Axis frequencyAxis(const Analysis& analysis, bool logarithmic);

/// From below the noise to just above the strongest line, in dBFS.
[[nodiscard]] Axis levelAxis(const Spectrum& spectrum);

struct TraceStyle {
    Pen line{ink::trace, 0.9};
    Colour fill{ink::spread.rgb, 0.45};
    std::optional<Colour> fillAtBottom;
    /// Where a column has many bins, this shows their mean, which is the noise in one.
    std::optional<Pen> mean = Pen{{ink::trace.rgb, 0.45}, 0.7};
    double columnsPerPixel = 2.0;
    /// Draws each column's nearestPeak() at that bin's own frequency, where a cursor finds it, and not in the
    /// middle of the column. The trace then reaches the left edge however wide the bins are.
    bool atBins = false;
};

/// The highest bin from the one nearest to `lowHz` to the one nearest to `highHz`, but never the one at DC.
/// The spectrum must have two bins or more.
[[nodiscard]] std::size_t nearestPeak(const Spectrum& spectrum, double lowHz, double highHz);

/// Draws the highest bin of each column, so that no spur is lost. The axes may show any part of the
/// spectrum, and hold any number of traces.
void drawSpectrum(const Axes& axes, const Spectrum& spectrum, const TraceStyle& style = {});

/// A value that a reader will look for.
struct Mark {
    Point value;
    std::string label; ///< May be empty.
    Colour colour = ink::mark;
    bool hollow = false;
};

struct MarkStyle {
    double radius = 3.0;
    double textSize = 11.0;
    double gap = 2.0; ///< Between labels, in pixels.
    int rows = 3;     ///< That a label may try, one above another.
    /// A label stands above this value if its mark is lower.
    double lowestLabel = -std::numeric_limits<double>::infinity();
    /// Moves a label into the frame. Otherwise it may overhang a side, and is left out at the top.
    bool keptInside = false;
};

/// Each mark has a dot, and its label too where there is room, the first ones first. No label covers another,
/// or a box that is `taken`.
void drawMarks(const Axes& axes, std::span<const Mark> marks, const MarkStyle& style,
               std::vector<Box> taken = {});

/// Numbers the harmonics that stand out of the noise, and marks the worst spur with the SFDR.
void markComponents(const Axes& axes, const Analysis& analysis, Colour harmonics = ink::mark,
                    Colour spur = ink::alert);

/// The level that a spectrum's noise reaches, and so the lowest at which a label can be read.
[[nodiscard]] double topOfNoise(const Spectrum& spectrum) noexcept;

} // namespace sinewright::plot
