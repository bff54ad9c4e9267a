#include "app/test/TestRun.h"

#include "files/render/RenderFile.h"
#include "platform/Path.h"
#include "report/Series.h"
#include "requests/Recipe.h"
#include "requests/TestSignal.h"
#include "settings/Levels.h"
#include "text/Text.h"

#include <algorithm>

namespace sinewright::app {
namespace {

namespace fs = std::filesystem;
using requests::Arguments;

/// Keeps alive what a Setup refers to.
struct Ordered {
    Ordered(const Procedure& procedure, Arguments given)
        : arguments(std::move(given)),
          request(analysisRequestOf(arguments)), setup{arguments, request,
                                                       readTestSignal(arguments, request,
                                                                      Settings::forDevice())},
          prepared(procedure.prepare(setup)) {}

    Arguments arguments;
    requests::AnalysisRequest request;
    requests::Setup setup;
    Prepared prepared;
};

Arguments argumentsOf(const TestOrder& order) {
    Arguments arguments = order.procedure->complete(order.arguments);
    arguments.command = order.procedure->command;
    return arguments;
}

/// What was played is past changing, so the recording's word counts and not the page's. The page supplies
/// only what was too long for the label.
Arguments asRecorded(Arguments arguments) {
    const std::optional<measure::Recipe> recipe = recipeInRecording(arguments);
    if (!recipe)
        return arguments;
    if (recipe->command != arguments.command)
        throw InputError(phrase("this recording is of {}; choose that as `procedure`",
                                recipe->command == "suite" ? "the suite" : "a curve"));
    std::erase_if(arguments.given, [&](const auto& option) {
        return requests::shapesSignals(option.first, recipe->command) &&
               std::ranges::none_of(recipe->options, [&](const SettingLine& line) {
                   return line.name == option.first && line.value.empty();
               });
    });
    follow(*recipe, arguments);
    return arguments;
}

/// Under a name of its own, so that no run replaces another.
void keep(Outcome& outcome, const fs::path& folder) {
    const std::string stem = fmt::format(
        "{} {}", juce::Time::getCurrentTime().formatted("%Y-%m-%d %H.%M.%S").toStdString(), outcome.source);
    try {
        fs::create_directories(folder);
        std::string name = stem;
        for (int count = 2; fs::exists(folder / platform::pathOf(name + ".html")); ++count)
            name = fmt::format("{} {}", stem, count);
        for (const auto& [ending, bytes] : outcome.files)
            if (ending != ".txt")
                files::writeFile(folder / platform::pathOf(name + ending), bytes, files::Existing::refuse);
        outcome.report = folder / platform::pathOf(name + ".html");
    } catch (const std::runtime_error& error) {
        outcome.ending += phrase(". It could not be kept, so save it: {}", printable(error.what()));
        outcome.isFault = true;
    }
}

void deliver(Outcome outcome, Job& job, const ShowOutcome& show) {
    job.deliver([show, shared = std::make_shared<const Outcome>(std::move(outcome))] { show(shared); });
}

} // namespace

Agenda agendaOf(const TestOrder& order) {
    const auto ordered = std::make_unique<Ordered>(*order.procedure, argumentsOf(order));
    const std::vector<Settings>& signals = ordered->prepared.signals;
    // A level curve has no level but those of its steps.
    const bool byLevel = ordered->arguments.has("levels");
    return {ordered->prepared.agenda,
            levelDbfs(byLevel ? signals.back() : ordered->setup.settings).value_or(0.0)};
}

void runTest(const TestOrder& order, const fs::path& folder, Job& job, const ShowOutcome& show) {
    job.setStage("Opening the path");
    const auto ordered = std::make_unique<Ordered>(*order.procedure, asRecorded(argumentsOf(order)));
    std::uint64_t dropouts = 0;
    const Watch watch{{[&](double done) { job.setProgress(done); }, job.stopToken(),
                       [&](const Phrase& /*why*/) { ++dropouts; }},
                      [&](std::string stage) { job.setStage(std::move(stage)); },
                      [&](Outcome soFar) { deliver(std::move(soFar), job, show); }};
    std::optional<Outcome> outcome =
        ordered->prepared.run(*ordered->setup.openPath(ordered->prepared.signals), watch);
    if (!outcome)
        return;
    if (dropouts > 0)
        outcome->ending +=
            phrase("; after {} dropout{}, a signal was played again", dropouts, dropouts == 1 ? "" : "s");
    outcome->figures.push_back({"dropouts", measure::countOf(dropouts)});
    keep(*outcome, folder);
    outcome->figures.push_back(
        {"report", measure::valueIf(!outcome->report.empty(), platform::textOf(outcome->report))});
    deliver(*std::move(outcome), job, show);
}

void renderTest(const TestOrder& order, const fs::path& file, Job& job, const ShowOutcome& show) {
    job.setStage("Rendering");
    const auto ordered = std::make_unique<Ordered>(*order.procedure, argumentsOf(order));
    const measure::Programme programme(ordered->prepared.signals, recipeOf(ordered->arguments));
    const auto tallies = files::renderToFile(programme, file, files::Existing::replace, [&](double done) {
        job.setProgress(done);
        return !job.isStopping();
    });
    if (!tallies)
        return;
    const std::string name = platform::textOf(file.filename());
    Outcome outcome{.source = "render",
                    .figures = report::figuresOf(programme, *tallies, platform::textOf(file))};
    outcome.summary = {name, "every signal, with markers between them", "nothing yet", outcome.figures};
    outcome.ending =
        phrase("wrote {}. Play it, record all of it, and give that as `recording`", quoted(name));
    deliver(std::move(outcome), job, show);
}

} // namespace sinewright::app
