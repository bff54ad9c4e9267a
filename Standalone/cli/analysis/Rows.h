#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace sinewright {

using NamedValues = std::vector<std::pair<std::string, std::string>>;

/// A line of a report: the plot's side panel shows the first two parts.
struct Row {
    std::string name;
    std::string value;
    std::string remark;
};

/// Rounded first, so that a tiny negative number does not read -0.000.
[[nodiscard]] std::string fixed(double value, int decimals);
[[nodiscard]] std::string decibelText(double value);

/// A distortion figure in decibels and in percent, or "none".
[[nodiscard]] Row ratioRow(std::string name, std::optional<double> decibels);
[[nodiscard]] Row clockRow(double ppm);

/// Numbers end in one column, with their units after it.
[[nodiscard]] std::string tableOf(const std::vector<Row>& rows);
[[nodiscard]] NamedValues namedValuesOf(const std::vector<Row>& rows);

} // namespace sinewright
