#include "cli/compare/ComparisonReport.h"

#include "cli/compare/AlgorithmFacts.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace sinewright {
namespace {

constexpr std::string_view columns = "{:<20}{:>9}{:>10}{:>15}{:>8}{:>7}{:>13}{}\n";

std::string rowOf(const Contender& contender, std::string_view tail) {
    const auto& tone = contender.analysis.tone;
    const Cost cost = algorithms()[contender.method.algorithm].cost(contender.method.options);
    return fmt::format(columns, contender.label, tone ? fmt::format("{:.1f}", tone->sfdrDb) : "-",
                       tone ? fmt::format("{:.1f}", tone->sinadDb) : "-",
                       fmt::format("{:.1e}", contender.largestError), cost.memoryBytes,
                       fmt::format("{:.3g}", cost.multiplies), fmt::format("{:.2f}", contender.nanoseconds),
                       tail);
}

std::string listeningText(const Listening& listening, std::string_view path) {
    const Plan& plan = listening.programme.plans.front();
    const bool errorOnly = plan.sound.signal.method.errorOnly;
    return fmt::format("\nWrote {}: {} at {:.6g} dBFS in turn; {}, dither {}\n", printable(path),
                       errorOnly ? "the raised error of each tone" : "each tone", listening.levelDbfs,
                       nameOf(plan.format, formatNames), nameOf(plan.dither, ditherNames));
}

Json rowJson(const Contender& contender) {
    const auto figure = [&tone = contender.analysis.tone](double ToneFigures::*member) {
        return tone ? Json(*tone.*member) : Json();
    };
    Json json = algorithmJson(algorithms()[contender.method.algorithm], contender.method.options);
    json["label"] = contender.label;
    json["frequency_hz"] = contender.frequencyHz;
    json["sfdr_db"] = figure(&ToneFigures::sfdrDb);
    json["sinad_db"] = figure(&ToneFigures::sinadDb);
    json["gain_db"] = figure(&ToneFigures::levelDbfs);
    json["largest_error"] = contender.largestError;
    json["ns_per_sample"] = contender.nanoseconds;
    return json;
}

Json listeningJson(const Listening& listening, std::string_view path) {
    const Plan& plan = listening.programme.plans.front();
    Json starts = Json::array();
    for (std::size_t turn = 0; turn < listening.programme.plans.size(); ++turn)
        starts.push_back(listening.startSeconds(turn));
    return {{"file", path},
            {"level_dbfs", listening.levelDbfs},
            {"format", nameOf(plan.format, formatNames)},
            {"dither", nameOf(plan.dither, ditherNames)},
            {"turn_seconds", static_cast<double>(plan.length) / plan.tuner.rate},
            {"start_seconds", starts}};
}

} // namespace

std::string conditionsOf(const Comparison& comparison) {
    const Contender& first = comparison.contenders.front();
    const Settings& settings = first.settings;
    std::string text = fmt::format("{:.9g} Hz", settings.frequency.toDouble());
    if (settings.coherent != 0)
        text += fmt::format(" made coherent in {}", settings.coherent);
    text += fmt::format(" at {} Hz, {} samples", settings.rate, first.analysis.samples);
    if (settings.accumulatorBits != Settings{}.accumulatorBits)
        text += fmt::format(", {}-bit accumulator", settings.accumulatorBits);
    if (settings.phaseBits != 0)
        text += fmt::format(", {} phase bits", settings.phaseBits);
    if (settings.amplitudeBits != 0)
        text += fmt::format(", {} amplitude bits", settings.amplitudeBits);
    return text + "; full scale, full band, no dither";
}

std::string textOf(const Comparison& comparison) {
    const auto& listening = comparison.listening;
    std::string text = conditionsOf(comparison) + "\n\n" +
                       fmt::format(columns, "Algorithm", "SFDR dB", "SINAD dB", "Largest error", "Bytes",
                                   "Mults", "ns a sample", listening ? "  Heard at" : "");
    for (std::size_t turn = 0; turn < comparison.contenders.size(); ++turn)
        text += rowOf(comparison.contenders[turn],
                      listening ? fmt::format("{:>8.2f} s", listening->startSeconds(turn)) : "");
    return listening ? text + listeningText(*listening, comparison.listeningPath) : text;
}

Json jsonOf(const Comparison& comparison) {
    const Contender& first = comparison.contenders.front();
    Json rows = Json::array();
    for (const Contender& contender : comparison.contenders)
        rows.push_back(rowJson(contender));
    return {{"rate_hz", first.settings.rate},
            {"samples", first.analysis.samples},
            {"algorithms", rows},
            {"listen",
             comparison.listening ? listeningJson(*comparison.listening, comparison.listeningPath) : Json()},
            {"warnings", Json::array()}};
}

} // namespace sinewright
