#include "plot/ResultPlots.h"

#include "plot/ComparisonPlot.h"
#include "plot/CurvePlot.h"

#include <algorithm>

namespace sinewright::plot {
namespace {

/// One for each of these columns of the steps.
std::vector<Curve> curvesOf(const measure::StepsResult& result,
                            std::initializer_list<std::string_view> keys) {
    std::vector<Curve> curves;
    for (const std::string_view key : keys) {
        Curve& curve = curves.emplace_back();
        for (const measure::Step& step : result.steps) {
            const measure::Figures columns = step.columns();
            const measure::Figure& figure = *measure::findFigure(columns, key);
            curve.name = figure.label;
            curve.points.push_back({step.at, figure.number().value_or(std::nan(""))});
        }
        std::ranges::stable_sort(curve.points, {}, &Point::x);
    }
    return curves;
}

} // namespace

std::vector<CurvePanel> panelsOf(const measure::StepsResult& result, std::vector<double> places) {
    std::ranges::transform(result.steps, std::back_inserter(places), &measure::Step::at);
    const auto [first, last] = std::ranges::minmax(places);
    const bool byLevel = result.byLevel;
    const Axis x = byLevel ? Axis::covering(first, last, "Level played (dBFS)")
                           : Axis{first, last, "Frequency (Hz)", true, true};
    std::vector<CurvePanel> panels;
    const auto add = [&](const std::string& name, const char* yLabel,
                         std::initializer_list<std::string_view> keys) {
        panels.push_back(
            {name + (byLevel ? " against level" : " against frequency"), x, yLabel, curvesOf(result, keys)});
    };
    const SignalKind signal = result.first.signal;
    if (signal == SignalKind::sine && byLevel)
        add("SINAD", "Ratio (dB)", {"sinad_db", "snr_db", "sfdr_db"});
    if (signal == SignalKind::sine)
        add("THD", "Against the tone (dB)", {"thd_db", "thdn_db", "h2_dbc", "h3_dbc"});
    else if (measure::isTwoTone(signal))
        add("IMD", "Ratio (dB)", {"imd_db", "tdn_db", "d2_db", "d3_db"});
    else
        add("TD+N", "Ratio (dB)", {"tdn_db"});
    panels.push_back(
        {byLevel ? "Linearity" : "Frequency response", x, "Gain (dB)", curvesOf(result, {"gain_db"}), 0.1});
    return panels;
}

Drawing drawingOf(const measure::StepsResult& result) {
    return curveDrawing(result.title, result.conditions, panelsOf(result));
}

CurvePanel panelOf(const measure::CancelResult& result) {
    constexpr std::size_t mostCurves = 5; // As many as there are colours.
    const std::vector<CancellationPass>& passes = result.loop.passes();
    const auto count = static_cast<double>(passes.size());
    CurvePanel panel{.heading = "Harmonics, and the target",
                     .x = {.low = 0.5, .high = count + 0.5, .label = "Pass", .step = std::ceil(count / 20.0)},
                     .yLabel = "Level (dBc)",
                     .limits = {result.goal.targetDbc}};
    for (const std::size_t place : result.loudest(mostCurves)) {
        Curve& curve =
            panel.curves.emplace_back(Curve{fmt::format("H{}", passes.front().readings[place].order)});
        for (const CancellationPass& pass : passes)
            curve.points.push_back(
                {static_cast<double>(curve.points.size() + 1), pass.readings[place].levelDbc});
    }
    return panel;
}

Drawing drawingOf(const measure::CancelResult& result) {
    return curveDrawing(result.title, result.conditions, std::array{panelOf(result)});
}

Drawing drawingOf(std::span<const measure::Contender> contenders) {
    std::vector<ComparedSpectrum> spectra;
    for (const measure::Contender& one : contenders) {
        const bool moved = algorithms()[one.method.algorithm].hasOwnFrequencies();
        spectra.push_back(
            {moved ? fmt::format("{}, {:.6g} Hz", one.label, one.frequencyHz) : one.label, &one.analysis});
    }
    return comparisonDrawing(spectra, measure::conditionsOf(contenders.front()));
}

} // namespace sinewright::plot
