#include "cli/Console.h"
#include "cli/Writing.h"
#include "engine/Warnings.h"
#include "platform/Environment.h"
#include "report/Signal.h"
#include "requests/SignalOptions.h"

namespace sinewright::cli {
namespace {

Settings defaults() {
    return {.seconds = Decimal(10)};
}

ExitCode run(const Arguments& arguments) {
    const bool piped = arguments.operand == "-";
    if (piped && arguments.json())
        throw InputError("--json and - both want standard output; write to a file, or leave out --json");
    if (piped && platform::outputIsTerminal())
        throw InputError("standard output is a terminal; pipe it to a program, or name a file");
    const Settings settings = readSignal(arguments, defaults());
    const Plan plan = planOrThrow(settings);
    const std::optional<Tally> tally = renderWithProgress(settings, arguments.operand, arguments);
    if (!tally) {
        printMessage(piped ? "Interrupted." : "Interrupted; no file was written.");
        return ExitCode::interrupted;
    }

    measure::Figures figures = report::figuresOf(settings, plan);
    figures.push_back({"file", arguments.operand});
    measure::update(figures, report::figuresOf(*tally));
    if (!arguments.json())
        printMessage(
            trimmed(fmt::format("Wrote {}\n{}{}", piped ? "standard output" : printable(arguments.operand),
                                report::textOf(settings, plan), report::textOf(*tally))));
    warn(figures, warningsOf(plan));
    warn(figures, warningsOf(*tally));
    if (arguments.json())
        printJson(figures);
    return ExitCode::done;
}

} // namespace

Command renderCommand() {
    Command command{
        .name = "render",
        .summary = "Write a signal to a file",
        .operand = "OUT",
        .details =
            "OUT ends in .wav, .flac, .aiff, .raw (little-endian), .csv or .hex, or is - for WAV on standard "
            "output. The file appears only when it is whole.",
        .options = requests::signalOptions(defaults()),
        .examples = {{"tone.wav", "Ten seconds of 997 Hz at -20 dBFS, in 24 bits with dither"},
                     {"pure.wav --format f64 --level 0 --seconds 1", "The tone at its purest"},
                     {"rom.hex --coherent 4096 --samples 4096 --format s16 --dither none",
                      "One period that loops exactly"},
                     {"error.wav --algorithm table --residual 60",
                      "What a look-up table gets wrong, made audible"}},
        .run = run};
    command.add({{"force", "", "Replace the file if it exists"}});
    return command;
}

} // namespace sinewright::cli
