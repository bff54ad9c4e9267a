#include "cli/Console.h"
#include "cli/Present.h"
#include "cli/ProgressBar.h"
#include "cli/measuring/Series.h"
#include "platform/Path.h"
#include "plot/ResultPlots.h"
#include "report/Series.h"

namespace sinewright::cli {
namespace {

using State = Cancellation::State;

/// `config` is the settings file, if it was saved.
ExitCode presentPasses(const measure::CancelResult& result, const measure::Figures& details,
                       const AnalysisRequest& request, const std::optional<std::string>& config) {
    const measure::CancelResult::Pass& final = result.passes.at(result.finalPass());
    std::string text = report::textOf(result);
    if (config)
        text += fmt::format("Saved {}, for play --config, render --config and the app.\n", quoted(*config));
    return present({report::figuresOf(result, details, config), text,
                    measure::judge(request.limits, final.figures), [&] { return plot::drawingOf(result); }},
                   request);
}

} // namespace

bool asksToCancel(const Arguments& arguments) {
    if (!arguments.has("cancel") &&
        (arguments.has("cancel-target") || arguments.has("cancel-passes") || arguments.has("save-config")))
        throw InputError("--cancel-target, --cancel-passes and --save-config need --cancel");
    return arguments.isOn("cancel");
}

ExitCode runCancel(const Setup& setup) {
    const measure::Test test = setup.testForSeries();
    const CancellationGoal goal = goalOf(setup.arguments);
    const std::string config = setup.arguments.text("save-config").value_or("cancel.conf");
    measure::check(test, goal);
    setup.checkOutputs(measure::blankFigures(SignalKind::sine, test.request, true));
    if (config == "-")
        throw InputError("--save-config: standard output carries the report; name a file");
    static_cast<void>(files::AtomicFile(
        platform::pathOf(config), existingOf(setup.arguments))); // To learn now whether it can be written.

    measure::Figures details;
    const measure::CancelResult result = [&] {
        const auto path = openStoppably(setup);
        details = path->details();
        std::optional<ProgressBar> bar;
        return measure::cancelHarmonics(*path, test, goal,
                                        controlWith([&bar](double done) { bar->show(done); }),
                                        [&bar](const measure::CancelResult& soFar) {
                                            bar.emplace(fmt::format("Pass {}", soFar.passes.size() + 1));
                                        });
    }();
    const State state = result.loop.state();
    Phrase fault = result.fault;
    try {
        if (state == State::converged)
            files::writeFile(platform::pathOf(config),
                             report::settingsFileOf(result, !runsACommand(setup.arguments)),
                             existingOf(setup.arguments));
    } catch (const std::runtime_error& error) {
        fault = error.what(); // It must not cost the report, which lists the harmonics too.
    }
    const bool saved = state == State::converged && fault.empty();
    ExitCode judged = ExitCode::done;
    if (!result.loop.passes().empty())
        judged = presentPasses(result, details, setup.request, saved ? std::optional(config) : std::nullopt);
    if (!fault.empty())
        throw IoError(fault);
    if (saved)
        return judged;
    if (state == State::running) {
        printMessage("Interrupted; no settings were saved.");
        return ExitCode::interrupted;
    }
    printMessage(
        fmt::format("sinewright: cannot converge: {}; no settings were saved", result.loop.failure()));
    return ExitCode::limitMissed;
}

} // namespace sinewright::cli
