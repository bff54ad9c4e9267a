#include "requests/Setup.h"

#include "paths/Reading.h"
#include "platform/Path.h"
#include "requests/Existing.h"
#include "requests/Recipe.h"

#include <algorithm>

namespace sinewright::requests {
namespace {

/// Under their own names, `analyze`'s --rate and the like describe the player here.
captures::CaptureOptions readingOf(const Arguments& arguments, const AnalysisRequest& request) {
    Arguments renamed;
    for (const paths::PathOption& option : paths::readingOptions())
        if (arguments.has(option.id))
            renamed.given.emplace(paths::readersNameFor(option.id), arguments.given.at(option.id));
    return captureOptionsOf(renamed, request);
}

} // namespace

std::vector<Option> pathOptions() {
    std::vector<Option> options;
    for (const paths::PathKind& kind : paths::pathKinds())
        for (const paths::PathOption& option : kind.options)
            if (std::ranges::find(options, option.id, &Option::name) == options.end())
                options.push_back({.name = option.id,
                                   .value = option.valueName,
                                   .help = option.help.text(),
                                   .excludes = option.id == "column"      ? "channel"
                                               : option.id == "recording" ? "render"
                                                                          : ""});
    return options;
}

measure::Test Setup::test() const {
    const int retries = wholeOf(arguments, "retries", 0, 100).value_or(0);
    return {settings, request.analysis, static_cast<std::uint64_t>(retries), request.notes};
}

measure::Test Setup::testForSeries() const {
    measure::Test series = test();
    if (!arguments.has("retries"))
        series.retries = 2;
    if (!arguments.has("seconds") && !arguments.has("samples"))
        series.settings.seconds.reset();
    else if (!settings.seconds && settings.samples == 0)
        measure::checkLength(settings); // Endless was asked for, and is refused.
    return series;
}

void Setup::checkOutputs(const measure::Figures& blank) const {
    measure::judge(request.limits, blank);
    checkPlot();
}

void Setup::checkPlot() const {
    if (request.plot)
        const files::AtomicFile trial(platform::pathOf(*request.plot), files::Existing::replace);
}

paths::PathRequest Setup::pathRequest() const {
    paths::PathRequest wanted{.settings = settings, .channels = request.channels, .bits = request.bits};
    wanted.save = arguments.parsed("save", [&](std::string_view path) {
        if (path == "-")
            throw InputError("standard output carries the report; name a file");
        return paths::RecordingFile(path, existingOf(arguments), settings);
    });
    for (const Option& option : pathOptions())
        if (const auto text = arguments.text(option.name))
            wanted.options[option.name] = *text;
    // A settings file may serve other paths, and a flag overrides it.
    std::erase_if(wanted.options, [this, kind = paths::kindOf(wanted)](const auto& option) {
        return arguments.isFromFile(option.first) && !kind.takes(option.first);
    });
    wanted.reading = readingOf(arguments, request);
    return wanted;
}

std::unique_ptr<measure::SignalPath> Setup::openPath(std::span<const Settings> signals) const {
    paths::PathRequest wanted = pathRequest();
    wanted.programme = signals;
    wanted.recipe = recipeOf(arguments);
    return paths::openPath(wanted);
}

} // namespace sinewright::requests
