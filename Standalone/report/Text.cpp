#include "report/Text.h"

#include "measure/detail/FigureText.h"
#include "text/Text.h"

#include <algorithm>

namespace sinewright::report {
namespace {

using measure::Figure;

/// Numbers end in one column, with their units after it.
std::string lineOf(const Figure& figure) {
    const auto [number, unit] = measure::numberAndUnitOf(figure);
    return fmt::format("{}\n", trimmed(fmt::format("{:<13} {:>14}{:<9} {}", figure.label, number, unit,
                                                   figure.layout.remark)));
}

std::string cellsOf(const measure::Figures& row, bool labels) {
    std::string line;
    for (const Figure* figure : measure::listedOf(row)) {
        const std::string cell = labels ? figure->label : measure::isAbsent(*figure) ? "-" : figure->text();
        const int width = figure->layout.width;
        line += line.empty() ? "" : " ";
        line += width < 0 ? fmt::format("{:<{}}", cell, -width) : fmt::format("{:>{}}", cell, width);
    }
    for (const Figure& figure : row)
        line += labels || figure.layout.remark.empty() ? "" : "  " + figure.layout.remark;
    return line + "\n";
}

} // namespace

std::string cellOf(const Figure& figure) {
    return figure.number() ? Figure{.value = figure.value, .decimals = figure.decimals}.text() : "-";
}

std::string tableOf(const measure::Rows& rows) {
    std::string text = cellsOf(rows.front(), true);
    for (const measure::Figures& row : rows)
        text += cellsOf(row, false);
    return text;
}

std::string textOf(const measure::Summary& summary) {
    const measure::Figures& figures = summary.figures;
    std::string text = fmt::format("{}: {}\nMeasured {}\n", printable(summary.title),
                                   printable(summary.description), summary.conditions);
    for (const Phrase& assumption : measure::phrasesOf(figures, "assumed"))
        text += fmt::format("Assumed: {}\n", assumption.text());
    for (const std::vector<const Figure*>& block : measure::blocksOf(figures)) {
        text += "\n";
        for (const Figure* figure : block)
            text += lineOf(*figure);
    }
    for (const measure::Rows* rows : measure::tablesOf(figures))
        text += "\n" + tableOf(*rows);
    return text;
}

std::string labelledLine(std::string_view label, std::string_view value) {
    return fmt::format("  {:<11}{}\n", label, value);
}

} // namespace sinewright::report
