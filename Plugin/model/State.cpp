#include "model/State.h"

#include "settings/Setting.h"

#include <fmt/format.h>

namespace sinewright::model {
namespace {

constexpr std::uint64_t stateVersion = 1;
constexpr std::string_view otherPrefix = "other-";
constexpr std::string_view meterPrefix = "meter-";
constexpr std::string_view overriddenName = "overridden-algorithm";

std::size_t algorithmNamed(std::string_view name) {
    const auto scratch = std::make_unique<Settings>();
    findSetting("algorithm")->parse(*scratch, name);
    return scratch->algorithm;
}

std::string switchText(bool on) {
    return on ? "on" : "off";
}

/// Returns whether the line is one of the window's or the host's.
bool readWindowLine(const SettingLine& line, State& state) {
    ViewState& view = state.view;
    // The smallest window, as it is saved at the largest scale.
    const auto shrunk = [](int pixels) { return pixels * ViewState::leastScale / ViewState::mostScale; };
    if (line.name == "side")
        state.onB = lowered(line.value) == "b";
    else if (line.name == overriddenName)
        state.overridden = algorithmNamed(line.value);
    else if (line.name == "view-width")
        view.width = wholeWithin(line.value, shrunk(ViewState::leastWidth), ViewState::mostWidth);
    else if (line.name == "view-height")
        view.height = wholeWithin(line.value, shrunk(ViewState::leastHeight), ViewState::mostHeight);
    else if (line.name == "view-scale")
        view.scale = wholeWithin(line.value, ViewState::leastScale, ViewState::mostScale);
    else if (line.name == "view-channel")
        state.meters.channel = wholeWithin(line.value, 1, IoConfig::mostChannels);
    else if (line.name == "view-input")
        view.input = parseSwitch(line.value);
    else if (line.name == "view-notch")
        state.meters.notch = parseSwitch(line.value);
    else if (line.name == "view-log")
        view.logarithmic = parseSwitch(line.value);
    else
        return false;
    return true;
}

/// The lines between the first and the last. Half a state is refused, since `level = -20` cut short is loud.
std::span<const SettingLine> bodyOf(std::span<const SettingLine> lines) {
    if (lines.empty() || lines.front().name != "state")
        throw InputError("it is not a Sinewright state");
    if (parseWhole(lines.front().value) > stateVersion)
        throw InputError(
            fmt::format("its format, version {}, needs a later Sinewright", lines.front().value));
    if (lines.back().name != "end" || lines.back().value != "state")
        throw InputError("it is cut short");
    return lines.subspan(1, lines.size() - 2);
}

} // namespace

int wholeWithin(std::string_view text, int least, int most) {
    return static_cast<int>(std::clamp<std::uint64_t>(parseWhole(text), least, most));
}

std::string formatState(const State& state) {
    const ViewState& view = state.view;
    std::vector<SettingLine> lines{{"state", std::to_string(stateVersion)},
                                   {"side", state.onB ? "b" : "a"},
                                   {"view-width", std::to_string(view.width)},
                                   {"view-height", std::to_string(view.height)},
                                   {"view-channel", std::to_string(state.meters.channel)},
                                   {"view-input", switchText(view.input)},
                                   {"view-notch", switchText(state.meters.notch)},
                                   {"view-log", switchText(view.logarithmic)},
                                   {"view-scale", std::to_string(view.scale)}};
    for (const SettingLine& line : toLines(state.meters))
        lines.push_back({std::string(meterPrefix) + line.name, line.value});
    std::ranges::copy(toLines(state.settings, &Setting::isSaved), std::back_inserter(lines));
    if (state.overridden)
        lines.push_back(
            {std::string(overriddenName), findSetting("algorithm")->value.choices.at(*state.overridden)});
    if (state.other)
        for (const SettingLine& line : toLines(*state.other, &Setting::isSaved))
            lines.push_back({std::string(otherPrefix) + line.name, line.value});
    std::ranges::copy(state.extras, std::back_inserter(lines));
    lines.push_back({"end", "state"});
    return formatSettingsFile(lines);
}

std::unique_ptr<State> parseState(std::string_view bytes) {
    const std::vector<SettingLine> lines = parseSettingsFile(bytes);
    auto state = std::make_unique<State>();
    std::vector<SettingLine> otherLines;
    std::vector<SettingLine> meterLines;
    for (const SettingLine& line : applyLines(bodyOf(lines), state->settings)) {
        if (line.name.starts_with(otherPrefix))
            otherLines.push_back({line.name.substr(otherPrefix.size()), line.value, line.line});
        else if (line.name.starts_with(meterPrefix))
            meterLines.push_back({line.name.substr(meterPrefix.size()), line.value, line.line});
        else if (!readWindowLine(line, *state))
            state->extras.push_back(line);
    }
    applyMeterLines(meterLines, state->meters);
    if (!otherLines.empty())
        applyLines(otherLines, state->other.emplace(instrumentDefaults()));
    return state;
}

} // namespace sinewright::model
