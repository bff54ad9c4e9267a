#include "plot/detail/SpectrumPlot.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace sinewright::plot {
namespace {

/// The highest of the bins that Spectrum::between() takes, if it takes any.
std::optional<std::size_t> peakBetween(const Spectrum& spectrum, double lowHz, double highHz) {
    const auto& levels = spectrum.levelsDbfs;
    const auto firstFrom = [&](double hz) {
        return levels.begin() + static_cast<std::ptrdiff_t>(std::clamp(std::ceil(hz / spectrum.binHz), 0.0,
                                                                       static_cast<double>(levels.size())));
    };
    if (levels.empty() || firstFrom(lowHz) >= firstFrom(highHz))
        return std::nullopt;
    return std::max_element(firstFrom(lowHz), firstFrom(highHz)) - levels.begin();
}

bool overlaps(const Box& a, const Box& b) {
    return a.left < b.right() && b.left < a.right() && a.top < b.bottom() && b.top < a.bottom();
}

/// Writes a label above its mark, on the lowest row that is free, if one is.
void placeLabel(const Axes& axes, const Mark& mark, const MarkStyle& style, std::vector<Box>& taken) {
    constexpr double rise = 18.0, rowHeight = 13.0, ascent = 10.0;
    const Box& frame = axes.frame();
    const TextStyle text{.size = style.textSize, .colour = mark.colour, .align = Align::centre, .bold = true};
    const double width = axes.canvas().widthOf(mark.label, text) + style.gap;
    Point at = axes.pixelOf({mark.value.x, std::max(mark.value.y, style.lowestLabel)});
    if (style.keptInside)
        at = {std::max(std::min(at.x, frame.right() - 0.5 * width), frame.left + 0.5 * width),
              std::max(at.y, frame.top + rise)};
    for (int row = 0; row < style.rows; ++row) {
        const Box box{at.x - 0.5 * width, at.y - rise - row * rowHeight, width, ascent + style.gap};
        const bool inside = box.top > frame.top || (style.keptInside && row == 0);
        if (inside && std::ranges::none_of(taken, [&](const Box& other) { return overlaps(box, other); })) {
            axes.canvas().text({at.x, box.top + ascent}, mark.label, text);
            taken.push_back(box);
            return;
        }
    }
}

std::vector<Mark> harmonicMarks(const Axes& axes, const Analysis& analysis, double carrierDbfs,
                                Colour colour) {
    std::vector<Mark> marks;
    for (const Harmonic& harmonic : analysis.harmonics) {
        const Point value{harmonic.frequencyHz, carrierDbfs + harmonic.levelDbc.value_or(-analysisRangeDb)};
        // The first few are marked even in the noise, since a reader looks for them.
        const bool worthMarking = harmonic.order <= 5 || value.y > topOfNoise(analysis.spectrum);
        if (worthMarking && value.y >= axes.y().low && value.x >= axes.x().low)
            marks.push_back(
                {value, fmt::format("{}{}", harmonic.order, harmonic.aliased ? "*" : ""), colour});
    }
    return marks;
}

/// A line at the spur's level and a pointer clear of any harmonic's number. Returns the label's box.
Box markWorstSpur(const Axes& axes, const ToneFigures& tone, Colour colour) {
    Canvas& canvas = axes.canvas();
    const double level = tone.levelDbfs + tone.worstSpur.levelDbc;
    const Point at = axes.pixelOf({std::max(tone.worstSpur.frequencyHz, axes.x().low), level});
    axes.curve({{axes.x().low, level}, {axes.x().high, level}}, {{colour.rgb, 0.55}, 1.0, true});
    const double tip = std::max(at.y - (tone.worstSpur.order > 0 ? 21.0 : 5.0), axes.frame().top + 26.0);
    canvas.polygon(std::array{Point{at.x, tip}, Point{at.x - 5.0, tip - 8.0}, Point{at.x + 5.0, tip - 8.0}},
                   colour);

    const TextStyle style{11.5, colour};
    const std::string label = fmt::format("SFDR {:.1f} dB", tone.sfdrDb);
    const double width = canvas.widthOf(label, style);
    const double carrier = axes.pixelOf({tone.aliasHz, level}).x;
    double left = at.x - 0.5 * width;
    if (carrier > left - 4.0 && carrier < left + width + 4.0)
        left = at.x > carrier ? carrier + 5.0 : carrier - 5.0 - width;
    left = std::max(axes.frame().left + 3.0, std::min(left, axes.frame().right() - width - 3.0));
    canvas.text({left, tip - 12.0}, label, style);
    return {left, tip - 23.0, width, 14.0};
}

} // namespace

Axis frequencyAxis(const Analysis& analysis, bool logarithmic) {
    const double top = 0.5 * analysis.rateHz;
    const double carrier = analysis.tone ? analysis.tone->aliasHz : top;
    const double lowest = std::max(analysis.spectrum.binHz, std::min(top / 2400.0, carrier / 10.0));
    return {.low = logarithmic ? lowest : 0.0,
            .high = top,
            .label = "Frequency (Hz)",
            .logarithmic = logarithmic,
            .prefixed = true};
}

Axis levelAxis(const Spectrum& spectrum) {
    const auto all = spectrum.between(0.0, spectrum.binHz * static_cast<double>(spectrum.levelsDbfs.size()));
    const double highest = all ? all->highest : 0.0;

    const double top = highest > -140.0 && highest <= 0.5 ? 0.0 : 20.0 * std::ceil(highest / 20.0);
    const double bottom = std::min(20.0 * std::floor((spectrum.floorDbfs - 12.0) / 20.0), top - 40.0);
    return {bottom, top + 0.03 * (top - bottom), "Level (dBFS)"};
}

double topOfNoise(const Spectrum& spectrum) noexcept {
    return spectrum.floorDbfs + 10.0; // One bin in 1024 is ten times the median, as the power is exponential.
}

std::size_t nearestPeak(const Spectrum& spectrum, double lowHz, double highHz) {
    const auto nearest = [&](double hz) {
        return std::clamp(std::round(hz / spectrum.binHz), 1.0,
                          static_cast<double>(spectrum.levelsDbfs.size() - 1));
    };
    return peakBetween(spectrum, (nearest(lowHz) - 0.5) * spectrum.binHz,
                       (nearest(highHz) + 0.5) * spectrum.binHz)
        .value_or(1);
}

void drawSpectrum(const Axes& axes, const Spectrum& spectrum, const TraceStyle& style) {
    constexpr double leastBinsOfMean = 64.0; // The mean of so many wanders by only half a decibel.
    constexpr double noiseCrestDb = 12.0;    // Any more, and the column holds a spur.
    const int columns = std::max(static_cast<int>(style.columnsPerPixel * axes.frame().width), 1);
    const auto hertzAt = [&](double column) { return axes.x().valueAt(column / columns); };
    std::vector<Point> peaks;
    std::vector<Point> means;
    std::optional<std::size_t> previous;

    for (int column = 0; column <= columns; ++column) {
        const double lowHz = hertzAt(column - 0.5);
        const double highHz = hertzAt(column + 0.5);
        const auto bin =
            style.atBins ? nearestPeak(spectrum, lowHz, highHz) : peakBetween(spectrum, lowHz, highHz);
        if (!bin || std::exchange(previous, bin) == bin)
            continue;
        const double level = spectrum.levelsDbfs[*bin];
        if (style.atBins &&
            column > 0) // A level off the scale stops at the edge, where it can still be seen.
            peaks.push_back({static_cast<double>(*bin) * spectrum.binHz,
                             std::clamp(level, axes.y().valueAt(-0.01), axes.y().high)});
        else
            peaks.push_back({hertzAt(column), level});
        if (style.mean && hertzAt(column + 1.0) - hertzAt(column) > leastBinsOfMean * spectrum.binHz)
            if (const auto levels = spectrum.between(lowHz, highHz);
                levels && level < levels->mean + noiseCrestDb)
                means.push_back({hertzAt(column), levels->mean});
    }
    if (peaks.empty())
        return;
    std::vector<Point> outline = peaks;
    outline.push_back({peaks.back().x, axes.y().low});
    outline.push_back({peaks.front().x, axes.y().low});
    axes.area(outline, style.fill, style.fillAtBottom);
    if (style.mean)
        axes.curve(means, *style.mean);
    axes.curve(peaks, style.line);
}

void drawMarks(const Axes& axes, std::span<const Mark> marks, const MarkStyle& style,
               std::vector<Box> taken) {
    for (const Mark& mark : marks) {
        if (mark.hollow)
            axes.ring(mark.value, {mark.colour, 1.2}, style.radius);
        else
            axes.dots({mark.value}, mark.colour, style.radius);
        if (!mark.label.empty() && (!style.keptInside || axes.holds(mark.value)))
            placeLabel(axes, mark, style, taken);
    }
}

void markComponents(const Axes& axes, const Analysis& analysis, Colour harmonics, Colour spur) {
    if (!analysis.tone)
        return;
    const ToneFigures& tone = *analysis.tone;
    std::vector<Box> taken;
    if (tone.noiseTrusted && tone.levelDbfs + tone.worstSpur.levelDbc > axes.y().low)
        taken.push_back(markWorstSpur(axes, tone, spur));
    drawMarks(axes, harmonicMarks(axes, analysis, tone.levelDbfs, harmonics),
              {.lowestLabel = topOfNoise(analysis.spectrum)}, std::move(taken));
}

} // namespace sinewright::plot
