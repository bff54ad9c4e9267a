#pragma once

#include "plot/Axis.h"
#include "plot/Canvas.h"

#include <optional>

namespace sinewright::plot {

/// As on a page, unless it is changed. So it is with each chart's style.
struct GridStyle {
    Colour line = ink::grid;
    std::optional<Colour> minorLine;
    Colour numbers = ink::faint;
    Colour text = ink::text; ///< Of the labels and the title.
    double textSize = 11.5;
    std::optional<double> ticksAcross; ///< At most. If not given, as many as the width has room for.
    /// For a screen: no border, lines on whole pixels, and the labels, which are just units, in the corner.
    bool compact = false;
};

/// A frame with its grid, ticks and labels, drawn when it is made, and the way from values to pixels.
/// Ticks and labels lie outside the frame: leave 64 pixels to its left and 44 below, unless it is compact.
class Axes {
public:
    Axes(Canvas& canvas, const Box& frame, const Axis& x, const Axis& y,
         const std::optional<GridStyle>& grid = GridStyle{});

    [[nodiscard]] Canvas& canvas() const noexcept { return *canvas_; }
    [[nodiscard]] const Box& frame() const noexcept { return frame_; }
    [[nodiscard]] const Axis& x() const noexcept { return x_; }
    [[nodiscard]] const Axis& y() const noexcept { return y_; }
    [[nodiscard]] Point pixelOf(Point value) const noexcept;
    [[nodiscard]] bool holds(Point value) const noexcept;

    /// These take values, not pixels, and stay inside the frame.
    void curve(const std::vector<Point>& values, const Pen& pen) const;
    void area(const std::vector<Point>& outline, Colour colour, std::optional<Colour> atBottom = {}) const;
    void dots(const std::vector<Point>& values, Colour colour, double radius = 3.0) const;
    void ring(Point value, const Pen& pen, double radius) const;

    /// A heading above the frame's left end, and a quieter remark above its right end.
    void title(std::string_view heading, std::string_view remark = {}) const;

private:
    [[nodiscard]] std::vector<Point> pixelsOf(std::vector<Point> values) const;

    Canvas* canvas_;
    Box frame_;
    Axis x_, y_;
    Colour text_ = ink::text, remark_ = ink::faint;
};

} // namespace sinewright::plot
