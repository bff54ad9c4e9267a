#pragma once

#include "plot/Axis.h"
#include "plot/Canvas.h"

#include <array>
#include <limits>

namespace sinewright::plot {

struct Curve {
    std::string name;
    std::vector<Point> points; ///< A y that is NaN leaves a gap.
};

/// Measured points against one axis. The other axis is chosen to hold them.
struct CurvePanel {
    std::string heading;
    Axis x;
    std::string yLabel;
    std::vector<Curve> curves;
    double leastSpan = 10.0;    ///< Of the y axis, so that a flat curve looks flat.
    std::vector<double> limits; ///< Drawn as dashed lines.
    double furthest =
        std::numeric_limits<double>::infinity(); ///< From zero. The y axis leaves out what lies beyond.
};

/// As on a page, unless it is changed.
struct CurveStyle {
    std::array<Colour, 5> curves{ink::trace, ink::mark, ink::alert, ink::faint, ink::spread};
    Colour text = ink::text, numbers = ink::faint, grid = ink::grid;
    Colour underTrace{ink::spread.rgb, 0.45}; ///< Of a spectrum in the same style.
};

/// Ticks and labels lie outside the frame: leave 64 pixels to its left, 44 below and 24 above.
void drawCurves(Canvas& canvas, const Box& frame, const CurvePanel& panel, const CurveStyle& style = {});

/// A page of panels, one above another; the first is the tallest.
[[nodiscard]] Drawing curveDrawing(std::string_view title, std::string_view conditions,
                                   std::span<const CurvePanel> panels);

} // namespace sinewright::plot
