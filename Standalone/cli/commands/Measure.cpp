#include "cli/Console.h"
#include "cli/Present.h"
#include "cli/ProgressBar.h"
#include "cli/measuring/Rendered.h"
#include "cli/measuring/Series.h"
#include "report/Signal.h"
#include "requests/SignalOptions.h"
#include "requests/TestSignal.h"

namespace sinewright::cli {
namespace {

Settings defaults() {
    Settings settings = Settings::forDevice();
    settings.seconds = Decimal(10);
    return settings;
}

/// A bar for the playing, and then one for the analysis of a long record. After a dropout they begin again.
class Bars {
public:
    void show(const std::string& label, double done, bool isLong = false) {
        if (std::exchange(label_, label) != label) {
            bar_.emplace(label);
            if (isLong)
                bar_->announce();
        }
        if (bar_)
            bar_->show(done);
    }

private:
    std::string label_;
    std::optional<ProgressBar> bar_;
};

template <class Take>
ExitCode runOnce(const Setup& setup, Take take) {
    measure::Test test = setup.test();
    measure::check(test);
    checkOutputs(setup.request, test.settings.signal, true);
    setup.checkPlot();
    const std::span signals(&setup.settings, 1);
    if (setup.arguments.has("render"))
        return renderProgramme(setup, signals);
    measure::Figures played;
    const auto result = [&] {
        const auto path = openStoppably(setup, signals);
        Bars bars;
        const bool isLong = makePlan(test.settings).length >= slowSamples;
        const measure::Progress analysing = [&](double done) { bars.show("Analysing", done, isLong); };
        test.request.options.progress = &analysing;
        auto taken = take(*path, test, controlWith([&](double done) { bars.show("Measuring", done); }));
        test.request.options.progress = nullptr;
        played = report::playedFigures(path->fitted(test.settings), path->details());
        return taken;
    }();
    if (result)
        return present(*result, setup.request, played);
    printMessage("Interrupted; nothing was measured.");
    return ExitCode::interrupted;
}

ExitCode runOnce(const Setup& setup) {
    if (setup.request.allChannels())
        return runOnce(setup, measure::takeChannels);
    return runOnce(setup,
                   [](measure::SignalPath& path, const measure::Test& test, const measure::Control& control) {
                       return measure::takeReading(path, test, control);
                   });
}

Settings settingsOf(const Arguments& arguments, AnalysisRequest& request) {
    Settings settings = readTestSignal(arguments, request, defaults());
    // From 997 Hz, a sweep would miss half of the octaves.
    if (isSweep(settings.signal) && !arguments.has("frequency")) {
        settings.frequency = Decimal(20);
        request.notes.assumed.push_back(phrase("the sweep starts at 20 Hz (`frequency`)"));
    }
    return settings;
}

ExitCode run(const Arguments& given) {
    if (given.isOn("cancel") && (given.has("render") || given.has("recording")))
        throw InputError(
            "--cancel needs an answer to each pass, which a rendered file cannot give; use a sound "
            "device, --capture or --through");
    const Arguments arguments = withRenderedOptions(given);
    AnalysisRequest request = analysisRequestOf(arguments);
    const Setup setup{arguments, request, settingsOf(arguments, request)};
    const bool stepped = asksForSteps(arguments);
    if ((stepped || asksToCancel(arguments)) && request.allChannels())
        throw InputError("--levels, --frequencies and --cancel measure one --channel; `sinewright suite` "
                         "steps on every one");
    if ((stepped || asksToCancel(arguments)) && isSweep(setup.settings.signal))
        throw InputError("a sweep is measured once; leave out --levels, --frequencies and --cancel");
    if (!asksToCancel(arguments))
        return stepped ? runSteps(setup) : runOnce(setup);
    if (stepped)
        throw InputError("--cancel works at one level and frequency; leave out --levels and --frequencies");
    return runCancel(setup);
}

} // namespace

Command measureCommand() {
    Command command{
        .name = "measure",
        .summary = "Play a tone, record it and measure it",
        .details =
            "Connect the output to the input through the device under test. The steady part of what comes "
            "back is found and measured. A record with a dropout is refused, with exit code 3.",
        .options = setupOptions(),
        .examples = {{"--level -1 --seconds 2", "A loop through the default device"},
                     {"--device DAC --input-device ADC --method notch --band 20:20k",
                      "Two devices, each on its own clock"},
                     {"--level -1 --save unit.wav --plot unit.png --require 'thdn_db<=-100'",
                      "Pass or fail, keeping the evidence"},
                     {"--signal ccif --level -3", "Intermodulation; see --signal for the other tests"},
                     {"--signal sweep --save-calibration notch.txt",
                      "Gain, phase and delay, kept for --calibration"},
                     {"--levels -60:0 --csv sinad.csv --plot sinad.png", "SINAD against level"},
                     {"--frequencies 20:20k --level -3 --plot thd.png", "THD against frequency"},
                     {"--cancel --level -1 --save-config pure.conf",
                      "Null the path's harmonics, for play --config pure.conf"}},
        .run = run};
    command.add(requests::analysisOptions());
    command.add(requests::sweepFileOptions());
    command.add(requests::stepOptions());
    command.add(requests::cancelOptions());
    command.add({requests::testSignalOption()});
    command.add(requests::signalOptions(defaults()));
    return command;
}

} // namespace sinewright::cli
