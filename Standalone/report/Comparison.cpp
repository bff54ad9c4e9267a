#include "report/Comparison.h"

#include "report/Text.h"

namespace sinewright::report {
namespace {

std::string listeningText(const files::Listening& listening, std::string_view path) {
    const Plan& plan = listening.programme.plans.front();
    const bool errorOnly = plan.sound.signal.method.errorOnly;
    return fmt::format("\nWrote {}: {} at {:.6g} dBFS in turn; {}, dither {}\n", printable(path),
                       errorOnly ? "the raised error of each tone" : "each tone", listening.levelDbfs,
                       nameOf(plan.format, formatNames), nameOf(plan.dither, ditherNames));
}

measure::Figures listeningFigures(const files::Listening& listening, const std::string& path) {
    const Plan& plan = listening.programme.plans.front();
    std::vector<double> starts;
    for (std::size_t turn = 0; turn < listening.programme.plans.size(); ++turn)
        starts.push_back(listening.startSeconds(turn));
    return {{"file", path},
            {"level_dbfs", listening.levelDbfs},
            {"format", measure::wordOf(plan.format, formatNames)},
            {"dither", measure::wordOf(plan.dither, ditherNames)},
            {"turn_seconds", static_cast<double>(plan.length) / plan.tuner.rate},
            {"start_seconds", starts}};
}

measure::Rows rowsOf(const Comparison& comparison) {
    measure::Rows rows;
    for (const measure::Contender& contender : comparison.contenders) {
        rows.push_back(measure::figuresOf(contender));
        if (comparison.listening)
            rows.back().push_back({.value = comparison.listening->startSeconds(rows.size() - 1),
                                   .label = "Heard at",
                                   .unit = "s",
                                   .layout = {.line = 3, .width = 9}});
    }
    return rows;
}

} // namespace

std::string textOf(const Comparison& comparison) {
    const auto& listening = comparison.listening;
    const measure::Contender& first = comparison.contenders.front();
    const std::string prediction =
        first.splDb
            ? fmt::format("\nAudibility is a prediction, for a tone at {:g} dB SPL: an error above 0 dB "
                          "should be heard.\n",
                          *first.splDb)
            : "";
    return measure::conditionsOf(first) + "\n\n" + tableOf(rowsOf(comparison)) + prediction +
           (listening ? listeningText(*listening, comparison.listeningPath) : "");
}

measure::Figures figuresOf(const Comparison& comparison) {
    const measure::Contender& first = comparison.contenders.front();
    const auto& listening = comparison.listening;
    return {{"rate_hz", measure::countOf(first.settings.rate)},
            {"samples", measure::countOf(first.analysis.samples)},
            {"spl_db", measure::valueOf(first.splDb)},
            {"algorithms", rowsOf(comparison)},
            {"listen", listening ? measure::Value(listeningFigures(*listening, comparison.listeningPath))
                                 : measure::Value()},
            {"warnings", std::vector<Phrase>()}};
}

} // namespace sinewright::report
