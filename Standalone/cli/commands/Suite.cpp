#include "report/Suite.h"

#include "cli/Console.h"
#include "cli/Present.h"
#include "cli/ProgressBar.h"
#include "cli/measuring/Rendered.h"
#include "platform/Path.h"
#include "requests/Procedures.h"
#include "requests/SignalOptions.h"
#include "text/Text.h"

#include <fmt/format.h>

#include <algorithm>

namespace sinewright::cli {
namespace {

std::optional<std::filesystem::path> fileOf(const Arguments& arguments, std::string_view option) {
    return arguments.parsed(option, [](std::string_view name) {
        if (name.empty() || name == "-")
            throw InputError("name a file; standard output carries the summary");
        return platform::pathOf(name);
    });
}

/// Each output is tried even if another fails, so that a locked log does not cost the report.
void writeAll(const std::vector<std::function<void()>>& outputs) {
    Phrase faults;
    for (const auto& write : outputs) {
        try {
            write();
        } catch (const Error& error) {
            faults += (faults.empty() ? "" : "; ") + error.phrase();
        }
    }
    if (!faults.empty())
        throw IoError(faults);
}

ExitCode endingOf(const measure::SuiteResult& result, ExitCode judged) {
    using Status = measure::TestResult::Status;
    const auto& tests = result.tests;
    const std::string kept =
        fmt::format("{} of {} tests were done and kept",
                    std::ranges::count(tests, Status::done, &measure::TestResult::status), tests.size());
    if (platform::interrupted() && !result.complete()) {
        printMessage(fmt::format("Interrupted; {}.", kept));
        return ExitCode::interrupted;
    }
    if (const auto failed = std::ranges::find(tests, Status::failed, &measure::TestResult::status);
        failed != tests.end())
        throw IoError(phrase("{}: {}; {}", failed->id, failed->reason, kept));
    return judged;
}

ExitCode render(const Setup& setup, const measure::Suite& suite) {
    for (const char* option : {"report", "log", "unit", "require"})
        if (setup.arguments.has(option) && !setup.arguments.isFromFile(option))
            throw InputError(
                fmt::format("--render measures nothing yet; give --{} with --recording", option));
    const std::vector<Settings> signals = signalsOf(suite);
    printMessage(
        report::agendaOf(suite, measure::Programme(signals, recipeOf(setup.arguments)).seconds()).text());
    return renderProgramme(setup, signals);
}

ExitCode run(const Arguments& given) {
    const Arguments arguments = onEveryChannel(withRenderedOptions(given));
    const AnalysisRequest request = analysisRequestOf(arguments);
    const Setup setup{arguments, request, readSignal(arguments, Settings::forDevice())};
    const measure::Suite suite = suiteOf(setup);
    measure::check(suite, request.limits);
    if (arguments.has("render"))
        return render(setup, suite);
    const auto page = fileOf(arguments, "report");
    if (page)
        const files::AtomicFile trial(*page, existingOf(arguments));
    const std::optional<report::UnitLog> log(fileOf(arguments, "log"));

    report::SuiteReport report{.unit = arguments.text("unit").value_or(""),
                               .began = std::chrono::system_clock::now()};
    measure::Figures details;
    {
        const auto path = openStoppably(setup, signalsOf(suite));
        details = path->details();
        if (path->canPlayAgain())
            printMessage(report::agendaOf(suite).text());
        ProgressBar bar("Measuring");
        report.result = measure::runSuite(*path, suite, controlWith([&bar](double done) { bar.show(done); }),
                                          [&bar](const measure::SuiteResult& soFar, std::size_t next) {
                                              bar.relabel(fmt::format("{:<14}", soFar.tests[next].id));
                                          });
    }
    const measure::SuiteResult& result = report.result;
    if (result.channels().empty() && platform::interrupted()) {
        printMessage("Interrupted; nothing was measured.");
        return ExitCode::interrupted;
    }
    report.verdicts = measure::judge(request.limits, result.summary());

    ExitCode judged = ExitCode::done;
    std::vector<std::function<void()>> outputs{[&] {
        judged =
            present({report::figuresOf(report, details), report::textOf(report), report.verdicts}, request);
    }};
    if (page)
        outputs.emplace_back([&] { files::writeFile(*page, report::htmlOf(report), existingOf(arguments)); });
    if (log)
        outputs.emplace_back([&] { log->add(report); });
    writeAll(outputs);
    return endingOf(result, judged);
}

} // namespace

Command suiteCommand() {
    Command command{
        .name = "suite",
        .summary = "Run the standard tests of a converter, and write its data sheet",
        .details =
            "Distortion, noise, dynamic range, intermodulation, jitter, response, linearity and crosstalk, "
            "on every channel. It says first what it will play and for how long. A test that cannot be run "
            "is reported as such, and Ctrl-C keeps what is done.",
        .options = requests::suiteOptions(),
        .examples = {{"--level -1 --report sheet.html", "A loop through the default device"},
                     {"--level -1 --unit 'SN 0042' --log units.csv --require 'thd_db<=-90'",
                      "Pass or fail, with a record"},
                     {"--through 'sox {in} {out} rate 44100'", "A resampler, with no sound device"},
                     {"--render tests.wav", "For a phone or a disc; then suite --recording recorded.wav"}},
        .run = run};
    command.add({{"report", "FILE", "Write the data sheet, as one HTML file"},
                 {"log", "FILE", "Add a row for this unit to a CSV file"},
                 {"require", "LIMIT",
                  "Exit with 1 unless a figure of the summary meets this, such as 'sinad_db>=90'", true},
                 {"force", "", "Let --report and --render replace a file that exists"},
                 {"retries", "N", "After a dropout, play a signal again up to this many times (default 2)"}});
    command.add(requests::inGroup("Signal path", requests::pathOptions()));
    command.add({renderOption()});
    command.add(requests::inGroup(
        "Analysis",
        {{"channel", "N", "Measure only this input, from 1 (default all)"},
         {"band", "LOW:HIGH", "Test, and count noise and distortion, only here (default 20:20k)"}}));
    command.add(
        only(requests::analysisOptions(), {"bits", "method", "weighting", "harmonics", "calibration"}));
    command.add(
        requests::inGroup("Samples", only(requests::signalOptions(Settings::forDevice()),
                                          {"full-scale", "rate", "channels", "format", "dither", "seed"})));
    return command;
}

} // namespace sinewright::cli
