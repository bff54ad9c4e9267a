#include "report/Csv.h"
#include "report/Series.h"
#include "report/Signal.h"
#include "report/Text.h"
#include "text/Text.h"

namespace sinewright::report {
namespace {

/// What was stepped, then with `both` the other of level and frequency, then the step's columns.
measure::Figures rowOf(const measure::Step& step, bool byLevel, bool both) {
    measure::Figures row = step.columns();
    for (const bool stepped : {false, true})
        if (const auto* played = measure::findFigure(
                step.figures, stepped == byLevel ? "played_level_dbfs" : "played_frequency_hz");
            played != nullptr && (stepped || both))
            row.insert(row.begin(), *played);
    return row;
}

measure::Rows rowsOf(const measure::StepsResult& result) {
    measure::Rows rows;
    for (const measure::Step& step : result.steps) {
        measure::Figures& row = rows.emplace_back(rowOf(step, result.byLevel, false));
        for (measure::Figure& figure : row) {
            figure.unit.clear();
            figure.layout = {.width = &figure == row.data() ? 12 : 8};
        }
    }
    return rows;
}

} // namespace

measure::Summary summaryOf(const measure::StepsResult& result) {
    return {result.title,
            fmt::format("{} of {} points against {}", result.steps.size(), result.asked,
                        result.byLevel ? "level" : "frequency"),
            result.conditions,
            {{"", rowsOf(result), "Points"}, {"warnings", result.warnings()}}};
}

std::string textOf(const measure::StepsResult& result) {
    return fmt::format("{}\nMeasured {}\n\n{}", printable(result.title), result.conditions,
                       tableOf(rowsOf(result)));
}

std::string csvOf(const measure::StepsResult& result) {
    std::string text;
    for (const measure::Figure& figure : rowOf(result.steps.front(), result.byLevel, true))
        text += figure.key + ",";
    text += "warnings\n";
    for (const measure::Step& step : result.steps) {
        for (const measure::Figure& figure : rowOf(step, result.byLevel, true))
            text += csvCellOf(figure) + ",";
        text += csvCellOf({"warnings", measure::phrasesOf(step.figures, "warnings")}) + "\n";
    }
    return text;
}

measure::Figures figuresOf(const measure::StepsResult& result, const measure::Figures& details) {
    measure::Rows points;
    for (const measure::Step& step : result.steps)
        points.push_back(step.figures);
    measure::Figures figures{{"stepped", result.byLevel ? "level" : "frequency"},
                             {"complete", result.complete()},
                             {"points_asked", measure::countOf(result.asked)},
                             {"points", points}};
    measure::update(figures, playedFigures(result.first, details));
    figures.push_back({"warnings", result.warnings()});
    return figures;
}

} // namespace sinewright::report
