#include "requests/Procedures.h"

#include "text/Text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace sinewright::requests {
namespace {

double parseTarget(std::string_view text) {
    const double dbc = parseNumber(text, "dBc");
    if (!(dbc >= -300.0 && dbc <= loudestAddedDbc))
        throw InputError(fmt::format("{} is not from -300 to {} dBc", quoted(text), loudestAddedDbc));
    return dbc;
}

std::vector<std::string> testNamesOf(const Arguments& arguments) {
    std::vector<std::string> names;
    arguments.forEach("tests", [&](std::string_view list) {
        for (const std::string_view name : split(list, ", "))
            if (!name.empty())
                names.push_back(replaced(lowered(name), "_", "-"));
        if (names.empty())
            throw InputError("name one test or more");
    });
    return names;
}

} // namespace

std::vector<Option> stepOptions() {
    return inGroup(
        "Steps",
        {{"levels",
          "LIST",
          "Step the level, 1 s at each unless --seconds is given: a range such as -60:0, or -60,-20,-6:0",
          true,
          {},
          "frequencies"},
         {"frequencies",
          "LIST",
          "Step the frequency: a range such as 20:20k, or 100,1k,10k",
          true,
          {},
          "levels"},
         {"points", "N",
          "The points in each range, with its ends (default: 5 dB or a third of an octave apart)"},
         {"csv", "FILE", "Write the points here as they are measured; - prints CSV in place of the table"}});
}

measure::StepList stepsOf(const Arguments& arguments, const Settings& settings) {
    const std::optional<int> points = wholeOf(arguments, "points", 2, measure::maxSteps);
    measure::StepList list;
    arguments.forEach("levels", [&](std::string_view text) { list.addLevels(text, settings, points); });
    arguments.forEach("frequencies",
                      [&](std::string_view text) { list.addFrequencies(text, settings, points); });
    return list;
}

std::vector<Option> cancelOptions() {
    return inGroup(
        "Cancellation",
        {{"cancel", "",
          "Add harmonics in a closed loop, 2 s a pass unless --seconds is given, until the path's own are "
          "nulled"},
         {"cancel-target", "DBC", "Stop when every harmonic up to --harmonics is below this (default -140)"},
         {"cancel-passes", "N", "Give up after this many passes (default 10)"},
         {"save-config", "FILE", "Where the settings that cancel them are saved (default cancel.conf)"}});
}

CancellationGoal goalOf(const Arguments& arguments) {
    const CancellationGoal usual;
    return {arguments.parsed("cancel-target", parseTarget).value_or(usual.targetDbc),
            wholeOf(arguments, "cancel-passes", 1, 100).value_or(usual.mostPasses)};
}

std::vector<Option> suiteOptions() {
    const std::vector<std::string> names = measure::suiteTestNames();
    return {{"level", "LEVEL", "The top level of the tests (default -20 dBFS); the J-test needs -3"},
            {"tests", "LIST", fmt::format("Only these: {}", fmt::join(names, ", ")), true, names},
            {"unit", "TEXT", "The name of the device under test"}};
}

Arguments onEveryChannel(Arguments arguments) {
    if (!arguments.has("channel") && !arguments.has("column"))
        arguments.set("channel", "all");
    return arguments;
}

measure::Suite suiteOf(const Setup& setup) {
    return measure::Suite(setup.testForSeries(), testNamesOf(setup.arguments));
}

bool runsACommand(const Arguments& arguments) {
    return std::ranges::any_of(pathOptions(), [&](const Option& option) {
        return option.value == "COMMAND" && arguments.has(option.name);
    });
}

} // namespace sinewright::requests
