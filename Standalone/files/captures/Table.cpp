#include "files/captures/Table.h"

#include "files/captures/Dialect.h"
#include "settings/Errors.h"
#include "settings/Text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace sinewright {
namespace {

using Cells = std::vector<std::string_view>;
using Role = Column::Role;

constexpr std::size_t mostColumns = 4096;
constexpr std::size_t longestPreamble = 10000;

std::size_t countNumbers(const Column& column, const std::vector<Cells>& rows) {
    return static_cast<std::size_t>(
        std::ranges::count_if(rows, [&](const Cells& row) { return column.numberIn(row).has_value(); }));
}

/// Words of one width with nothing but 0 and 1 in them.
bool looksBinary(const Column& column, const std::vector<Cells>& rows) {
    std::set<std::size_t> widths;
    for (const Cells& row : rows)
        if (column.index < row.size() && parseBitsCell(row[column.index], Radix::binary))
            widths.insert(row[column.index].size());
    return widths.size() == 1 && *widths.begin() >= 4;
}

Role roleOf(const Column& column, const std::vector<Cells>& rows) {
    std::vector<double> values;
    for (const Cells& row : rows)
        if (const auto number = column.numberIn(row); number && std::isfinite(number->value))
            values.push_back(number->value);
    if (2 * countNumbers(column, rows) <= rows.size())
        return Role::text;
    if (column.isClock)
        return Role::axis;
    if (std::set(values.begin(), values.end()).size() <= 2)
        return Role::flag;
    values.pop_back(); // It may be a total, or cut short.
    return std::ranges::is_sorted(values) || std::ranges::is_sorted(values, std::greater{}) ? Role::axis
                                                                                            : Role::signal;
}

/// Takes the notation that reads clearly the most cells; decimal if there is no difference.
Column columnAt(std::size_t index, char decimalMark, const std::vector<Cells>& rows,
                const CaptureOptions& options) {
    Column column{.index = index, .decimalMark = decimalMark};
    const std::size_t decimals = countNumbers(column, rows);
    const Column hex{.index = index, .radix = Radix::hex};
    const Column binary{.index = index, .radix = Radix::binary};
    const Column clock{.index = index, .isClock = true};
    if (2 * countNumbers(clock, rows) > rows.size())
        column = clock;
    else if (20 * countNumbers(binary, rows) >= 19 * rows.size() && looksBinary(binary, rows))
        column = binary;
    else if (countNumbers(hex, rows) > decimals + std::max<std::size_t>(rows.size() / 20, 2))
        column = hex;
    column.role = roleOf(column, rows);
    if (options.radix && column.role != Role::axis) {
        column = {.index = index, .radix = *options.radix, .decimalMark = decimalMark};
        column.role = roleOf(column, rows);
    }
    return column;
}

bool isRowOfNumbers(const Table& table, const Cells& cells) {
    // These two headings are hex numbers as well.
    const auto isHeading = [](std::string_view cell) {
        return lowered(cell) == "adc" || lowered(cell) == "dac";
    };
    return std::ranges::none_of(cells, isHeading) &&
           std::ranges::all_of(table.columns, [&](const Column& column) {
               return column.role == Role::text || column.numberIn(cells);
           });
}

/// The numbers begin with the first two rows of them in a run, since a title may hold one.
void findBody(Table& table, std::string_view text) {
    Cells cells;
    std::size_t candidate = 0;
    while (!text.empty() && table.preamble.size() < longestPreamble) {
        const std::string_view from = text;
        const std::string_view line = takeLine(text);
        table.preamble.push_back(line);
        if (isBlank(line) || isComment(line))
            continue;
        splitCells(line, table.separator, cells);
        if (!isRowOfNumbers(table, cells)) {
            candidate = 0;
        } else if (candidate > 0) {
            break;
        } else {
            candidate = table.preamble.size();
            table.body = from;
        }
    }
    if (candidate == 0)
        throw InputError(
            fmt::format("no row in its first {} lines has a number in each column", table.preamble.size()));
    table.firstLine = candidate;
    table.preamble.resize(candidate - 1);
}

/// Up to three lines just above the numbers that have a cell for each column: names, units, a radix.
void findHeadings(Table& table) {
    const auto isNumeric = [](const Column& column) { return column.role != Role::text; };
    const std::size_t last = std::find_if(table.columns.rbegin(), table.columns.rend(), isNumeric)->index;
    Cells cells;
    int taken = 0;
    for (auto line = table.preamble.rbegin(); line != table.preamble.rend() && taken < 3; ++line) {
        if (isBlank(*line) && taken == 0)
            continue;
        splitCells(line->substr(std::min(line->find_first_not_of("#%/ "), line->size())), table.separator,
                   cells);
        if (table.separator == ' ') // `Time (s)` is one heading.
            for (std::size_t i = cells.size(); i-- > 1;)
                if (cells[i].starts_with('(') || cells[i].starts_with('[')) {
                    cells[i - 1] = {cells[i - 1].data(), cells[i].data() + cells[i].size()};
                    cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(i));
                }
        if (cells.size() <= last || cells[last].empty() || (taken > 0 && isComment(*line)))
            return;
        for (Column& column : table.columns)
            if (column.index < cells.size())
                column.heading =
                    trimmed(fmt::format("{} {}", cells[column.index].substr(0, 200), column.heading));
        // Only a line of units or radixes has another heading above it; anything higher is a title.
        const Column own{.heading = std::string(cells[last])};
        const bool qualifies = own.words().size() == 1 &&
                               (own.unitFactor('V') || lowered(*line).find("radix") != std::string::npos);
        taken += qualifies ? 1 : 3;
    }
}

std::string_view lineAboveFirstNumber(std::string_view text) {
    std::string_view above;
    for (std::size_t count = 0; count < longestPreamble && !text.empty(); ++count) {
        const std::string_view line = trimmed(takeLine(text));
        if (isAnyNumber(line))
            break;
        above = isBlank(line) ? above : line;
    }
    return above;
}

/// In `0,001,-0,25` the commas do two jobs, and nothing can tell which does which.
void refuseSplitDecimals(const Table& table, const std::vector<Cells>& rows) {
    const auto isSplit = [](const Cells& row) {
        const auto minusZero = std::ranges::find(row, "-0");
        return row.end() - minusZero > 1 && std::ranges::none_of(row, [](std::string_view cell) {
                   return cell.find('.') != std::string_view::npos;
               });
    };
    if (table.separator == ',' &&
        static_cast<std::size_t>(std::ranges::count_if(rows, isSplit)) > rows.size() / 8)
        throw InputError("its commas both separate columns and mark decimals; save it with semicolons or "
                         "tabs between the columns");
}

} // namespace

std::optional<Number> Column::numberIn(const std::vector<std::string_view>& cells) const {
    if (index >= cells.size())
        return std::nullopt;
    if (isClock)
        return parseClockCell(cells[index]);
    return radix == Radix::decimal ? parseDecimalCell(cells[index], decimalMark)
                                   : parseBitsCell(cells[index], radix);
}

std::vector<std::string> Column::words() const {
    std::vector<std::string> found;
    const std::string lower = lowered(heading);
    for (const std::string_view word : split(lower, " \t()[]{}<>/_-,;:.=\"'"))
        if (!word.empty())
            found.emplace_back(word);
    return found;
}

std::optional<double> Column::unitFactor(char unit) const {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 10> spellings{{{"milli", "m"},
                                                                                       {"micro", "u"},
                                                                                       {"nano", "n"},
                                                                                       {"seconds", "s"},
                                                                                       {"second", "s"},
                                                                                       {"secs", "s"},
                                                                                       {"sec", "s"},
                                                                                       {"voltage", "v"},
                                                                                       {"volts", "v"},
                                                                                       {"volt", "v"}}};
    std::optional<double> factor;
    for (std::string word : words()) {
        for (const auto& [name, symbol] : spellings)
            if (const std::size_t at = word.find(name); at != std::string::npos)
                word.replace(at, name.size(), symbol);
        if (const auto parsed = parseUnit(word); parsed && parsed->unit == unit)
            factor = parsed->value; // The last counts, as in `Voltage (mV)`.
        else if (unit == 's' && (word == "min" || word == "minutes" || word == "h" || word == "hours"))
            factor = word[0] == 'm' ? 60.0 : 3600.0;
    }
    return factor;
}

Table findTable(std::string_view text, const CaptureOptions& options) {
    const std::vector<std::string_view> lines = bodyLines(text);
    Table table;
    table.separator = findSeparator(lines, lineAboveFirstNumber(text), options);
    table.decimalMark = findDecimalMark(lines, table.separator, options);
    std::vector<Cells> rows(lines.size());
    std::size_t width = 0;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        splitCells(lines[row], table.separator, rows[row]);
        width = std::max(width, rows[row].size());
    }
    if (width > mostColumns)
        throw InputError(fmt::format("it has more than the {} columns that can be read", mostColumns));
    refuseSplitDecimals(table, rows);
    for (std::size_t index = 0; index < width; ++index)
        table.columns.push_back(columnAt(index, table.decimalMark, rows, options));
    if (std::ranges::all_of(table.columns, [](const Column& column) { return column.role == Role::text; }))
        throw InputError("it is not a WAV, AIFF or FLAC file, and as text it has no column of numbers");
    findBody(table, text);
    findHeadings(table);
    return table;
}

std::optional<std::string> turnedIntoColumns(std::string_view text) {
    constexpr std::size_t fewestCells = 16;
    constexpr std::size_t mostLines = 64;
    std::vector<std::string_view> lines;
    while (!text.empty() && lines.size() <= mostLines)
        if (const std::string_view line = takeLine(text); !isBlank(line) && !isComment(line))
            lines.push_back(line.substr(line.starts_with('[') ? 1 : 0,
                                        line.find_last_not_of("] ") + (line.starts_with('[') ? 0 : 1)));
    if (lines.empty() || lines.size() > mostLines)
        return std::nullopt;
    const std::array start{std::ranges::max(lines, {}, &std::string_view::size).substr(0, 8192)};
    const char separator = findSeparator(start, {}, {.decimalMark = ','});
    std::vector<Cells> rows;
    std::size_t width = 0;
    for (const std::string_view line : lines) {
        Cells cells;
        splitCells(line, separator, cells);
        if (cells.size() >= fewestCells &&
            std::ranges::count_if(std::span(cells).first(fewestCells), isAnyNumber) > 8) {
            width = std::max(width, cells.size());
            rows.push_back(std::move(cells));
        }
    }
    if (width <= rows.size() || rows.size() >= fewestCells)
        return std::nullopt;
    std::string turned;
    for (std::size_t index = 0; index < width; ++index) {
        for (const Cells& row : rows)
            turned.append(index < row.size() ? row[index] : "").push_back('\t');
        turned.push_back('\n');
    }
    return turned;
}

} // namespace sinewright
