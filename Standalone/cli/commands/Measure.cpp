#include "cli/ProgressBar.h"
#include "cli/SignalOptions.h"
#include "cli/SignalReport.h"
#include "cli/analysis/Rig.h"

#include <nlohmann/json.hpp>

namespace sinewright {
namespace {

Settings defaults() {
    Settings settings = Settings::forDevice();
    settings.seconds = Decimal(10);
    return settings;
}

/// Everything that can be refused is, before there is any sound.
void checkBeforePlaying(const Settings& settings, const AnalysisRequest& request) {
    Rig::check(settings);
    if (settings.signal != SignalKind::sine || settings.errorOnly)
        throw InputError("measure plays a sine; leave out --signal and --residual");
    checkAnalysisOptions(request.options, settings.rate);
    checkRequirements(request, true);
    if (request.plot)
        const AtomicFile trial(*request.plot, Existing::replace);
}

ExitCode run(const Arguments& arguments) {
    const Settings settings = readSignal(arguments, defaults());
    const AnalysisRequest request = analysisRequestOf(arguments);
    checkBeforePlaying(settings, request);

    Json played = {{"played", signalJson(settings, planOrThrow(settings))}};
    std::optional<ToneReport> report;
    {
        Rig rig(arguments, settings, request);
        ProgressBar bar("Measuring");
        rig.onProgress = [&bar](double done) { bar.show(done); };
        report = rig.measureTone(settings, request);
        played["device"] = rig.output().name;
        played["input_device"] = rig.input().name;
    }
    if (!report) {
        printMessage("Interrupted; nothing was measured.");
        return ExitCode::interrupted;
    }
    return present(*report, request, played);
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
                      "Pass or fail, keeping the evidence"}},
        .run = run};
    command.add(analysisOptions());
    command.add(signalOptions(defaults()));
    return command;
}

} // namespace sinewright
