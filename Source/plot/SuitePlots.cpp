#include "plot/SuitePlots.h"

#include "plot/CurvePlot.h"
#include "plot/ResultPlots.h"
#include "plot/SweepPlot.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace sinewright::plot {
namespace {

using measure::ChannelResult;
using measure::TestResult;

using PointsOf = std::function<std::vector<Point>(const ChannelResult&)>;

/// The highest value at each place, in order.
PointsOf stepsOf(std::string key) {
    return [key = std::move(key)](const ChannelResult& channel) {
        std::map<double, double> highest;
        for (const measure::Step& step : channel.points) {
            const double value = measure::numberOf(step.figures, key).value_or(std::nan(""));
            double& known = highest.try_emplace(step.at, value).first->second;
            known = std::fmax(known, value);
        }
        std::vector<Point> points;
        points.reserve(highest.size());
        for (const auto& [at, value] : highest)
            points.push_back({at, value});
        return points;
    };
}

/// The curve of one of a sweep's own panels.
PointsOf sweepOf(CurvePanel (*panelOf)(const measure::SweepResult&, bool)) {
    return [panelOf](const ChannelResult& channel) {
        return channel.reading
                   ? panelOf(std::get<measure::SweepResult>(*channel.reading), true).curves.front().points
                   : std::vector<Point>();
    };
}

/// A curve for each channel. The panel's x axis gets the range of their points.
void addCurves(std::vector<Chart>& charts, const TestResult& test, const CurvePanel& blank,
               const PointsOf& pointsOf) {
    constexpr std::size_t mostCurves = 2; // As many as a legend has room for beside the heading.
    for (std::size_t first = 0; first < test.channels.size(); first += mostCurves) {
        CurvePanel panel = blank;
        std::vector<double> places;
        for (std::size_t k = first; k < std::min(first + mostCurves, test.channels.size()); ++k) {
            panel.curves.push_back(
                {fmt::format("Channel {}", test.channels[k].channel), pointsOf(test.channels[k])});
            for (const Point& point : panel.curves.back().points)
                if (!std::isnan(point.y))
                    places.push_back(point.x);
        }
        if (places.empty())
            continue;
        const auto [low, high] = std::ranges::minmax(places);
        panel.x = blank.x.logarithmic ? Axis{low / 1.05, high * 1.05, blank.x.label, true, true}
                                      : Axis::covering(low, high, blank.x.label);
        if (panel.curves.size() == 1 && test.channels.size() > 1)
            panel.heading += fmt::format(", channel {}", test.channels[first].channel);
        charts.push_back(chartOf(std::move(panel)));
    }
}

void addSpectra(std::vector<Chart>& charts, const TestResult& test, bool standAlone) {
    for (const ChannelResult& channel : test.channels) {
        if (!channel.reading)
            continue;
        const std::string heading = standAlone ? fmt::format("{}, channel {}", test.title, channel.channel)
                                               : fmt::format("Channel {}", channel.channel);
        charts.push_back({fmt::format("The spectrum of channel {}", channel.channel),
                          [&reading = *channel.reading, heading](Canvas& canvas, const Box& frame,
                                                                 const CurveStyle& style) {
                              drawSpectrumOf(canvas, frame, reading, heading, style);
                          }});
    }
}

} // namespace

std::vector<Chart> chartsOf(const TestResult& test, bool standAlone) {
    const Axis level{.label = "Level played (dBFS)"};
    const Axis frequency{.label = "Frequency (Hz)", .logarithmic = true};
    std::vector<Chart> charts;
    const auto add = [&](const CurvePanel& panel, const PointsOf& points) {
        addCurves(charts, test, panel, points);
    };
    if (test.id == "response") {
        add({"Response", frequency, "Gain (dB)", {}, 1.0}, sweepOf(gainPanel));
        add({"Phase less delay", frequency, "Phase (degrees)"}, sweepOf(phasePanel));
    } else if (test.id == "thdn-level" || test.id == "thdn-frequency") {
        const Axis& x = test.id == "thdn-level" ? level : frequency;
        add({"THD+N", x, "THD+N (dB)"}, stepsOf("thdn_db"));
        add({"THD", x, "THD (dB)"}, stepsOf("thd_db"));
    } else if (test.id == "linearity") {
        add({.heading = "Linearity",
             .x = level,
             .yLabel = "Deviation (dB)",
             .leastSpan = 0.5,
             .limits = {-measure::linearityToleranceDb, measure::linearityToleranceDb},
             .furthest = 2.0},
            stepsOf("deviation_db"));
    } else if (test.id == "crosstalk") {
        add({"Crosstalk into", frequency, "Crosstalk (dB)"}, stepsOf("crosstalk_db"));
    } else {
        addSpectra(charts, test, standAlone);
    }
    return charts;
}

} // namespace sinewright::plot
