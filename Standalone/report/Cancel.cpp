#include "report/Series.h"
#include "report/Signal.h"
#include "settings/Setting.h"

#include <algorithm>

namespace sinewright::report {

std::string textOf(const measure::CancelResult& result) {
    const Cancellation& loop = result.loop;
    constexpr std::size_t mostColumns = 9; // They fill 80 characters.
    const std::vector<std::size_t> places = result.loudest(mostColumns);
    std::string text = fmt::format("{}: {}\n\nPass", printable(result.title), result.conditions);
    for (const std::size_t place : places)
        text += fmt::format(" {:>7}", fmt::format("H{}", loop.passes().front().readings[place].order));
    text += "  dBc";
    int number = 0;
    for (const CancellationPass& pass : loop.passes()) {
        text += fmt::format("\n{:>4}", ++number);
        for (const std::size_t place : places)
            text += fmt::format(" {:>7}", measure::withDecimals(pass.readings[place].levelDbc, 1));
    }
    const std::vector<AddedHarmonic>& added = loop.passes()[result.finalPass()].added;
    text += fmt::format("\n\nAdded in pass {}:{}\n", result.finalPass() + 1, added.empty() ? " nothing" : "");
    for (const AddedHarmonic& one : added)
        text += fmt::format("  --harmonic {}:{}:{}\n", one.order, one.dbc, one.degrees);
    const auto thdOf = [](const auto& pass) {
        return measure::numberOf(pass.figures, "thd_db").value_or(std::nan(""));
    };
    if (loop.state() == Cancellation::State::converged)
        text += fmt::format("\nEvery harmonic is under {} dBc, and THD went from {:.1f} to {:.1f} dB.\n",
                            result.goal.targetDbc, thdOf(result.passes.front()), thdOf(result.passes.back()));
    return text;
}

std::string settingsFileOf(const measure::CancelResult& result, bool namesPath) {
    const Cancellation& loop = result.loop;
    // The harmonics hold only for the tone that they were found with, so that is always spelt out.
    constexpr std::array always{"signal", "frequency", "level", "harmonic", "rate", "format"};
    const Settings& settings = loop.settings();
    const Settings usual = Settings::forDevice();
    const bool namesChannels =
        settings.muted != 0 || settings.inverted != 0 || settings.channelPhase != usual.channelPhase;
    const std::vector<SettingLine> lines = toLines(settings, [&](const Setting& setting) {
        return std::ranges::find(always, setting.id) != always.end() ||
               (setting.id == "channels" && namesChannels) ||
               (setting.isFlag() && setting.isSaved() &&
                setting.value.text(settings) != setting.value.text(usual));
    });
    return formatSettingsFile(lines) +
           fmt::format(
               "# These harmonics cancel those of the path{}: the largest fell from {:.1f} to {:.1f} dBc.\n",
               namesPath ? " " + quoted(result.title) : "", loop.passes().front().worst().levelDbc,
               loop.passes().back().worst().levelDbc);
}

measure::Figures figuresOf(const measure::CancelResult& result, const measure::Figures& details,
                           const std::optional<std::string>& config) {
    const measure::CancelResult::Pass& final = result.passes.at(result.finalPass());
    measure::Figures figures = result.figures();
    figures.push_back({"config", measure::valueIf(config.has_value(), config.value_or(""))});
    measure::update(figures, final.figures);
    measure::update(figures, playedFigures(final.played, details));
    return figures;
}

} // namespace sinewright::report
