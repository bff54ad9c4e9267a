#include "app/Report.h"

namespace sinewright::app {

measure::Figures reportLine(const model::Reading& reading, const model::Setup& setup,
                            const DeviceManager& manager) {
    using measure::countOf;
    using measure::Value;
    std::vector<Phrase> warnings;
    const auto warn = [&](const std::string& text) {
        if (!text.empty())
            warnings.emplace_back(text);
    };
    warn(setup.plan.problem.text());
    warnings.insert(warnings.end(), reading.warnings.begin(), reading.warnings.end());
    for (const audio::Direction direction : {audio::Direction::output, audio::Direction::input}) {
        warn(manager.status(direction).problem);
        std::ranges::for_each(manager.status(direction).warnings, warn);
    }
    const auto& output = manager.status(audio::Direction::output).format;
    const auto& input = manager.status(audio::Direction::input).format;
    measure::Figures line{{"source", reading.input ? "input" : "output"},
                          {"channel", countOf(reading.channel)}};
    line.push_back({"signal", measure::wordOf(reading.signal, signalNames)});
    // The keys stay while the figures come and go, and a sine's are in every line.
    const bool hasOwn = measure::hasAnalysis(reading.signal) || isSweep(reading.signal);
    for (const SignalKind signal : {SignalKind::sine, hasOwn ? reading.signal : SignalKind::sine})
        for (const measure::Figure& blank : measure::blankFigures(signal, {}, true))
            if (!blank.key.empty() && measure::findFigure(line, blank.key) == nullptr)
                line.push_back({blank.key});
    measure::update(line, reading.summary.figures);
    measure::update(line,
                    {{"samples", countOf(reading.samples)},
                     {"averages", countOf(reading.averages)},
                     {"rate_hz", countOf(static_cast<std::uint64_t>(reading.rateHz))},
                     {"output", setup.settings.output},
                     {"format", measure::wordOf(setup.plan.format, formatNames)},
                     {"dither", measure::wordOf(setup.plan.dither, ditherNames)},
                     {"device_format", output ? Value(std::string(output->resolution.name())) : Value()},
                     {"device_channels", output ? countOf(output->channels) : Value()},
                     {"input_device_format", input ? Value(std::string(input->resolution.name())) : Value()},
                     {"input_device_channels", input ? countOf(input->channels) : Value()},
                     {"dropouts", countOf(manager.dropouts())},
                     {"warnings", warnings}});
    return line;
}

measure::Figures resultLine(const std::string& source, const model::Setup& setup,
                            const DeviceManager& manager) {
    measure::Figures line = reportLine({}, setup, manager);
    // These are of the app's own tone, which is not what was measured.
    for (measure::Figure& figure : line)
        if (figure.key != "output" && figure.key != "dropouts")
            figure.value = {};
    measure::update(line, {{"source", source}, {"warnings", std::vector<Phrase>()}});
    return line;
}

} // namespace sinewright::app
