#include "plot/Chart.h"

#include <fmt/format.h>

namespace sinewright::plot {

Chart chartOf(CurvePanel panel) {
    std::string description = fmt::format("{} against {}", panel.yLabel, panel.x.label);
    return {std::move(description),
            [panel = std::move(panel)](Canvas& canvas, const Box& frame, const CurveStyle& style) {
                drawCurves(canvas, frame, panel, style);
            }};
}

Chart holding(std::shared_ptr<const void> subject, Chart chart) {
    return {std::move(chart.description),
            [subject = std::move(subject), draw = std::move(chart.draw)](
                Canvas& canvas, const Box& frame, const CurveStyle& style) { draw(canvas, frame, style); }};
}

Drawing drawingOf(const Chart& chart, bool wide) {
    // Two stand side by side on a printed page, and one on a phone, with text that can still be read.
    const double width = wide ? 980.0 : 480.0;
    return {width, 316.0, [&chart, width](Canvas& canvas) {
                chart.draw(canvas, {68.0, 30.0, width - 92.0, 238.0}, {});
            }};
}

} // namespace sinewright::plot
