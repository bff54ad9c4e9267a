#include "requests/PlayerFile.h"

#include "requests/TestSignal.h"
#include "settings/Levels.h"
#include "settings/Relevance.h"
#include "settings/Setting.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace sinewright::requests {
namespace {

/// Whether the file has a setting, such as `frequency` or `level`, that only makes a signal.
bool setsUpPlayer(const Arguments& arguments) {
    return std::ranges::any_of(sweepSettings,
                               [&](std::string_view name) { return arguments.isFromFile(name); }) ||
           std::ranges::any_of(arguments.passedOver,
                               [](const auto& option) { return findSetting(option.first) != nullptr; });
}

/// Whether the file has an option, such as `band` or `column`, that no player has.
bool setsUpAnalysis(const Arguments& arguments) {
    return std::ranges::any_of(arguments.given, [&](const auto& option) {
        return arguments.isFromFile(option.first) && findSetting(option.first) == nullptr &&
               option.first != "json";
    });
}

/// Whether a player would take these values for this setting, which then has the last of them.
bool playerTakes(Settings& settings, std::string_view name, const std::vector<Arguments::Given>& values) {
    try {
        for (const Arguments::Given& value : values)
            findSetting(name)->parse(settings, value.text);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

std::optional<double> playersLevel(const Arguments& arguments) {
    Settings settings;
    if (arguments.isFromFile("full-scale"))
        playerTakes(settings, "full-scale", arguments.given.at("full-scale"));
    return !arguments.isFromFile("level") || playerTakes(settings, "level", arguments.given.at("level"))
               ? levelDbfs(settings)
               : std::nullopt;
}

/// A player's start and length are already in what it played. In a file that sets up no player they pick a
/// part of the capture, which is then said, and loudly if the file could as well be a player's.
void settlePart(Arguments& arguments, measure::Notes& notes) {
    const bool isForAnalysis = setsUpAnalysis(arguments);
    for (const std::string name : {"start", "samples"}) {
        if (!arguments.isFromFile(name))
            continue;
        const std::string value = printable(trimmed(arguments.text(name).value_or("")));
        if (value == "0" || lowered(value) == "off") {
            arguments.given.erase(name);
        } else if (setsUpPlayer(arguments)) {
            arguments.given.erase(name);
            notes.assumed.push_back(phrase(
                "the settings file's {0} is the player's, and picks no part of the capture (--{0})", name));
        } else {
            (isForAnalysis ? notes.assumed : notes.warnings)
                .push_back(phrase("the settings file sets up no player, so its {0} = {1} picks a part "
                                  "of the capture, as --{0} does",
                                  name, value));
        }
    }
}

} // namespace

captures::CaptureOptions captureOptionsBesidePlayer(Arguments arguments, AnalysisRequest& request) {
    settlePart(arguments, request.notes);
    captures::CaptureOptions options = captureOptionsOf(arguments, request);
    const auto moveIfFromFile = [&](std::string_view name, auto& option, auto& players) {
        if (arguments.isFromFile(name))
            players = std::exchange(option, std::nullopt);
    };
    captures::PlayerSettings& player = options.player;
    moveIfFromFile("rate", options.rateHz, player.rateHz);
    moveIfFromFile("format", options.rawFormat, player.format);
    moveIfFromFile("channels", options.channels, player.channels);
    if (setsUpPlayer(arguments) || !setsUpAnalysis(arguments))
        moveIfFromFile("full-scale", options.fullScaleVolts, player.fullScaleVolts);
    player.levelDbfs = playersLevel(arguments);
    return options;
}

Arguments withPlayersSignal(Arguments arguments, measure::Notes& notes) {
    Settings settings;
    const bool toneIsPlayers =
        arguments.isFromFile("tone") && (setsUpPlayer(arguments) || !arguments.isFromFile("signal"));
    if (toneIsPlayers && arguments.has("signal") &&
        playerTakes(settings, "signal", arguments.given.at("signal")) &&
        measure::isTwoTone(settings.signal) && !uses(settings.signal, "tone")) {
        arguments.given.erase("tone");
        notes.assumed.emplace_back(
            "the settings file's tones are not this signal's, as a player takes it (--tone)");
    }
    if (arguments.isFromFile("samples") && (!setsUpPlayer(arguments) || arguments.has("seconds")))
        arguments.given.erase("samples"); // It is no sweep's length.
    if (arguments.isFromFile("rate") && !arguments.has("signal-rate") &&
        playerTakes(settings, "rate", arguments.given.at("rate")))
        arguments.given["signal-rate"] = arguments.given.at("rate");
    return arguments;
}

} // namespace sinewright::requests
