#include "cli/measuring/Rendered.h"

#include "cli/Console.h"
#include "platform/Environment.h"
#include "report/Series.h"
#include "text/Text.h"

#include <algorithm>

namespace sinewright::cli {
namespace {

void checkRendersAlone(const Arguments& arguments, const std::string& file) {
    std::vector<Option> others = requests::pathOptions();
    others.push_back({"save"});
    for (const Option& other : others)
        if (arguments.has(other.name) && !arguments.isFromFile(other.name))
            throw InputError(fmt::format("--render only writes a file; leave out --{}", other.name));
    if (file == "-" && arguments.json())
        throw InputError("--render - and --json both need standard output; name a file");
    if (file == "-" && platform::outputIsTerminal())
        throw InputError("--render: standard output is a terminal; pipe it to a program, or name a file");
}

} // namespace

Option renderOption() {
    return {.name = "render",
            .value = "FILE",
            .help =
                "Measure nothing yet, and write every signal into this file, for a phone, a DAW or a disc",
            .excludes = "recording",
            .group = "Signal path"};
}

Arguments withRenderedOptions(Arguments arguments) {
    const auto recipe = recipeInRecording(arguments);
    if (!recipe || recipe->command != arguments.command)
        return arguments;
    std::string taken;
    for (const SettingLine& option : follow(*recipe, arguments))
        taken += fmt::format(" --{} {}", option.name, printable(option.value));
    if (!taken.empty() && !arguments.json())
        printMessage("The recording was rendered with" + taken);
    return arguments;
}

ExitCode renderProgramme(const Setup& setup, std::span<const Settings> signals) {
    const Arguments& arguments = setup.arguments;
    const std::string file = arguments.text("render").value_or("-");
    checkRendersAlone(arguments, file);
    const measure::Programme programme(signals, recipeOf(arguments));
    const auto tallies = renderWithProgress(programme, file, arguments);
    if (!tallies) {
        printMessage(file == "-" ? "Interrupted." : "Interrupted; no file was written.");
        return ExitCode::interrupted;
    }
    measure::Figures figures = report::figuresOf(programme, *tallies, file);
    const double peakDbfs = measure::numberOf(figures, "peak_dbfs").value_or(0.0);
    if (!arguments.json())
        printMessage(fmt::format("Wrote {}: {} signal{} in {:.1f} s, peaking at {:.1f} dBFS.\n"
                                 "Record all of it, and then run: sinewright {} --recording FILE",
                                 file == "-" ? "standard output" : printable(file), signals.size(),
                                 signals.size() == 1 ? "" : "s", programme.seconds(), peakDbfs,
                                 arguments.command));
    std::ranges::for_each(measure::phrasesOf(figures, "warnings"), printWarning);
    if (arguments.json())
        printJson(figures);
    return ExitCode::done;
}

} // namespace sinewright::cli
