#include "cli/Console.h"
#include "cli/Writing.h"
#include "engine/Warnings.h"
#include "files/PlotFile.h"
#include "files/render/FileLayout.h"
#include "listening/Rating.h"
#include "measure/Warnings.h"
#include "platform/Path.h"
#include "plot/ResultPlots.h"
#include "report/Comparison.h"
#include "requests/SignalOptions.h"
#include "settings/Setting.h"

namespace sinewright::cli {
namespace {

using files::Listening;
using measure::Contender;
using report::Comparison;

constexpr auto toneFlags = std::to_array<std::string_view>(
    {"frequency", "phase", "coherent", "rate", "seconds", "samples", "order", "table-bits", "iterations",
     "accumulator-bits", "phase-bits", "amplitude-bits", "odd-ftw"});
constexpr auto listeningFlags =
    std::to_array<std::string_view>({"each", "level", "full-scale", "format", "dither", "residual", "force"});
constexpr const char* listeningGroup = "Listening";

Settings defaults() {
    return {.seconds = Decimal(1)};
}

std::vector<Contender> contendersOf(const Arguments& arguments) {
    Arguments shared = arguments;
    shared.given.erase("algorithm");
    const Settings common = readSignal(shared, defaults());
    std::vector<Contender> contenders;
    arguments.forEach("algorithm",
                      [&](std::string_view list) { measure::addContenders(contenders, list, common); });
    return measure::readyContenders(std::move(contenders), common);
}

std::optional<Listening> listeningOf(const Arguments& arguments, std::span<const Contender> contenders) {
    const std::optional<std::string> path = arguments.text("listen");
    if (!path)
        return std::nullopt;
    if (*path == "-")
        throw InputError(
            "--listen - would mix sound into the table on standard output; allowed: a file's name");
    static_cast<void>(files::containerFor(platform::pathOf(*path)));
    return files::planListening(contenders, arguments.parsed("each", parseSeconds).value_or(Decimal(2)));
}

/// Each once, though several contenders may give the same.
std::vector<Phrase> warningsOf(const Comparison& comparison, const Arguments& arguments) {
    std::vector<Phrase> warnings;
    for (const Contender& contender : comparison.contenders)
        measure::addNew(warnings, contender.warnings);
    if (comparison.listening) {
        std::ranges::copy(comparison.listening->warnings, std::back_inserter(warnings));
        return warnings;
    }
    for (const std::string_view flag : listeningFlags)
        if (arguments.has(flag))
            warnings.push_back(phrase("`{}` has no effect without `listen`", flag));
    return warnings;
}

void measureAll(std::span<Contender> contenders, std::optional<double> splDb) {
    ProgressBar bar("Measuring");
    for (std::size_t done = 0; done < contenders.size(); ++done) {
        bar.show(static_cast<double>(done) / static_cast<double>(contenders.size()));
        if (splDb)
            listening::measureAndPredict(contenders[done], *splDb);
        else
            measure::measureContender(contenders[done]);
    }
}

ExitCode run(const Arguments& arguments) {
    Comparison comparison{contendersOf(arguments)};
    comparison.listening = listeningOf(arguments, comparison.contenders);
    comparison.listeningPath = arguments.text("listen").value_or("");
    const std::optional<std::string> picture = arguments.text("plot");
    if (picture)
        static_cast<void>(files::imageFormatOf(platform::pathOf(*picture)));

    measureAll(comparison.contenders, arguments.parsed("spl", listening::parseSpl));
    if (comparison.listening) {
        files::matchLevels(*comparison.listening, comparison.contenders);
        const auto tally =
            renderWithProgress(comparison.listening->programme, comparison.listeningPath, arguments);
        if (!tally) {
            printMessage("Interrupted; no file was written.");
            return ExitCode::interrupted;
        }
        std::ranges::copy(sinewright::warningsOf(*tally), std::back_inserter(comparison.listening->warnings));
    }
    if (picture)
        files::writePlot(platform::pathOf(*picture), plot::drawingOf(comparison.contenders));

    measure::Figures figures = report::figuresOf(comparison);
    warn(figures, warningsOf(comparison, arguments));
    if (arguments.json())
        printJson(figures);
    else
        printResult(report::textOf(comparison));
    return ExitCode::done;
}

} // namespace

Command compareCommand() {
    Command command{
        .name = "compare",
        .summary = "Measure all or some algorithms side by side",
        .details =
            "Each algorithm's own output is measured, at full scale and before any dither. The largest "
            "error is against the ideal sine, as a share of its peak. The time is this machine's, for "
            "blocks of 512 samples. An option that tunes algorithms goes to those that have it.",
        .options = {{.name = "algorithm",
                     .value = "NAME[:N],...",
                     .help = "Those to compare, with N for one's order, table bits or iterations; repeatable "
                             "(default all)",
                     .repeatable = true,
                     .choices = findSetting("algorithm")->value.choices,
                     .group = "Comparison"},
                    {.name = "spl",
                     .value = "DB",
                     .help =
                         "Predict how audible each error is beside a tone at this sound level, such as 70",
                     .group = "Comparison"},
                    {.name = "plot",
                     .value = "FILE",
                     .help = "Draw the spectra side by side, as .png or .svg",
                     .group = "Comparison"}},
        .examples = {{"--plot spectra.png", "All of them"},
                     {"--spl 70 --frequency A4", "Which of them should be heard"},
                     {"--algorithm taylor,chebyshev,minimax --order 7", "Three polynomials of the same cost"},
                     {"--algorithm table:6,table:8,table:12 --listen tables.wav", "Hear a table grow"},
                     {"--algorithm table,cordic,hrt --listen errors.wav --residual 60",
                      "Hear only what each gets wrong"}},
        .run = run};
    command.add(requests::signalOptions(defaults(), toneFlags, "Tone"));
    command.add({{.name = "listen",
                  .value = "FILE",
                  .help = "Write each in turn to one sound file, with the fundamentals at one level",
                  .group = listeningGroup},
                 {.name = "each",
                  .value = "SECONDS",
                  .help = "The length of a turn (default 2)",
                  .group = listeningGroup}});
    command.add(requests::signalOptions(defaults(), listeningFlags, listeningGroup));
    command.add({{.name = "force", .help = "Replace the sound file if it exists", .group = listeningGroup}});
    return command;
}

} // namespace sinewright::cli
