#include "requests/TestSignal.h"
#include "text/Text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace sinewright::requests {
namespace {

struct Rule {
    std::string_view option;
    bool isIdle = false;
    Phrase reason;
};

using Rules = std::vector<Rule>;

std::string valueOf(const Arguments& arguments, std::string_view option, const std::string& usual = {}) {
    return lowered(trimmed(arguments.text(option).value_or(usual)));
}

bool signalIs(const Arguments& arguments, std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, valueOf(arguments, "signal", "sine")) > 0;
}

bool signalIsSweep(const Arguments& arguments) {
    return signalIs(arguments, {"sweep", "sweep-linear"});
}

bool savesSweep(const Arguments& arguments) {
    return signalIsSweep(arguments) && (arguments.has("save-calibration") || arguments.has("save-impulse"));
}

Rules rulesOfBoth(const Arguments& arguments) {
    const bool isSine = signalIs(arguments, {"sine", dynamicRangeName});
    const bool isSweep = signalIsSweep(arguments);
    const Phrase noNoise = "a sweep has no figure of noise";
    return {{"plot-axis", !arguments.has("plot"), phrase("there is no `plot`")},
            {"method", isSweep, noNoise},
            {"weighting", isSweep, noNoise},
            {"save-calibration", !isSweep, phrase("it is for `signal` sweep")},
            {"save-impulse", !isSweep, phrase("it is for `signal` sweep")},
            {"harmonics", !isSine, "only a sine's harmonics are listed"},
            {"part", isSweep || (!isSine && valueOf(arguments, "part") == "steady"),
             "this signal's part is found as for auto"}};
}

/// `measure` plays the signal, and its plan says which of the signal's own settings are idle.
Rules rulesOfAnalyze(const Arguments& arguments) {
    const bool isMultitone = signalIs(arguments, {"multitone"});
    const bool isSine = signalIs(arguments, {"sine", dynamicRangeName});
    const bool isJtest = signalIs(arguments, {"jtest"});
    const Phrase forMultitone = phrase("it is for `signal` multitone");
    const bool isSweep = signalIsSweep(arguments);
    Rules rules{{"tone",
                 isSine || isSweep || isMultitone || isJtest ||
                     (arguments.isFromFile("tone") && !signalIs(arguments, {"tones"})),
                 phrase("it is for `signal` tones, smpte, din or ccif; `carrier` names a sine's frequency")},
                {"tone-count", !isMultitone, forMultitone},
                {"from", !isMultitone, isSweep ? phrase("a sweep starts at `frequency`") : forMultitone},
                {"to", !isMultitone && !isSweep, phrase("it is for `signal` multitone or sweep")},
                {"force", !savesSweep(arguments) && !arguments.isFromFile("force"),
                 phrase("there is no file of `save-calibration` or `save-impulse` to replace")},
                {"coherent", isSine || isJtest, "this signal's frequency is found without it"},
                {"signal-rate",
                 isSine || (!isMultitone && !isJtest && !isSweep && !arguments.has("coherent")),
                 "this signal's frequencies do not depend on the rate that played it"}};
    for (const std::string_view name : sweepSettings)
        rules.push_back({name, !isSweep && !arguments.isFromFile(name),
                         name == "frequency"
                             ? phrase("it is for `signal` sweep; `carrier` names a sine's frequency")
                             : phrase("it is for `signal` sweep")});
    return rules;
}

Rules rulesOfMeasure(const Arguments& arguments) {
    const bool stepped = arguments.has("levels") || arguments.has("frequencies");
    const bool cancels = arguments.isOn("cancel");
    bool hasRange = false;
    for (const std::string_view list : {"levels", "frequencies"})
        arguments.forEach(
            list, [&](std::string_view text) { hasRange |= text.find(':') != std::string_view::npos; });
    const std::string format = valueOf(arguments, "format", "s24");
    const std::string dither = valueOf(arguments, "dither", "auto");
    const bool isDithered = dither != "none" && (dither != "auto" || format == "s16" || format == "s24") &&
                            !signalIs(arguments, {"jtest"});
    const Phrase forAsLong = phrase("the signal plays for as long as the command of `capture` runs");
    const Phrase forCancel = phrase("it is for `cancel`");
    return {{"level", arguments.has("levels"), phrase("`levels` gives each step's")},
            {"frequency", arguments.has("frequencies"), phrase("`frequencies` gives each step's")},
            {"points", !hasRange, "it divides a range such as -60:0, and the list has none"},
            {"plot-axis", arguments.has("plot") && (stepped || cancels), "this plot is no spectrum"},
            {"force",
             !arguments.has("save") && valueOf(arguments, "csv", "-") == "-" && !cancels &&
                 !savesSweep(arguments),
             phrase("there is no file of `save`, `csv` or `cancel` to replace")},
            {"seconds", arguments.has("capture"), forAsLong},
            {"samples", arguments.has("capture"), forAsLong},
            {"seed", !isDithered, "there is no dither"},
            {"cancel-target", !cancels, forCancel},
            {"cancel-passes", !cancels, forCancel},
            {"save-config", !cancels, forCancel}};
}

} // namespace

bool isIdleInAnalysis(const Arguments& arguments, std::string_view option) {
    const auto saysSo = [&](const Rule& rule) { return rule.isIdle && rule.option == option; };
    return std::ranges::any_of(rulesOfBoth(arguments), saysSo) ||
           std::ranges::any_of(rulesOfAnalyze(arguments), saysSo);
}

measure::Notes notesOnIdleOptions(const Arguments& arguments) {
    measure::Notes notes;
    if (arguments.command == "suite") // Its signals leave none of its options idle.
        return notes;
    std::vector<std::string_view> inFile;
    for (const Rules& rules :
         {rulesOfBoth(arguments),
          arguments.command == "measure" ? rulesOfMeasure(arguments) : rulesOfAnalyze(arguments)}) {
        for (const Rule& rule : rules) {
            if (rule.isIdle && arguments.isFromFile(rule.option))
                inFile.push_back(rule.option);
            else if (rule.isIdle && arguments.has(rule.option))
                notes.warnings.push_back(phrase("`{}` has no effect: {}", rule.option, rule.reason));
        }
    }
    if (!inFile.empty())
        notes.assumed.emplace_back(
            fmt::format("of the settings file, these have no effect here: {}", fmt::join(inFile, ", ")));
    return notes;
}

} // namespace sinewright::requests
