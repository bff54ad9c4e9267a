#include "cli/analysis/Rows.h"

#include "nco/Decibels.h"
#include "text/Text.h"

#include <fmt/core.h>

#include <algorithm>

namespace sinewright {

std::string fixed(double value, int decimals) {
    return fmt::format("{:.{}f}", std::abs(value) < 0.5 * std::pow(10.0, -decimals) ? 0.0 : value, decimals);
}

std::string decibelText(double value) {
    return fixed(value, 2) + " dB";
}

Row ratioRow(std::string name, std::optional<double> decibels) {
    if (!decibels)
        return {std::move(name), "none"};
    return {std::move(name), decibelText(*decibels), fmt::format("{:.3g}%", 100.0 * amplitudeOf(*decibels))};
}

Row clockRow(double ppm) {
    return {"Clock offset", fixed(ppm, 3) + " ppm", "player against recorder"};
}

std::string tableOf(const std::vector<Row>& rows) {
    std::string text = "\n";
    for (const auto& [name, value, remark] : rows) {
        const std::size_t space = name == "Tone" ? value.size() : std::min(value.find(' '), value.size());
        const std::string line =
            fmt::format("{:<13} {:>14}{:<9} {}", name, value.substr(0, space), value.substr(space), remark);
        text += fmt::format("{}\n", trimmed(line));
    }
    return text;
}

NamedValues namedValuesOf(const std::vector<Row>& rows) {
    NamedValues figures;
    for (const Row& row : rows)
        figures.emplace_back(row.name, row.value);
    return figures;
}

} // namespace sinewright
