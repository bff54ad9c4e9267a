#include "plot/AnalysisPlot.h"

#include "plot/detail/CurveGrid.h"
#include "plot/detail/ErrorPlot.h"
#include "plot/detail/Page.h"
#include "plot/detail/SpectrumPlot.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace sinewright::plot {
namespace {

using namespace layout;

constexpr double plotWidth = 760.0;
constexpr double rowHeight = 240.0;
constexpr Box spectrumFrame{leftMargin, firstRow, plotWidth, 380.0};

void shadeBetween(const Axes& axes, double low, double high) {
    const double bottom = axes.y().low;
    const double top = axes.y().high;
    axes.area({{low, bottom}, {low, top}, {high, top}, {high, bottom}}, {ink::faint.rgb, 0.13});
}

TraceStyle traceOf(const CurveStyle& style) {
    const Colour trace = style.curves[0];
    return {.line = {trace, 0.9}, .fill = style.underTrace, .mean = Pen{{trace.rgb, 0.45}, 0.7}};
}

void markLines(const Axes& axes, const Spectrum& spectrum, const AnalysisPage& page) {
    std::vector<Mark> marks;
    for (const auto& [value, label] : page.marks)
        marks.push_back({value, label, page.style.curves[1]});
    drawMarks(axes, marks, {.lowestLabel = std::max(topOfNoise(spectrum), axes.y().low)});
}

void drawSpectrumPanel(Canvas& canvas, const Box& frame, std::string_view heading, const Analysis& analysis,
                       const AnalysisPage& page) {
    Axis frequency = frequencyAxis(analysis, page.logFrequency);
    Axis level = levelAxis(analysis.spectrum);
    if (!page.rateKnown)
        frequency.label = "Frequency (cycles a sample)";
    if (!page.fullScaleKnown)
        level.label = "Level (dB against a peak of 1)";
    const Axes axes(canvas, frame, frequency, level, gridOf(page.style));
    std::string remark = page.rateKnown ? fmt::format("noise in bins of {:.3g} Hz", analysis.spectrum.binHz)
                                        : fmt::format("{} bins", analysis.spectrum.levelsDbfs.size());
    if (std::ranges::any_of(analysis.harmonics, &Harmonic::aliased))
        remark += " · * aliased";
    if (page.band) {
        shadeBetween(axes, 0.0, page.band->lowHz);
        shadeBetween(axes, std::min(page.band->highHz, frequency.high), frequency.high);
    }
    const auto notch = analysis.tone ? analysis.tone->notch : std::nullopt;
    if (notch)
        shadeBetween(axes, notch->lowHz, notch->highHz);
    axes.title(heading, remark + (page.band || notch ? " · grey is left out" : ""));
    drawSpectrum(axes, analysis.spectrum, traceOf(page.style));
    markComponents(axes, analysis, page.style.curves[1], page.style.curves[2]);
    if (!page.detail)
        markLines(axes, analysis.spectrum, page);
}

void drawDetail(Canvas& canvas, const Box& frame, const Spectrum& spectrum, const AnalysisPage& page,
                const AnalysisPage::Detail& detail) {
    const Axes axes(canvas, frame, {detail.view.lowHz, detail.view.highHz, "Frequency (Hz)"},
                    levelAxis(spectrum), gridOf(page.style));
    axes.title(detail.heading, detail.remark);
    drawSpectrum(axes, spectrum, traceOf(page.style));
    axes.curve(detail.dashes, {page.style.curves[2], 1.0, true});
    markLines(axes, spectrum, page);
}

void drawFigures(Canvas& canvas, const AnalysisPage& page) {
    const double left = spectrumFrame.right() + 28.0;
    double baseline = spectrumFrame.top + 18.0;
    for (const auto& [name, value] : page.figures) {
        canvas.text({left, baseline}, name, {12.5, ink::faint});
        canvas.text({rightEdge, baseline}, value, {12.5, ink::text, Align::right, true});
        canvas.line({left, baseline + 10.0}, {rightEdge, baseline + 10.0}, {ink::grid});
        baseline += 29.0;
    }
}

/// The factor and unit that bring an error of this size to between 1 and 1000.
std::pair<double, std::string> errorUnitFor(double peak, const AnalysisPage& page) {
    if (page.errorUnit == "LSB" && peak > 0.01)
        return {1.0, "LSB"};
    const int power = peak > 0.0 ? 3 * static_cast<int>(std::floor(std::log10(peak) / 3.0)) : 0;
    constexpr std::array prefixes{"", "m", "µ", "n", "p"};
    const bool hasPrefix = page.errorUnit == "V" && power <= 0 && power >= -12;
    const std::string prefix = hasPrefix    ? prefixes.at(static_cast<std::size_t>(-power / 3))
                               : power == 0 ? ""
                                            : fmt::format("1e{} ", power);
    return {std::pow(10.0, -power), prefix + page.errorUnit};
}

void drawResidual(Canvas& canvas, const Box& frame, const Analysis& analysis, const AnalysisPage& page) {
    const auto cycle = errorOverOneCycle(analysis, std::clamp<std::size_t>(analysis.samples / 16, 48, 360));
    const double peak = peakError(cycle);
    const auto [factor, unit] = errorUnitFor(peak * page.errorScale, page);
    const double scale = factor * page.errorScale;
    const Axes axes(canvas, frame, {.high = 360.0, .label = "Phase of the tone (degrees)", .step = 45.0},
                    Axis::covering(-peak * scale, peak * scale, fmt::format("Error ({})", unit)));
    axes.title(fmt::format("Residual over one cycle{}{}", page.crossed ? ", of the first input" : "",
                           page.calibrated ? ", not calibrated" : ""),
               "line: mean of all cycles · band: extremes · dashes: the tone, not to scale");
    drawErrorCycle(axes, cycle, scale, 0.9 * axes.y().high);
}

/// Each column of pixels shows its lowest and highest code, so a lone missing code is never lost.
Axes drawByCode(Canvas& canvas, const Box& frame, const Linearity& linearity,
                const std::vector<double>& values, const std::string& label, const CurveStyle& style) {
    const auto [lowest, highest] = std::ranges::minmax(values);
    const double codes = std::ldexp(1.0, linearity.bits);
    const double reach = 1.05 * std::max({-lowest, highest, 0.05});
    Axes axes(canvas, frame, {.high = codes, .label = "Code (offset binary)", .step = codes / 4.0},
              Axis::covering(-reach, reach, label), gridOf(style));
    const std::size_t stride = 1 + values.size() / static_cast<std::size_t>(2.0 * frame.width);
    std::vector<Point> points;
    for (std::size_t first = 0; first < values.size(); first += stride) {
        const auto [low, high] =
            std::ranges::minmax(std::span(values).subspan(first, std::min(stride, values.size() - first)));
        const auto code = static_cast<double>(linearity.firstCode + first);
        points.push_back({code, low});
        points.push_back({code, high});
    }
    axes.curve(points, {style.curves[0], 0.9});
    return axes;
}

void drawLinearity(Canvas& canvas, double top, const Linearity& linearity) {
    const double width = 0.5 * (rightEdge - 2.0 * leftMargin);
    const std::vector<Chart> charts = chartsOf(linearity);
    charts.front().draw(canvas, {leftMargin, top, width, rowHeight}, {});
    charts.back().draw(canvas, {rightEdge - width, top, width, rowHeight}, {});
}

} // namespace

std::vector<Chart> chartsOf(const Linearity& linearity) {
    if (linearity.inl.empty())
        return {};
    const auto inl = [&linearity](Canvas& canvas, const Box& frame, const CurveStyle& style) {
        drawByCode(canvas, frame, linearity, linearity.inl, "INL (LSB)", style)
            .title("Integral nonlinearity", fmt::format("end-point · worst {:+.2f} LSB", linearity.worstInl));
    };
    const auto dnl = [&linearity](Canvas& canvas, const Box& frame, const CurveStyle& style) {
        constexpr std::size_t mostMarks = 64;
        const Axes axes = drawByCode(canvas, frame, linearity, linearity.dnl, "DNL (LSB)", style);
        axes.title(
            "Differential nonlinearity",
            fmt::format("{} missing · worst {:+.2f} LSB", linearity.missingCodes.size(), linearity.worstDnl));
        if (linearity.missingCodes.size() <= mostMarks)
            for (const std::uint32_t code : linearity.missingCodes)
                axes.dots({{1.0 * code, -1.0}}, style.curves[2]);
    };
    return {{"INL against code", inl}, {"DNL against code", dnl}};
}

void drawSpectrumAlone(Canvas& canvas, const Box& frame, const Analysis& analysis, const AnalysisPage& page) {
    if (page.detail)
        drawDetail(canvas, frame, analysis.spectrum, page,
                   {page.title, page.detail->remark, page.detail->view, page.detail->dashes});
    else
        drawSpectrumPanel(canvas, frame, page.title, analysis, page);
}

Drawing analysisDrawing(const Analysis& analysis, const std::optional<Linearity>& linearity,
                        const AnalysisPage& page) {
    const Linearity* codes = linearity && !linearity->inl.empty() ? &*linearity : nullptr;
    const int rows = (analysis.tone || page.detail || page.curves ? 1 : 0) + (codes != nullptr ? 1 : 0);
    const double secondRow = spectrumFrame.bottom() + rowGap;
    const double height = spectrumFrame.bottom() + rows * (rowGap + rowHeight) + footer;
    const auto draw = [&analysis, codes, page, rows, secondRow](Canvas& canvas) {
        const Box second{leftMargin, secondRow, rightEdge - leftMargin, rowHeight};
        drawHeading(canvas, page.title, page.conditions);
        drawSpectrumPanel(canvas, spectrumFrame, page.crossed ? "Cross-spectrum, averaged" : "Spectrum",
                          analysis, page);
        drawFigures(canvas, page);
        if (analysis.tone)
            drawResidual(canvas, second, analysis, page);
        else if (page.detail)
            drawDetail(canvas, second, analysis.spectrum, page, *page.detail);
        else if (page.curves)
            drawCurves(canvas, second, *page.curves);
        if (codes != nullptr)
            drawLinearity(canvas, secondRow + (rows - 1) * (rowHeight + rowGap), *codes);
    };
    return {pageWidth, height, draw};
}

} // namespace sinewright::plot
