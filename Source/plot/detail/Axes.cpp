#include "plot/detail/Axes.h"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numbers>

namespace sinewright::plot {
namespace {

std::string tickText(double value, bool prefixed) {
    constexpr std::array prefixes{"", "k", "M", "G", "T"};
    std::size_t prefix = 0;
    for (; prefixed && std::abs(value) >= 999.999 && prefix + 1 < prefixes.size(); ++prefix)
        value /= 1000.0;
    return fmt::format("{}{:.8g}{}", value < 0.0 ? "−" : "", std::abs(value), prefixes.at(prefix));
}

void drawBorderAndLabels(const Axes& axes, Colour border, Colour text) {
    const Box& frame = axes.frame();
    const Point corner{frame.left, frame.top};
    axes.canvas().polyline(std::array{corner, Point{frame.right(), frame.top},
                                      Point{frame.right(), frame.bottom()}, Point{frame.left, frame.bottom()},
                                      corner},
                           {border});
    axes.canvas().text({frame.left + 0.5 * frame.width, frame.bottom() + 37.0}, axes.x().label,
                       {12.5, text, Align::centre});
    axes.canvas().text({frame.left - 50.0, frame.top + 0.5 * frame.height}, axes.y().label,
                       {.size = 12.5, .colour = text, .align = Align::centre, .upward = true});
}

void drawVerticals(const Axes& axes, const GridStyle& style) {
    const Box& frame = axes.frame();
    const double baseline = frame.bottom() + (style.compact ? 14.0 : 17.0);
    const auto draw = [&](double tick, Colour colour, const std::string& number) {
        if (style.compact && (tick <= axes.x().low || tick >= axes.x().high))
            return;
        const double exact = axes.pixelOf({tick, axes.y().low}).x;
        const double x = style.compact ? std::round(exact) : exact;
        const double middle = style.compact ? x + 0.5 : x;
        axes.canvas().line({middle, frame.top}, {middle, frame.bottom()}, {colour});
        // Nearer the ends, the number would meet the label or be cut off.
        if (!style.compact ||
            (x > frame.left + 22.0 + 3.5 * static_cast<double>(number.size()) && x + 10.0 < frame.right()))
            axes.canvas().text({x, baseline}, number, {style.textSize, style.numbers, Align::centre});
    };
    if (style.minorLine)
        for (const double tick : axes.x().minorTicks())
            draw(tick, *style.minorLine, {});
    for (const double tick : axes.x().ticks(style.ticksAcross.value_or(frame.width / 60.0)))
        draw(tick, style.line, tickText(tick, axes.x().prefixed));
    if (style.compact)
        axes.canvas().text({frame.left, baseline}, axes.x().label, {style.textSize, style.numbers});
}

void drawHorizontals(const Axes& axes, const GridStyle& style) {
    constexpr double highestShare = 0.98; // Any higher, and a compact grid's number would be cut off.
    const Box& frame = axes.frame();
    const TextStyle beside{style.textSize, style.numbers, Align::right};
    std::vector<double> ticks = axes.y().ticks(frame.height / 28.0);
    // One number gives no scale. A round step is at most 2.5 times the least, so asking for five gives two.
    if (ticks.size() < 2)
        ticks = axes.y().ticks(5.0);
    for (const double tick : ticks) {
        if (style.compact && (tick <= axes.y().low || axes.y().shareOf(tick) > highestShare))
            continue;
        const double exact = axes.pixelOf({axes.x().low, tick}).y;
        const double y = style.compact ? std::round(exact) : exact;
        const double middle = style.compact ? y + 0.5 : y;
        axes.canvas().line({frame.left, middle}, {frame.right(), middle}, {style.line});
        if (!style.compact || y + 22.0 < frame.bottom()) // Any lower, and it would meet the label.
            axes.canvas().text({frame.left - 7.0, y + 4.0}, tickText(tick, axes.y().prefixed), beside);
    }
    if (style.compact)
        axes.canvas().text({frame.left - 7.0, frame.bottom() - 4.0}, axes.y().label, beside);
}

} // namespace

Axes::Axes(Canvas& canvas, const Box& frame, const Axis& x, const Axis& y,
           const std::optional<GridStyle>& grid)
    : canvas_(&canvas), frame_(frame), x_(x.drawable()), y_(y.drawable()) {
    if (!grid)
        return;
    text_ = grid->text;
    remark_ = grid->numbers;
    drawVerticals(*this, *grid);
    drawHorizontals(*this, *grid);
    if (!grid->compact)
        drawBorderAndLabels(*this, grid->numbers, grid->text);
}

Point Axes::pixelOf(Point value) const noexcept {
    return {frame_.left + frame_.width * x_.shareOf(value.x),
            frame_.bottom() - frame_.height * y_.shareOf(value.y)};
}

std::vector<Point> Axes::pixelsOf(std::vector<Point> values) const {
    for (Point& point : values)
        point = pixelOf(point);
    return values;
}

bool Axes::holds(Point value) const noexcept {
    const auto inside = [](double share) { return share >= -1e-6 && share <= 1.0 + 1e-6; };
    return inside(x_.shareOf(value.x)) && inside(y_.shareOf(value.y));
}

void Axes::curve(const std::vector<Point>& values, const Pen& pen) const {
    canvas_->clipped(frame_, [&] { canvas_->polyline(pixelsOf(values), pen); });
}

void Axes::area(const std::vector<Point>& outline, Colour colour, std::optional<Colour> atBottom) const {
    canvas_->clipped(frame_, [&] {
        if (atBottom)
            canvas_->polygon(pixelsOf(outline), Gradient{frame_.top, frame_.bottom(), colour, *atBottom});
        else
            canvas_->polygon(pixelsOf(outline), colour);
    });
}

void Axes::dots(const std::vector<Point>& values, Colour colour, double radius) const {
    for (const Point& value : values)
        if (holds(value))
            canvas_->dot(pixelOf(value), radius, colour);
}

void Axes::ring(Point value, const Pen& pen, double radius) const {
    constexpr int sides = 16; // Within 2% of the radius of a circle.
    const Point centre = pixelOf(value);
    std::array<Point, sides + 1> corners;
    for (int corner = 0; corner <= sides; ++corner) {
        const double angle = 2.0 * std::numbers::pi * corner / sides;
        corners.at(corner) = {centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)};
    }
    if (holds(value))
        canvas_->polyline(corners, pen);
}

void Axes::title(std::string_view heading, std::string_view remark) const {
    const TextStyle strong{.colour = text_, .bold = true};
    const TextStyle quiet{11.5, remark_, Align::right};
    const std::string shown = canvas_->fitted(heading, frame_.width, strong);
    const double room = frame_.width - canvas_->widthOf(shown, strong) - 12.0;
    canvas_->text({frame_.left, frame_.top - 9.0}, shown, strong);
    if (room > 30.0)
        canvas_->text({frame_.right(), frame_.top - 9.0}, canvas_->fitted(remark, room, quiet), quiet);
}

} // namespace sinewright::plot
