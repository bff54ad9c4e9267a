#pragma once

#include "files/captures/Cells.h"

#include <string>

namespace sinewright {

struct Column {
    /// An axis only rises or only falls: it is an index or a time. A flag takes one or two values.
    enum class Role { text, axis, flag, signal };

    std::size_t index = 0;
    Role role = Role::text;
    Radix radix = Radix::decimal;
    bool isClock = false;
    char decimalMark = '.';
    std::string heading; ///< The cells above it, joined by spaces.

    /// The column's number in a row, if it has one there.
    [[nodiscard]] std::optional<Number> numberIn(const std::vector<std::string_view>& cells) const;

    /// The heading's words in lower case.
    [[nodiscard]] std::vector<std::string> words() const;

    /// The factor of the heading's unit of voltage ('V') or time ('s'), if it names one.
    [[nodiscard]] std::optional<double> unitFactor(char unit) const;
};

/// Where the numbers of a text are and how they are written. Its views point into that text.
struct Table {
    char separator = noSeparator;
    char decimalMark = '.';
    std::vector<Column> columns;
    std::vector<std::string_view> preamble; ///< The lines above the numbers, comments included.
    std::string_view body;                  ///< From the first row of numbers on.
    std::size_t firstLine = 1;              ///< That row's number.
};

/// Throws InputError if there is no table, or if it could be read in two ways.
[[nodiscard]] Table findTable(std::string_view text, const CaptureOptions& options);

/// If the numbers run along a few long rows, the same table with them in columns.
[[nodiscard]] std::optional<std::string> turnedIntoColumns(std::string_view text);

} // namespace sinewright
