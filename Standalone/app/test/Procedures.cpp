#include "app/test/Procedures.h"

#include "requests/Procedures.h"
#include "requests/SignalOptions.h"
#include "settings/Levels.h"
#include "settings/Setting.h"

#include <algorithm>

namespace sinewright::app {
namespace {

using requests::Arguments;

/// It changes whenever there is more to draw.
std::size_t resultsIn(const measure::SuiteResult& result) {
    std::size_t count = 0;
    for (const measure::TestResult& test : result.tests)
        for (const measure::ChannelResult& channel : test.channels)
            count += channel.points.size() + channel.figures.size();
    return count;
}

std::optional<Outcome> runSuite(const measure::Suite& suite, const std::string& unit,
                                measure::SignalPath& path, const Watch& watch) {
    report::SuiteReport report{.unit = unit, .began = std::chrono::system_clock::now()};
    // A test's own curves grow between two calls of onTest, so each signal's progress looks at them too.
    const measure::SuiteResult* growing = nullptr;
    std::size_t shown = 0;
    measure::Control control = watch.control;
    control.progress = [&](double done) {
        watch.control.progress(done);
        if (const std::size_t count = resultsIn(*growing); std::exchange(shown, count) != count)
            watch.onResult(soFarOf(*growing));
    };
    report.result =
        measure::runSuite(path, suite, control, [&](const measure::SuiteResult& soFar, std::size_t next) {
            growing = &soFar;
            watch.onStage(soFar.tests[next].title);
        });
    if (report.result.channels().empty() && control.stop.requested())
        return std::nullopt;
    watch.onStage("Writing the report");
    return outcomeOf(report, path.details());
}

Prepared prepareSuite(const requests::Setup& setup) {
    const auto suite = std::make_shared<const measure::Suite>(suiteOf(setup));
    return {report::agendaOf(*suite), signalsOf(*suite),
            [suite, unit = setup.arguments.text("unit").value_or("")](measure::SignalPath& path,
                                                                      const Watch& watch) {
                return runSuite(*suite, unit, path, watch);
            }};
}

std::string channelsText(const Settings& settings) {
    return fmt::format("{} channel{}", settings.channels, settings.channels == 1 ? "" : "s");
}

Prepared prepareSteps(const requests::Setup& setup) {
    const measure::Test test = setup.testForSeries();
    const measure::StepList list = stepsOf(setup.arguments, setup.settings);
    if (setup.request.allChannels())
        throw InputError(phrase("a curve is of one `channel`; the suite steps on every one"));
    measure::check(test, list);
    std::vector<Settings> signals = measure::signalsOf(test, list);
    double top = -HUGE_VAL, seconds = 0;
    for (const Settings& signal : signals) {
        top = std::max(top, levelDbfs(signal).value_or(0.0));
        seconds += signal.seconds.value_or(Decimal()).toDouble();
    }
    const auto run = [test, list](measure::SignalPath& path, const Watch& watch) -> std::optional<Outcome> {
        const auto tell = [&](std::size_t done) {
            watch.onStage(fmt::format("Point {} of {}", std::min(done + 1, list.size()), list.size()));
        };
        tell(0);
        const measure::StepsResult result =
            measure::takeSteps(path, test, list, watch.control, [&](const measure::StepsResult& soFar) {
                tell(soFar.steps.size());
                watch.onResult(soFarOf(soFar, list));
            });
        if (result.steps.empty())
            return std::nullopt;
        return outcomeOf(result, list, path.details());
    };
    return {
        phrase("The curve plays for {:.0f} s and pauses after each of {} points, at up to {:.6g} dBFS, on {}",
               seconds, list.size(), top, channelsText(test.settings)),
        std::move(signals), run};
}

Prepared prepareCancel(const requests::Setup& setup) {
    const measure::Test test = setup.testForSeries();
    const CancellationGoal goal = goalOf(setup.arguments);
    if (setup.request.allChannels())
        throw InputError(phrase("cancellation is of one `channel`"));
    if (setup.arguments.has("recording"))
        throw InputError(phrase("cancellation needs an answer to each pass, which a file cannot give; choose "
                                "another `path`"));
    measure::check(test, goal);
    const auto run = [test, goal, namesPath = !runsACommand(setup.arguments)](
                         measure::SignalPath& path, const Watch& watch) -> std::optional<Outcome> {
        const measure::CancelResult result = measure::cancelHarmonics(
            path, test, goal, watch.control, [&](const measure::CancelResult& soFar) {
                watch.onStage(fmt::format("Pass {}", soFar.passes.size() + 1));
                if (!soFar.loop.passes().empty())
                    watch.onResult(soFarOf(soFar));
            });
        if (!result.loop.passes().empty())
            return outcomeOf(result, path.details(), namesPath);
        if (!result.loop.failure().empty())
            throw IoError("it cannot converge: " + result.loop.failurePhrase());
        return std::nullopt;
    };
    const Plan plan = planOrThrow(test.settings);
    return {phrase("Cancellation plays up to {} passes of {:.7g} Hz, at {:.6g} dBFS, on {}", goal.mostPasses,
                   plan.frequencyHz(), plan.levelDbfs, channelsText(test.settings)),
            {},
            run};
}

/// The two ends become the list, so that no point can lie above the top level.
Arguments withLevels(Arguments arguments) {
    Settings settings = requests::readSignal(arguments, Settings::forDevice());
    const auto dbfs = [&] {
        return planOrThrow({.level = settings.level, .fullScale = settings.fullScale}).levelDbfs;
    };
    const double top = dbfs();
    if (!arguments.has("lowest"))
        arguments.set("lowest", std::string(usualLowestLevel));
    arguments.forEach("lowest", [&](std::string_view text) { findSetting("level")->parse(settings, text); });
    if (levelDbfs(settings) >= top)
        throw InputError(phrase("`lowest` must be under `level`"));
    arguments.set("levels", fmt::format("{}:{}", dbfs(), top));
    arguments.given.erase("level");
    return arguments;
}

Arguments withFrequencies(Arguments arguments) {
    if (!arguments.has("frequencies"))
        arguments.set("frequencies", std::string(usualFrequencies));
    return arguments;
}

Arguments withCancel(Arguments arguments) {
    arguments.set("cancel", "on");
    return arguments;
}

} // namespace

const std::vector<Procedure>& procedures() {
    static const std::vector<Procedure> all{{"Suite",
                                             "The standard tests on every channel, and a data sheet",
                                             "suite",
                                             {"tests", "unit"},
                                             requests::onEveryChannel,
                                             prepareSuite},
                                            {"Level curve",
                                             "SINAD, distortion and gain against level",
                                             "measure",
                                             {"lowest", "signal", "frequency", "points", "seconds"},
                                             withLevels,
                                             prepareSteps},
                                            {"Frequency curve",
                                             "Distortion and gain against frequency",
                                             "measure",
                                             {"frequencies", "points", "seconds"},
                                             withFrequencies,
                                             prepareSteps},
                                            {"Cancellation",
                                             "Adds harmonics to a tone until none comes back",
                                             "measure",
                                             {"frequency", "cancel-target", "cancel-passes", "seconds"},
                                             withCancel,
                                             prepareCancel}};
    return all;
}

} // namespace sinewright::app
