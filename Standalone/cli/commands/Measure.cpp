#include "cli/ProgressBar.h"
#include "cli/SignalOptions.h"
#include "cli/analysis/Cancel.h"
#include "cli/analysis/Measurement.h"
#include "cli/analysis/Steps.h"

#include <nlohmann/json.hpp>

namespace sinewright {
namespace {

Settings defaults() {
    Settings settings = Settings::forDevice();
    settings.seconds = Decimal(10);
    return settings;
}

ExitCode run(const Arguments& arguments) {
    const AnalysisRequest request = analysisRequestOf(arguments);
    const Settings settings = readTestSignal(arguments, request, defaults());
    const bool stepped = asksForSteps(arguments);
    if (asksToCancel(arguments)) {
        if (stepped)
            throw InputError(
                "--cancel works at one level and frequency; leave out --levels and --frequencies");
        return runCancel(arguments, settings, request);
    }
    if (stepped)
        return runSteps(arguments, settings, request);
    checkBeforePlaying(settings, request);

    Json played;
    std::optional<Measurement> measurement;
    {
        Rig rig(arguments, settings, request);
        ProgressBar bar("Measuring");
        rig.onProgress = [&bar](double done) { bar.show(done); };
        measurement = measureOnce(rig, settings, request);
        played = playedJson(rig, settings);
    }
    if (!measurement) {
        printMessage("Interrupted; nothing was measured.");
        return ExitCode::interrupted;
    }
    return std::visit([&](const auto& report) { return present(report, request, played); }, *measurement);
}

} // namespace

Command measureCommand() {
    Command command{
        .name = "measure",
        .summary = "Play a tone, record it and measure it",
        .details =
            "Connect the output to the input through the device under test. The steady part of what comes "
            "back is found and measured. A record with a dropout is refused, with exit code 3.",
        .options = Rig::options(),
        .examples = {{"--level -1 --seconds 2", "A loop through the default device"},
                     {"--device DAC --input-device ADC --method notch --band 20:20k",
                      "Two devices, each on its own clock"},
                     {"--level -1 --save unit.wav --plot unit.png --require 'thdn_db<=-100'",
                      "Pass or fail, keeping the evidence"},
                     {"--signal ccif --level -3", "Intermodulation; see --signal for the other tests"},
                     {"--levels -60:0 --csv sinad.csv --plot sinad.png", "SINAD against level"},
                     {"--frequencies 20:20k --level -3 --plot thd.png", "THD against frequency"},
                     {"--cancel --level -1 --save-config pure.conf",
                      "Null the path's harmonics, for play --config pure.conf"}},
        .run = run};
    command.add(analysisOptions());
    command.add(stepOptions());
    command.add(cancelOptions());
    command.add({testSignalOption()});
    command.add(signalOptions(defaults()));
    return command;
}

} // namespace sinewright
