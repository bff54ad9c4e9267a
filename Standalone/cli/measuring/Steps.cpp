#include "cli/Console.h"
#include "cli/Present.h"
#include "cli/ProgressBar.h"
#include "cli/measuring/Rendered.h"
#include "cli/measuring/Series.h"
#include "platform/Path.h"
#include "plot/ResultPlots.h"
#include "report/Series.h"

#include <algorithm>

namespace sinewright::cli {
namespace {

ExitCode presentSteps(const measure::StepsResult& result, const measure::Figures& details,
                      const AnalysisRequest& request, bool asCsv) {
    return present({report::figuresOf(result, details),
                    asCsv ? report::csvOf(result) : report::textOf(result),
                    measure::judge(request.limits, result), [&] { return plot::drawingOf(result); }, asCsv},
                   request);
}

} // namespace

bool asksForSteps(const Arguments& arguments) {
    const bool asks = arguments.has("levels") || arguments.has("frequencies");
    if (!asks && (arguments.has("points") || arguments.has("csv")))
        throw InputError("--points and --csv are for a stepped measurement; add --levels or --frequencies");
    return asks;
}

ExitCode runSteps(const Setup& setup) {
    const measure::Test test = setup.testForSeries();
    const measure::StepList list = stepsOf(setup.arguments, setup.settings);
    const std::optional<std::string> csv = setup.arguments.text("csv");
    const bool toFile = csv && csv != "-";
    files::Existing existing = existingOf(setup.arguments);
    measure::check(test, list);
    if (csv == "-" && setup.request.json)
        throw InputError("--csv - and --json both need standard output; name a file for --csv");
    setup.checkOutputs(measure::blankFigures(test, list));
    const std::vector<Settings> signals = measure::signalsOf(test, list);
    if (setup.arguments.has("render"))
        return renderProgramme(setup, signals);
    if (toFile)
        const files::AtomicFile trial(platform::pathOf(*csv), existing);

    // After every step, so that not even a crash loses one.
    const auto keep = [&](const measure::StepsResult& soFar) {
        if (toFile && !std::ranges::all_of(soFar.steps, &measure::Step::silent))
            files::writeFile(platform::pathOf(*csv), report::csvOf(soFar),
                             std::exchange(existing, files::Existing::replace));
    };
    measure::Figures details;
    const measure::StepsResult result = [&] {
        const auto path = openStoppably(setup, signals);
        details = path->details();
        ProgressBar bar(fmt::format("Measuring {} points", list.size()));
        return measure::takeSteps(*path, test, list, controlWith([&bar](double done) { bar.show(done); }),
                                  keep);
    }();
    if (result.steps.empty()) {
        printMessage("Interrupted; nothing was measured.");
        return ExitCode::interrupted;
    }
    const ExitCode judged = presentSteps(result, details, setup.request, csv == "-");
    const std::string kept =
        fmt::format("{} of {} points were measured and kept", result.steps.size(), result.asked);
    if (!result.fault.empty())
        throw IoError(phrase("{}; {}", result.fault, kept));
    if (result.complete())
        return judged;
    printMessage(fmt::format("Interrupted; {}.", kept));
    return ExitCode::interrupted;
}

} // namespace sinewright::cli
