#include "report/Csv.h"
#include "report/Series.h"
#include "report/Signal.h"
#include "report/Text.h"
#include "settings/Setting.h"

#include <algorithm>

namespace sinewright::report {
namespace {

/// A row for each pass, with the level in dBc of this many of the loudest harmonics.
measure::Rows passesOf(const measure::CancelResult& result, std::size_t most) {
    const std::vector<std::size_t> places = result.loudest(most);
    measure::Rows rows;
    for (const CancellationPass& pass : result.loop.passes()) {
        measure::Figures row{{"pass", measure::countOf(rows.size() + 1), "Pass", "", 0, {}, {.width = 4}}};
        for (const std::size_t place : places) {
            const auto& [order, levelDbc, noiseDbc] = pass.readings[place];
            row.push_back({fmt::format("h{}_dbc", order),
                           levelDbc,
                           fmt::format("H{}", order),
                           "",
                           1,
                           {},
                           {.width = 7}});
        }
        rows.push_back(std::move(row));
    }
    return rows;
}

constexpr std::size_t mostColumns = 9; // They fill 80 characters.

} // namespace

std::string csvOf(const measure::CancelResult& result) {
    const measure::Rows rows = passesOf(result, SIZE_MAX);
    std::string text;
    for (const measure::Figure& figure : rows.front())
        text += figure.key + ",";
    for (const measure::Figures& row : rows) {
        text.back() = '\n';
        for (const measure::Figure& figure : row)
            text += csvCellOf(figure) + ",";
    }
    text.back() = '\n';
    return text;
}

measure::Summary summaryOf(const measure::CancelResult& result) {
    const std::size_t final = result.finalPass();
    measure::Rows added;
    for (const AddedHarmonic& one : result.loop.passes()[final].added)
        added.push_back({{"", measure::countOf(one.order), "Harmonic", "", 0, {}, {.width = 8}},
                         {"", one.dbc, "dBc", "", 3, {}, {.width = 10}},
                         {"", one.degrees, "Degrees", "", 3, {}, {.width = 10}}});
    const auto thdIn = [&](std::size_t pass) {
        return measure::Figure{"", measure::valueOf(measure::numberOf(result.passes[pass].figures, "thd_db")),
                               fmt::format("THD in pass {}", pass + 1), "dB"};
    };
    measure::Figures figures{thdIn(0)};
    if (final > 0)
        figures.push_back(thdIn(final));
    figures.push_back({"", passesOf(result, mostColumns), "Harmonics that came back, in dBc"});
    figures.push_back({"", added, fmt::format("Added in pass {}", final + 1)});
    figures.push_back({"warnings", measure::phrasesOf(result.passes[final].figures, "warnings")});
    return {result.title,
            result.loop.state() == Cancellation::State::converged ? "cancellation"
                                                                  : "cancellation, not converged",
            result.conditions, figures};
}

std::string textOf(const measure::CancelResult& result) {
    const Cancellation& loop = result.loop;
    std::string text = fmt::format("{}: {}\n\n{}", printable(result.title), result.conditions,
                                   tableOf(passesOf(result, mostColumns)));
    text.insert(text.find('\n', text.rfind("\nPass") + 1), "  dBc");
    const std::vector<AddedHarmonic>& added = loop.passes()[result.finalPass()].added;
    text += fmt::format("\nAdded in pass {}:{}\n", result.finalPass() + 1, added.empty() ? " nothing" : "");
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
