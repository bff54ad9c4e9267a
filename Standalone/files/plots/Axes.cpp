#include "files/plots/Axes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace sinewright {
namespace {

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
double roundStep(double least) {
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    for (const double digit : {1.0, 2.0, 5.0})
        if (digit * decade >= least * (1.0 - 1e-9))
            return digit * decade;
    return 10.0 * decade;
}

std::string tickText(double value, bool prefixed) {
    constexpr std::array prefixes{"", "k", "M", "G", "T"};
    std::size_t prefix = 0;
    for (; prefixed && std::abs(value) >= 999.999 && prefix + 1 < prefixes.size(); ++prefix)
        value /= 1000.0;
    return fmt::format("{}{:.8g}{}", value < 0.0 ? "−" : "", std::abs(value), prefixes.at(prefix));
}

std::vector<double> logTicks(double low, double high, double wanted) {
    const double decades = std::log10(high / low);
    const auto stride = static_cast<int>(std::ceil(decades / std::max(wanted, 1.0)));
    std::vector<double> ticks;
    const auto last = static_cast<int>(std::floor(std::log10(high) + 1e-9));
    for (auto power = static_cast<int>(std::floor(std::log10(low))); power <= last; power += stride) {
        for (const double digit : {1.0, 2.0, 5.0}) {
            const double value = digit * std::pow(10.0, power);
            if (value >= low * 0.999999 && value <= high * 1.000001 &&
                (digit == 1.0 || 2.0 * decades <= wanted))
                ticks.push_back(value);
        }
    }
    return ticks;
}

/// Widens a range of no size, which could not be drawn.
Axis drawable(Axis axis) {
    if (axis.high > axis.low)
        return axis;
    axis.high = axis.logarithmic ? 2.0 * axis.low : axis.low + 1.0;
    axis.low = axis.logarithmic ? 0.5 * axis.low : axis.low - 1.0;
    return axis;
}

} // namespace

Axis Axis::covering(double low, double high, std::string label) {
    Axis axis = drawable({low, high, std::move(label)});
    const double step = roundStep((axis.high - axis.low) / 8.0);
    axis.low = step * std::floor(axis.low / step);
    axis.high = step * std::ceil(axis.high / step);
    return axis;
}

double Axis::shareOf(double value) const noexcept {
    if (logarithmic)
        return std::log(std::max(value / low, 1e-9)) / std::log(high / low);
    return (value - low) / (high - low);
}

double Axis::valueAt(double share) const noexcept {
    return logarithmic ? low * std::pow(high / low, share) : low + share * (high - low);
}

std::vector<double> Axis::ticks(double wanted) const {
    if (logarithmic && high >= 5.0 * low)
        return logTicks(low, high, wanted);
    const double gap = step > 0.0 ? step : roundStep((high - low) / std::max(wanted, 2.0));
    std::vector<double> values;
    const auto last = std::llround(std::floor(high / gap + 1e-6));
    for (auto tick = std::llround(std::ceil(low / gap - 1e-6)); tick <= last; ++tick)
        values.push_back(static_cast<double>(tick) * gap);
    return values;
}

Axes::Axes(Canvas& canvas, const Box& frame, Axis x, Axis y)
    : canvas_(&canvas), frame_(frame), x_(drawable(std::move(x))), y_(drawable(std::move(y))) {
    const TextStyle below{11.5, ink::faint, Align::centre};
    const TextStyle beside{11.5, ink::faint, Align::right};
    for (const double tick : x_.ticks(frame.width / 60.0)) {
        const double across = pixelOf({tick, y_.low}).x;
        canvas.line({across, frame.top}, {across, frame.bottom()}, ink::grid);
        canvas.text({across, frame.bottom() + 17.0}, tickText(tick, x_.prefixed), below);
    }
    for (const double tick : y_.ticks(frame.height / 28.0)) {
        const double down = pixelOf({x_.low, tick}).y;
        canvas.line({frame.left, down}, {frame.right(), down}, ink::grid);
        canvas.text({frame.left - 7.0, down + 4.0}, tickText(tick, y_.prefixed), beside);
    }
    const Point corner{frame.left, frame.top};
    canvas.line(std::array{corner, Point{frame.right(), frame.top}, Point{frame.right(), frame.bottom()},
                           Point{frame.left, frame.bottom()}, corner},
                ink::faint);
    canvas.text({frame.left + 0.5 * frame.width, frame.bottom() + 37.0}, x_.label,
                {12.5, ink::text, Align::centre});
    canvas.text({frame.left - 50.0, frame.top + 0.5 * frame.height}, y_.label,
                {.size = 12.5, .align = Align::centre, .upward = true});
}

Point Axes::pixelOf(Point value) const noexcept {
    return {frame_.left + frame_.width * x_.shareOf(value.x),
            frame_.bottom() - frame_.height * y_.shareOf(value.y)};
}

void Axes::curve(std::vector<Point> values, Colour colour, double width, bool dashed) const {
    for (Point& point : values)
        point = pixelOf(point);
    canvas_->clipped(frame_, [&] { canvas_->line(values, colour, width, dashed); });
}

void Axes::area(std::vector<Point> outline, Colour colour) const {
    for (Point& point : outline)
        point = pixelOf(point);
    canvas_->clipped(frame_, [&] { canvas_->fill(outline, colour); });
}

void Axes::dots(const std::vector<Point>& values, Colour colour, double radius) const {
    const auto inside = [](double share) { return share >= -1e-6 && share <= 1.0 + 1e-6; };
    for (const Point& value : values)
        if (inside(x_.shareOf(value.x)) && inside(y_.shareOf(value.y)))
            canvas_->dot(pixelOf(value), radius, colour);
}

void Axes::title(std::string_view heading, std::string_view remark) const {
    const TextStyle strong{.bold = true};
    const TextStyle quiet{11.5, ink::faint, Align::right};
    const std::string shown = canvas_->fitted(heading, frame_.width, strong);
    const double room = frame_.width - canvas_->widthOf(shown, strong) - 12.0;
    canvas_->text({frame_.left, frame_.top - 9.0}, shown, strong);
    if (room > 30.0)
        canvas_->text({frame_.right(), frame_.top - 9.0}, canvas_->fitted(remark, room, quiet), quiet);
}

} // namespace sinewright
