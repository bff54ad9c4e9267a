#include "cli/analysis/Requirements.h"

#include "text/Quantity.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace sinewright {
namespace {

bool isFigure(const Json& value) {
    return value.is_number() || value.is_null() || value.is_array();
}

const Json& figureOf(const Json& report, const std::string& key) {
    if (const Json* figure = findFigure(report, key))
        return *figure;
    std::string keys;
    for (const auto& item : report.items())
        keys += isFigure(item.value()) ? (keys.empty() ? "" : ", ") + item.key() : "";
    throw InputError(fmt::format("--require: {} is not a figure of this report; allowed: {}{}", quoted(key),
                                 keys, report.contains("harmonics") ? ", or a harmonic, as in h3_dbc" : ""));
}

bool holds(double value, std::string_view relation, double limit) {
    return (relation.ends_with('=') && value == limit) || (relation.starts_with('<') && value < limit) ||
           (relation.starts_with('>') && value > limit);
}

} // namespace

const Json* findFigure(const Json& report, std::string_view key) {
    if (const auto found = report.find(std::string(key)); found != report.end() && isFigure(*found))
        return &*found;
    if (const auto harmonics = report.find("harmonics"); harmonics != report.end())
        for (const Json& harmonic : *harmonics)
            if (key == fmt::format("h{}_dbc", harmonic.at("order").get<int>()))
                return &harmonic.at("level_dbc");
    return nullptr;
}

std::string Verdict::text() const {
    return fmt::format("{} {} {}: {}", requirement.key, requirement.relation, requirement.limit,
                       value ? fmt::format("{:.9g}", *value) : "cannot be had");
}

Requirement parseRequirement(std::string_view text) {
    const std::size_t first = text.find_first_of("<>=");
    const std::size_t end = text.find_first_not_of("<>=", first);
    const std::string_view relation = end == std::string_view::npos ? "" : text.substr(first, end - first);
    if (relation != ">=" && relation != "<=" && relation != ">" && relation != "<" && relation != "==")
        throw InputError(
            fmt::format("{} is not a figure, one of >=, <=, >, < or ==, and a number; put it in quotes, "
                        "as in 'sfdr_db>=120'",
                        quoted(text)));
    return {lowered(trimmed(text.substr(0, first))), std::string(relation),
            parseNumber(trimmed(text.substr(end)))};
}

std::vector<Verdict> judge(std::span<const Requirement> requirements, const Json& report) {
    std::vector<Verdict> verdicts;
    for (const Requirement& requirement : requirements) {
        const Json& figure = figureOf(report, requirement.key);
        Verdict& verdict = verdicts.emplace_back(Verdict{requirement});
        if (!figure.is_null()) {
            verdict.value = figure.is_array() ? static_cast<double>(figure.size()) : figure.get<double>();
            verdict.met = holds(*verdict.value, requirement.relation, requirement.limit);
        }
    }
    return verdicts;
}

void addVerdicts(Json& report, std::span<const Verdict> verdicts) {
    if (verdicts.empty())
        return;
    for (const auto& [requirement, value, met] : verdicts)
        report["requirements"].push_back({{"key", requirement.key},
                                          {"relation", requirement.relation},
                                          {"limit", requirement.limit},
                                          {"value", value ? Json(*value) : Json()},
                                          {"met", met}});
    report["passed"] = std::ranges::all_of(verdicts, &Verdict::met);
}

void printVerdicts(std::span<const Verdict> verdicts, bool json) {
    for (const Verdict& verdict : verdicts)
        if (!json)
            printResult(fmt::format("{}  {}\n", verdict.met ? "PASS" : "FAIL", verdict.text()));
        else if (!verdict.met)
            printMessage("FAIL  " + verdict.text());
}

} // namespace sinewright
