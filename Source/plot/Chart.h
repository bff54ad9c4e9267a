#pragma once

#include "plot/CurvePlot.h"

#include <memory>

namespace sinewright::plot {

/// One frame, for a page or a window that lays out many.
struct Chart {
    std::string description; ///< For someone who cannot see it.
    /// It needs as much room round the frame as drawCurves() does.
    std::function<void(Canvas&, const Box& frame, const CurveStyle&)> draw;
};

[[nodiscard]] Chart chartOf(CurvePanel panel);

/// The same chart, which now keeps alive what it refers to.
[[nodiscard]] Chart holding(std::shared_ptr<const void> subject, Chart chart);

/// As a picture for half of a page's width, or all of it. The chart must outlive it.
[[nodiscard]] Drawing drawingOf(const Chart& chart, bool wide = false);

} // namespace sinewright::plot
