#include "report/Html.h"

#include "files/PlotFile.h"
#include "measure/Warnings.h"
#include "plot/SuitePlots.h"
#include "report/Suite.h"
#include "report/Text.h"
#include "text/Text.h"

#include <fmt/format.h>

#include <algorithm>

// The suite's data sheet. It has no script, and its policy lets it load nothing.
namespace sinewright::report {
namespace {

using measure::Figure;
using measure::TestResult;

constexpr std::string_view style = R"css(
body { font: 15px/1.45 system-ui, "DejaVu Sans", sans-serif; color: #1b2430; background: #fff;
       max-width: 980px; margin: 0 auto; padding: 28px 20px; overflow-wrap: break-word; }
header { display: flex; gap: 16px; justify-content: space-between; align-items: start;
         border-bottom: 3px solid #1659a8; padding-bottom: 12px; }
header > div { min-width: 0; }
h1 { font-size: 1.8em; line-height: 1.2; margin: 0 0 6px; }
h2 { font-size: 1.2em; margin: 30px 0 2px; color: #1659a8; break-after: avoid; }
p { margin: 2px 0; }
a { color: inherit; text-decoration: none; }
.quiet { color: #5c6775; }
.outcome { font-size: 1.3em; font-weight: bold; text-transform: uppercase; border: 3px solid; border-radius: 6px;
           padding: 4px 14px; white-space: nowrap; }
.pass { color: #176b35; }
.fail { color: #b3182b; font-weight: bold; }
.incomplete { color: #9a5700; }
.table { overflow-x: auto; margin: 8px 0; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 8px; border-bottom: 1px solid #e1e5ea; text-align: right; vertical-align: top; }
td { white-space: nowrap; }
td[colspan] { text-align: center; }
thead th { border-bottom: 1px solid #5c6775; white-space: nowrap; }
th:first-child, .words { text-align: left; }
td.words.quiet { white-space: normal; font-size: 0.85em; }
tbody th { font-weight: 600; white-space: nowrap; }
.results { display: grid; grid-template-columns: 1fr 1fr; gap: 8px 20px; margin-top: 8px; align-items: start; }
.results > * { min-width: 0; margin: 0; }
h3 { font-size: 0.85em; margin: 0; }
dl { columns: 2; column-gap: 18px; margin: 0; font-size: 0.8em; font-variant-numeric: tabular-nums; }
dl > div { display: flex; gap: 6px; justify-content: space-between; border-bottom: 1px solid #e1e5ea;
           padding: 1px 0; break-inside: avoid; }
dd { margin: 0; text-align: right; }
svg { display: block; width: 100%; height: auto; }
.note { border-left: 3px solid #d97a00; padding-left: 10px; margin: 8px 0; }
.conditions::first-letter { text-transform: uppercase; }
footer { margin-top: 30px; padding-top: 8px; border-top: 1px solid #e1e5ea; font-size: 0.85em; }
@media screen and (max-width: 700px) {
    body { font-size: 14px; padding: 16px 10px; }
    header { flex-direction: column; gap: 8px; }
    header > div { max-width: 100%; }
    table { font-size: 11px; }
    th, td { padding: 4px 3px; }
    td > div { white-space: normal; }
    thead th, tbody th { white-space: normal; }
    .results { grid-template-columns: 1fr; }
    .wide { display: none; }
}
@page { margin: 14mm; }
@media print {
    body { font-size: 9pt; max-width: none; padding: 0; }
    h2 { margin-top: 16px; }
    th, td { padding: 2px 6px; }
    section, tr, figure { break-inside: avoid; }
    .table { overflow: visible; }
    footer { margin-top: 12px; break-before: avoid; }
}
)css";

std::string escaped(std::string_view text) {
    return files::markupEscaped(printable(text));
}

/// Escaped, and with a true minus sign before each number. For our own words only.
std::string withMinus(std::string_view text) {
    std::string shown;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool isSign = text[at] == '-' && text.find_first_of("0123456789", at) == at + 1 &&
                            (at == 0 || text[at - 1] == ' ' || text[at - 1] == 'e');
        shown += isSign ? "−" : text.substr(at, 1);
    }
    return escaped(shown);
}

std::string numberCell(const Figure& figure, std::string_view attributes = {}) {
    return fmt::format("<td{}>{}</td>", attributes, figure.number() ? withMinus(cellOf(figure)) : "–");
}

std::string noteOf(const Phrase& words) {
    return fmt::format("<p class=\"note\">{}</p>\n", escaped(words.text()));
}

std::string limitsCell(const SuiteReport& report, const Figure& figure) {
    std::string cell;
    for (const auto& [limit, value, met] : report.verdicts) {
        if (limit.key != figure.key)
            continue;
        const std::string relation =
            replaced(replaced(replaced(limit.relation, ">=", "≥"), "<=", "≤"), "==", "=");
        Figure bound = figure;
        bound.value = limit.bound != 0.0;
        const bool isFlag = std::holds_alternative<bool>(figure.value);
        const std::string_view verdict = met                                 ? "pass"
                                         : value || report.result.complete() ? "fail"
                                                                             : "incomplete";
        cell += fmt::format("<div>{0}&nbsp;{1} <span class=\"{2}\">{2}</span></div>", escaped(relation),
                            isFlag ? cellOf(bound) : withMinus(fmt::format("{}", limit.bound)), verdict);
    }
    return report.verdicts.empty() ? "" : fmt::format("<td>{}</td>", cell);
}

/// The test's signal, and the worst channel's remark.
std::string notesOn(const measure::SuiteResult& result, const std::string& id, const Figure& worst) {
    const std::string& conditions = std::ranges::find(result.tests, id, &TestResult::id)->conditions;
    const std::string& remark = worst.layout.remark;
    return conditions.substr(0, conditions.find(';')) + (conditions.empty() || remark.empty() ? "" : "; ") +
           remark;
}

std::string summaryOf(const SuiteReport& report) {
    const std::vector<int> channels = report.result.channels();
    std::string rows;
    for (const auto& [test, worst, byChannel] : report.result.summaryLines()) {
        if (!worst.layout.listed)
            continue;
        std::string cells;
        for (const Figure& figure : byChannel)
            cells += numberCell(figure);
        if (byChannel.empty() && !channels.empty())
            cells =
                numberCell(worst, channels.size() > 1 ? fmt::format(" colspan=\"{}\"", channels.size()) : "");
        rows += fmt::format("<tr><th><a href=\"#{}\">{}</a></th>{}<td class=\"words\">{}</td>{}"
                            "<td class=\"words quiet wide\">{}</td></tr>\n",
                            test, escaped(worst.label), cells, escaped(worst.unit), limitsCell(report, worst),
                            withMinus(notesOn(report.result, test, worst)));
    }
    std::string headings;
    for (const int channel : channels)
        headings += fmt::format("<th>Channel {}</th>", channel);
    return fmt::format(
        "<div class=\"table\"><table>\n<thead><tr><th>Parameter</th>{}<th class=\"words\">Unit</th>{}"
        "<th class=\"words wide\">Conditions; notes on the worst channel"
        "</th></tr></thead>\n<tbody>\n{}</tbody></table></div>\n",
        headings, report.verdicts.empty() ? "" : "<th>Limit</th>", rows);
}

std::string listOf(const measure::Figures& figures) {
    std::string list;
    for (const Figure* figure : measure::listedOf(figures))
        list += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", escaped(figure->label),
                            withMinus(figure->text()));
    return list.empty() ? "" : "<dl>" + list + "</dl>";
}

std::string figuresOf(const measure::ChannelResult& channel) {
    const std::string list = listOf(channel.figures);
    return list.empty() ? "" : fmt::format("<div><h3>Channel {}</h3>{}</div>\n", channel.channel, list);
}

/// Of numbers. There must be a row.
std::string numbersOf(const measure::Rows& rows) {
    std::string text = "<div class=\"table\"><table>\n<thead><tr>";
    for (const Figure& figure : rows.front())
        text += fmt::format("<th>{}</th>", escaped(figure.label));
    text += "</tr></thead>\n<tbody>\n";
    for (const measure::Figures& row : rows) {
        text += "<tr>";
        for (const Figure& figure : row)
            text += numberCell(figure, &figure == row.data() ? " class=\"words\"" : "");
        text += "</tr>\n";
    }
    return text + "</tbody></table></div>\n";
}

/// Cairo numbers the ids of each picture from one, and a page must not have any twice.
std::string inlined(const plot::Chart& chart, const std::string& prefix, bool wide = false) {
    std::string svg = files::imageOf(plot::drawingOf(chart, wide), files::ImageFormat::svg);
    svg.erase(0, svg.find("<svg "));
    svg = replaced(replaced(svg, " id=\"", " id=\"" + prefix), "url(#", "url(#" + prefix);
    return fmt::format("<figure role=\"img\" aria-label=\"{}\">{}</figure>\n", escaped(chart.description),
                       svg);
}

std::string sectionOf(const TestResult& test, std::span<const Phrase> saidAlready) {
    std::string text = fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n", test.id, escaped(test.title));
    if (!test.conditions.empty())
        text += fmt::format("<p class=\"quiet conditions\">{}</p>\n", withMinus(test.conditions));
    if (test.status != TestResult::Status::done)
        text += noteOf(phrase("{}: {}", nameOf(test.status, measure::testStatusNames), test.reason));
    text += "<div class=\"results\">\n";
    int count = 0;
    for (const plot::Chart& chart : plot::chartsOf(test))
        text += inlined(chart, fmt::format("{}-{}-", test.id, ++count));
    text += "</div>\n<div class=\"results\">\n";
    for (const measure::ChannelResult& channel : test.channels)
        text += figuresOf(channel);
    text += "</div>\n";
    for (const Phrase& warning : test.warnings())
        if (std::ranges::find(saidAlready, warning) == saidAlready.end())
            text += noteOf(warning);
    return text + "</section>\n";
}

/// As far as the heading, inside a division of the header.
std::string openingOf(std::string_view title) {
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
        "'unsafe-inline'\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<header>\n<div>\n<h1>{0}</h1>\n",
        escaped(title), style);
}

constexpr const char* closing =
    "<footer class=\"quiet\">Measured by Sinewright " SINEWRIGHT_VERSION
    ". The figures are of the whole path, from the samples played to those recorded. The "
    "methods follow AES17 and IEC 60268-3, and are not certified to conform."
    "</footer>\n</body>\n</html>\n";

} // namespace

std::string htmlOf(const measure::Summary& summary, std::span<const plot::Chart> charts) {
    std::string page = openingOf(summary.title);
    page += fmt::format("<p class=\"quiet conditions\">{}: {}</p>\n</div>\n</header>\n",
                        escaped(summary.description), withMinus(summary.conditions));
    for (const Phrase& warning : measure::phrasesOf(summary.figures, "warnings"))
        page += noteOf(warning);
    for (int count = 0; const plot::Chart& chart : charts)
        page += inlined(chart, fmt::format("chart-{}-", ++count), true);
    page += listOf(summary.figures);
    for (const Figure& figure : summary.figures)
        if (const auto* rows = std::get_if<measure::Rows>(&figure.value); rows != nullptr && !rows->empty())
            page += fmt::format("<section>\n<h2>{}</h2>\n{}</section>\n", escaped(figure.label),
                                numbersOf(*rows));
    return page + closing;
}

std::string htmlOf(const SuiteReport& report) {
    const measure::SuiteResult& result = report.result;
    const std::string date = replaced(replaced(report.date(), "T", " "), "Z", " UTC");
    std::string page = openingOf(report.unit.empty() ? result.title : report.unit);
    if (!report.unit.empty())
        page += fmt::format("<p>{}</p>\n", escaped(result.title));
    page +=
        fmt::format("<p class=\"quiet\">Measured {} in {}</p>\n</div>\n", date, withMinus(result.conditions));
    if (!report.outcome().empty())
        page += fmt::format("<p class=\"outcome {0}\">{0}</p>\n", report.outcome());
    page += "</header>\n<section id=\"summary\">\n<h2>Summary</h2>\n" + summaryOf(report);

    // A warning that every test gave has no test's name before it.
    const std::vector<Phrase> warnings = result.warnings();
    std::vector<Phrase> ofAll;
    for (const TestResult& test : result.tests)
        measure::addNew(ofAll, test.warnings());
    std::erase_if(ofAll, [&](const Phrase& one) { return std::ranges::count(warnings, one) == 0; });
    for (const Phrase& warning : ofAll)
        page += noteOf(warning);
    if (const std::size_t more = warnings.size() - ofAll.size(); more > 0)
        page += noteOf(fmt::format("Read the {} beside the plots", more == 1 ? "warning" : "warnings"));
    page += "</section>\n";
    for (const TestResult& test : result.tests)
        page += sectionOf(test, ofAll);
    return page + closing;
}

} // namespace sinewright::report
