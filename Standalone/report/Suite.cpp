#include "report/Suite.h"

#include "report/Csv.h"
#include "report/Signal.h"
#include "report/Text.h"
#include "text/Text.h"

#include <fmt/chrono.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace sinewright::report {

std::string SuiteReport::date() const {
    return fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(std::chrono::system_clock::to_time_t(began)));
}

std::string_view SuiteReport::outcome() const {
    // A figure that an unfinished run lacks says nothing of the unit.
    const auto fails = [&](const measure::Verdict& verdict) {
        return !verdict.met && (verdict.value || result.complete());
    };
    return std::ranges::any_of(verdicts, fails) ? "fail"
           : !result.complete()                 ? "incomplete"
           : verdicts.empty()                   ? ""
                                                : "pass";
}

Phrase agendaOf(const measure::Suite& suite, std::optional<double> withPauses) {
    std::vector<std::string> names;
    Phrase notes;
    for (const measure::Suite::Item& item : suite.items()) {
        if (item.signals.empty())
            notes += phrase("\nLeaving out {}: {}", item.id, item.whyNot);
        else
            names.push_back(item.id);
        for (const Phrase& warning : item.warnings)
            notes += phrase("\nwarning: {}: {}", item.id, warning);
    }
    const std::size_t count = signalsOf(suite).size();
    const std::uint32_t channels = suite.base().settings.channels;
    return fmt::format("The suite plays for {:.0f} s{}, at up to {:.6g} dBFS, on {} channel{}: {}",
                       withPauses.value_or(suite.seconds()),
                       withPauses || count == 1 ? ""
                                                : fmt::format(" and pauses after each of {} signals", count),
                       suite.topLevelDbfs(), channels, channels == 1 ? "" : "s", fmt::join(names, ", ")) +
           notes;
}

std::string textOf(const SuiteReport& report) {
    const measure::SuiteResult& result = report.result;
    const std::vector<int> channels = result.channels();
    const auto lineOf = [](std::string_view label, std::span<const std::string> cells,
                           std::string_view rest) {
        return fmt::format("{:<15}{:>11}", label, fmt::join(cells, "")) + (rest.empty() ? "" : " ") +
               std::string(rest) + "\n";
    };
    std::vector<std::string> headings;
    headings.reserve(channels.size());
    for (const int channel : channels)
        headings.push_back(fmt::format("Channel {}", channel));
    std::string text =
        fmt::format("{}{}{}\nMeasured in {}\n\n{}", printable(report.unit), report.unit.empty() ? "" : ": ",
                    printable(result.title), result.conditions, lineOf("", headings, ""));
    for (const auto& [test, worst, byChannel] : result.summaryLines()) {
        if (!worst.layout.listed)
            continue;
        std::vector<std::string> cells(std::max<std::size_t>(channels.size(), 1));
        std::ranges::transform(byChannel, cells.begin(), cellOf);
        if (byChannel.empty())
            cells.back() = cellOf(worst);
        text += lineOf(worst.label, cells, trimmed(fmt::format("{:<5} {}", worst.unit, worst.layout.remark)));
    }
    std::string notes;
    for (const measure::TestResult& test : result.tests)
        if (test.status != measure::TestResult::Status::done)
            notes += fmt::format("{}, {}: {}\n", test.id, nameOf(test.status, measure::testStatusNames),
                                 test.reason.text());
    return text + (notes.empty() ? "" : "\n") + notes;
}

measure::Summary summaryOf(const measure::SuiteResult& result, bool hasEnded) {
    const std::vector<int> channels = result.channels();
    measure::Rows rows;
    for (const auto& [test, worst, byChannel] : result.summaryLines()) {
        if (!worst.layout.listed || (!hasEnded && !worst.number()))
            continue;
        measure::Figures& row = rows.emplace_back();
        row.push_back({.value = worst.label, .label = "Parameter", .layout = {.width = -16}});
        for (std::size_t k = 0; k < channels.size(); ++k) {
            measure::Figure& cell = row.emplace_back(byChannel.empty() ? worst : byChannel[k]);
            cell.label = fmt::format("Channel {}", channels[k]);
            cell.unit.clear();
            cell.layout = {.width = 13};
        }
        row.push_back({.value = " " + worst.unit,
                       .label = " Unit",
                       .layout = {.width = -7, .remark = worst.layout.remark}});
    }
    std::vector<Phrase> warnings = result.warnings();
    for (const measure::TestResult& test : result.tests)
        if (hasEnded && test.status != measure::TestResult::Status::done &&
            test.status != measure::TestResult::Status::stopped)
            warnings.push_back(
                phrase("{}, {}: {}", test.id, nameOf(test.status, measure::testStatusNames), test.reason));
    return {result.title,
            "the suite",
            "in " + result.conditions,
            {{"", rows, "Summary"}, {"warnings", warnings}}};
}

std::string csvOf(const measure::SuiteResult& result) {
    const std::vector<int> channels = result.channels();
    std::string text = "key,worst";
    for (const int channel : channels)
        text += fmt::format(",channel_{}", channel);
    for (const auto& [test, worst, byChannel] : result.summaryLines()) {
        text += fmt::format("\n{},{}", worst.key, csvCellOf(worst));
        for (std::size_t k = 0; k < channels.size(); ++k)
            text += "," + csvCellOf(byChannel.empty() ? worst : byChannel[k]);
    }
    return text + "\n";
}

measure::Figures figuresOf(const SuiteReport& report, const measure::Figures& details) {
    measure::Figures figures{{"unit", measure::valueIf(!report.unit.empty(), report.unit)},
                             {"date", report.date()}};
    measure::update(figures, report.result.figures());
    measure::update(figures, playedFigures(report.result.played, details));
    return figures;
}

} // namespace sinewright::report
