#include "plot/CurvePlot.h"

#include "plot/detail/CurveGrid.h"
#include "plot/detail/Page.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace sinewright::plot {
namespace {

using namespace layout;

/// Curves often coincide, as SINAD and SNR do in noise, so every other one is dashed and shows both.
Pen penFor(const CurveStyle& style, std::size_t place, double width) {
    return {style.curves.at(place % style.curves.size()), width, place % 2 == 1};
}

Axis valueAxis(const CurvePanel& panel) {
    std::vector<double> values = panel.limits;
    for (const Curve& curve : panel.curves)
        for (const Point& point : curve.points)
            if (!std::isnan(point.y))
                values.push_back(std::clamp(point.y, -panel.furthest, panel.furthest));
    if (values.empty())
        values.push_back(0.0);
    const auto [low, high] = std::ranges::minmax(values);
    const double margin = std::max(0.5 * (panel.leastSpan - (high - low)), 0.02 * (high - low));
    return Axis::covering(low - margin, high + margin, panel.yLabel);
}

void drawCurve(const Axes& axes, const Curve& curve, const Pen& pen) {
    constexpr std::size_t mostDots = 128;
    std::vector<Point> run;
    const auto finishRun = [&] {
        axes.curve(run, pen);
        if (curve.points.size() <= mostDots || run.size() == 1)
            axes.dots(run, pen.colour, pen.dashed ? 1.8 : 2.8);
        run.clear();
    };
    for (const Point& point : curve.points) {
        if (std::isnan(point.y))
            finishRun();
        else
            run.push_back(point);
    }
    finishRun();
}

/// Above the frame's right end. Returns the room that it leaves.
double drawLegend(Canvas& canvas, const Box& frame, const std::vector<Curve>& curves,
                  const CurveStyle& colours) {
    constexpr double stroke = 24.0;
    const TextStyle style{11.5, colours.text, Align::right};
    double right = frame.right();
    for (std::size_t place = curves.size(); place-- > 0;) {
        canvas.text({right, frame.top - 9.0}, curves[place].name, style);
        right -= canvas.widthOf(curves[place].name, style) + 6.0;
        canvas.line({right - stroke, frame.top - 13.0}, {right, frame.top - 13.0},
                    penFor(colours, place, 2.0));
        right -= stroke + 16.0;
    }
    return right - frame.left;
}

} // namespace

void drawCurves(Canvas& canvas, const Box& frame, const CurvePanel& panel, const CurveStyle& style) {
    const Axes axes(canvas, frame, panel.x, valueAxis(panel), gridOf(style));
    for (const double limit : panel.limits)
        axes.curve({{axes.x().low, limit}, {axes.x().high, limit}}, {style.text, 1.0, true});
    for (std::size_t place = 0; place < panel.curves.size(); ++place)
        drawCurve(axes, panel.curves[place], penFor(style, place, 1.6));
    const double room =
        panel.curves.size() > 1 ? drawLegend(canvas, frame, panel.curves, style) : frame.width;
    axes.title(canvas.fitted(panel.heading, room, {.bold = true}));
}

Drawing curveDrawing(std::string_view title, std::string_view conditions,
                     std::span<const CurvePanel> panels) {
    constexpr double firstHeight = 340.0;
    constexpr double laterHeight = 190.0;
    const double height =
        firstRow + firstHeight + (static_cast<double>(panels.size()) - 1.0) * (rowGap + laterHeight) + footer;
    const auto draw = [title = std::string(title), conditions = std::string(conditions),
                       panels = std::vector(panels.begin(), panels.end())](Canvas& canvas) {
        drawHeading(canvas, title, conditions);
        Box frame{leftMargin, firstRow, rightEdge - leftMargin, firstHeight};
        for (const CurvePanel& panel : panels) {
            drawCurves(canvas, frame, panel);
            frame = {frame.left, frame.bottom() + rowGap, frame.width, laterHeight};
        }
    };
    return {pageWidth, height, draw};
}

} // namespace sinewright::plot
