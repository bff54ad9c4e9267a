#pragma once

#include "files/plots/Canvas.h"

#include <string>
#include <vector>

namespace sinewright {

struct Axis {
    double low = 0.0;
    double high = 1.0;
    std::string label;
    bool logarithmic = false; ///< Then `low` must be above zero.
    bool prefixed = false;    ///< Ticks read 2k and 5M.
    double step = 0.0;        ///< Between a linear axis's ticks; 0 chooses a round one.

    /// A linear axis that holds this range and ends on round numbers.
    [[nodiscard]] static Axis covering(double low, double high, std::string label);

    /// 0 at `low` and 1 at `high`.
    [[nodiscard]] double shareOf(double value) const noexcept;
    [[nodiscard]] double valueAt(double share) const noexcept;

    /// Round values, about `wanted` of them at most.
    [[nodiscard]] std::vector<double> ticks(double wanted) const;
};

/// A frame with its grid, ticks and labels, drawn when it is made, and the way from values to pixels.
/// Ticks and labels lie outside the frame: leave 64 pixels to its left and 44 below.
class Axes {
public:
    Axes(Canvas& canvas, const Box& frame, Axis x, Axis y);

    [[nodiscard]] Canvas& canvas() const noexcept { return *canvas_; }
    [[nodiscard]] const Box& frame() const noexcept { return frame_; }
    [[nodiscard]] const Axis& x() const noexcept { return x_; }
    [[nodiscard]] const Axis& y() const noexcept { return y_; }
    [[nodiscard]] Point pixelOf(Point value) const noexcept;

    /// These take values, not pixels, and stay inside the frame.
    void curve(std::vector<Point> values, Colour colour, double width = 1.5, bool dashed = false) const;
    void area(std::vector<Point> outline, Colour colour) const;
    void dots(const std::vector<Point>& values, Colour colour, double radius = 3.0) const;

    /// A heading above the frame's left end, and a quieter remark above its right end.
    void title(std::string_view heading, std::string_view remark = {}) const;

private:
    Canvas* canvas_;
    Box frame_;
    Axis x_, y_;
};

} // namespace sinewright
