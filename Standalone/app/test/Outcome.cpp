#include "app/test/Outcome.h"

#include "plot/ResultPlots.h"
#include "plot/SuitePlots.h"
#include "report/Csv.h"
#include "report/Html.h"
#include "report/Json.h"
#include "report/Series.h"

#include <algorithm>

namespace sinewright::app {
namespace {

using Status = measure::TestResult::Status;

/// The forms that every run has.
void finish(Outcome& outcome, std::string source, measure::Figures figures, std::string text) {
    outcome.source = std::move(source);
    outcome.figures = std::move(figures);
    outcome.files[".json"] = report::jsonOf(outcome.figures) + "\n";
    outcome.files[".txt"] = std::move(text);
}

} // namespace

Outcome soFarOf(const measure::SuiteResult& result) {
    const auto kept = std::make_shared<const measure::SuiteResult>(result);
    Outcome outcome{report::summaryOf(*kept, false)};
    for (const measure::TestResult& test : kept->tests)
        for (plot::Chart& chart : plot::chartsOf(test, true))
            outcome.charts.push_back(plot::holding(kept, std::move(chart)));
    return outcome;
}

Outcome soFarOf(const measure::StepsResult& result, const measure::StepList& list) {
    std::vector<double> places;
    for (const Level& level : list.levels)
        places.push_back(level.value);
    for (const Decimal& frequency : list.frequencies)
        places.push_back(frequency.toDouble());
    Outcome outcome{report::summaryOf(result)};
    for (plot::CurvePanel& panel : plot::panelsOf(result, places))
        outcome.charts.push_back(plot::chartOf(std::move(panel)));
    return outcome;
}

Outcome soFarOf(const measure::CancelResult& result) {
    return {report::summaryOf(result), {plot::chartOf(plot::panelOf(result))}};
}

Outcome outcomeOf(const report::SuiteReport& report, const measure::Figures& details) {
    const measure::SuiteResult& result = report.result;
    Outcome outcome = soFarOf(result);
    outcome.summary = report::summaryOf(result, true);
    finish(outcome, "suite", report::figuresOf(report, details), report::textOf(report));
    outcome.files[".html"] = report::htmlOf(report);
    outcome.files[".csv"] = report::csvOf(result);
    const auto& tests = result.tests;
    const std::string count =
        fmt::format("{} of {} tests were done",
                    std::ranges::count(tests, Status::done, &measure::TestResult::status), tests.size());
    const auto failed = std::ranges::find(tests, Status::failed, &measure::TestResult::status);
    outcome.isFault = failed != tests.end();
    outcome.ending = outcome.isFault     ? phrase("{}: {}; {}", failed->id, failed->reason, count)
                     : result.complete() ? count
                                         : "stopped: " + count;
    return outcome;
}

Outcome outcomeOf(const measure::StepsResult& result, const measure::StepList& list,
                  const measure::Figures& details) {
    Outcome outcome = soFarOf(result, list);
    finish(outcome, "steps", report::figuresOf(result, details), report::textOf(result));
    outcome.files[".html"] = report::htmlOf(outcome.summary, outcome.charts);
    outcome.files[".csv"] = report::csvOf(result);
    const std::string count = fmt::format("{} of {} points were measured", result.steps.size(), result.asked);
    outcome.isFault = !result.fault.empty();
    outcome.ending = outcome.isFault     ? phrase("{}; {}", result.fault, count)
                     : result.complete() ? count
                                         : "stopped: " + count;
    return outcome;
}

Outcome outcomeOf(const measure::CancelResult& result, const measure::Figures& details, bool namesPath) {
    const Cancellation& loop = result.loop;
    Outcome outcome = soFarOf(result);
    finish(outcome, "cancel", report::figuresOf(result, details, std::nullopt), report::textOf(result));
    outcome.files[".html"] = report::htmlOf(outcome.summary, outcome.charts);
    outcome.files[".csv"] = report::csvOf(result);
    outcome.isFault = !result.fault.empty() || !loop.failure().empty();
    if (loop.state() == Cancellation::State::converged) {
        outcome.files[".conf"] = report::settingsFileOf(result, namesPath);
        outcome.playsAtDbfs = planOrThrow(loop.settings()).levelDbfs;
        outcome.ending = phrase("every harmonic is under {} dBc", result.goal.targetDbc);
    } else if (!outcome.isFault) {
        outcome.ending = "stopped before it had converged";
    } else {
        outcome.ending = result.fault.empty() ? "it cannot converge: " + loop.failurePhrase() : result.fault;
    }
    return outcome;
}

} // namespace sinewright::app
