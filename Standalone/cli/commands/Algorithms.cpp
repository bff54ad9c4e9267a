#include "cli/Command.h"
#include "cli/compare/AlgorithmFacts.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace sinewright {
namespace {

constexpr std::array<std::string_view, 3> kindNames{"mapping", "reseeded", "drifting"};

std::string_view kindOf(const AlgorithmInfo& info) {
    return kindNames.at(static_cast<std::size_t>(info.kind));
}

Json publishedJson(const Published& published) {
    if (published.sfdr == 0)
        return {};
    return {{"sfdr_db", published.sfdr},
            {"source", published.source},
            {"period_samples", published.period != 0 ? Json(published.period) : Json()}};
}

Json jsonOf(const Algorithm& algorithm) {
    const AlgorithmInfo& info = algorithm.info;
    Json json = algorithmJson(algorithm, algorithm.usualOptions());
    json["summary"] = info.summary;
    json["kind"] = kindOf(info);
    json["promised_sfdr_db"] = info.promisedSfdr;
    json["published"] = publishedJson(info.published);
    json["obeys_accumulator_bits"] = !algorithm.hasOwnFrequencies();
    json["obeys_phase_bits"] = info.kind == AlgorithmKind::mapping;
    json["options"] = Json::array();
    for (const Tuning& tuning : tunings)
        if (const OptionRange range = info.*tuning.range; tuning.appliesTo(info))
            json["options"].push_back({{"option", tuning.flag},
                                       {"least", range.least},
                                       {"default", range.usual},
                                       {"most", range.most},
                                       {"step", range.step}});
    return json;
}

constexpr std::string_view columns = "{:<17}{:>6}{:>7}{:>6}  {:<10}{:<22}{}\n";

std::string lineOf(const Algorithm& algorithm) {
    const AlgorithmInfo& info = algorithm.info;
    const Cost cost = algorithm.cost(algorithm.usualOptions());
    std::string options;
    for (const Tuning& tuning : tunings)
        if (const OptionRange range = info.*tuning.range; tuning.appliesTo(info))
            options += fmt::format("{} {} ({}-{}) ", tuning.flag, range.usual, range.least, range.most);
    return fmt::format(columns, info.id, info.promisedSfdr, cost.memoryBytes,
                       fmt::format("{:.3g}", cost.multiplies), kindOf(info), options, info.summary);
}

ExitCode run(const Arguments& arguments) {
    Json list = Json::array();
    std::string text =
        fmt::format(columns, "Algorithm", "SFDR", "Bytes", "Mults", "Kind", "Tuned by", "What it is");
    for (const Algorithm& algorithm : algorithms()) {
        list.push_back(jsonOf(algorithm));
        text += lineOf(algorithm);
    }
    if (arguments.json())
        printJson(list);
    else
        printResult(text);
    return ExitCode::done;
}

} // namespace

Command algorithmsCommand() {
    return {.name = "algorithms",
            .summary = "List the ways of making a sine, with what each promises and costs",
            .details =
                "SFDR is the least, in dB, over one second of 20, 997 or 19997 Hz at 48 kHz. Bytes counts "
                "tables, coefficients and state, and Mults the multiplies for each sample. Only a mapping "
                "obeys --phase-bits and can sweep. A reseeded recursion can begin at any --start at once; "
                "a drifting one has to run there.",
            .examples = {{"", "The name is what --algorithm takes"},
                         {"--json", "The same for a script, with the published figures"}},
            .run = run};
}

} // namespace sinewright
