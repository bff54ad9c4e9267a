#include "files/captures/Table.h"

#include "files/captures/Dialect.h"
#include "text/Errors.h"
#include "text/Text.h"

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
    const bool runsOneWay = std::ranges::is_sorted(values) || std::ranges::is_sorted(values, std::greater{});
    return runsOneWay && (values.size() > 3 || column.index == 0) ? Role::axis : Role::signal;
}

/// Takes the notation that reads clearly the most cells; decimal if there is no difference.
Column columnAt(std::size_t index, char decimalMark, const std::vector<Cells>& rows,
                const CaptureOptions& options) {
    Column column{.index = index, .decimalMark = decimalMark};
    const std::size_t decimals = countNumbers(column, rows);
    const Column otherMark{.index = index, .decimalMark = decimalMark == '.' ? ',' : '.'};
    const Column hex{.index = index, .radix = Radix::hex};
    const Column binary{.index = index, .radix = Radix::binary};
    const Column clock{.index = index, .isClock = true};
    if (2 * countNumbers(clock, rows) > rows.size())
        column = clock;
    else if (20 * countNumbers(binary, rows) >= 19 * rows.size() && looksBinary(binary, rows))
        column = binary;
    else if (countNumbers(hex, rows) > decimals + std::max<std::size_t>(rows.size() / 20, 2))
        column = hex;
    else if (!options.decimalMark && countNumbers(otherMark, rows) > decimals + rows.size() / 2)
        column = otherMark;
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

/// A row with a time or an index, or a lone error value, is a sample with a fault in it, and no heading.
bool isFaultyRow(const Table& table, const Cells& cells) {
    if (table.columns.size() == 1)
        return cells[0].starts_with('#') || lowered(cells[0]) == "n/a";
    const Column& first = table.columns.front();
    return first.role == Role::axis && cells.size() >= table.columns.size() && first.numberIn(cells);
}

/// The numbers begin with the first two rows of them in a run, since a title may hold one.
void findBody(Table& table, std::string_view text) {
    Cells cells;
    std::size_t inRun = 0;
    std::size_t linesAbove = 0;
    for (std::string_view rest = text;
         !rest.empty() && inRun < 2 && table.preamble.size() < longestPreamble;) {
        const std::string_view from = rest;
        const std::string_view line = table.preamble.emplace_back(takeLine(rest));
        if (isBlank(line) || isComment(line))
            continue;
        splitCells(line, table.separator, cells);
        inRun = isRowOfNumbers(table, cells) || isFaultyRow(table, cells) ? inRun + 1 : 0;
        if (inRun == 1) {
            table.body = from;
            linesAbove = table.preamble.size() - 1;
        }
    }
    if (inRun == 0)
        throw InputError(
            fmt::format("no row in its first {} lines has a number in each column", table.preamble.size()));
    table.preamble.resize(linesAbove);
    text.remove_suffix(table.body.size());
    table.firstLine = 1 + static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

/// With spaces between columns, `Time (s)` is still one heading.
Cells headingCells(std::string_view line, char separator) {
    Cells cells;
    splitCells(line.substr(std::min(line.find_first_not_of("#%/ "), line.size())), separator, cells);
    for (std::size_t i = cells.size(); separator == ' ' && i-- > 1;) {
        if (cells[i].starts_with('(') || cells[i].starts_with('[')) {
            cells[i - 1] = {cells[i - 1].data(), cells[i].data() + cells[i].size()};
            cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    return cells;
}

/// The line just above the numbers, if it has a cell for each column. A line of units or radixes has the
/// names above it, as has any line under a unit in brackets; anything else up there is a title.
void findHeadings(Table& table) {
    const auto isNumeric = [](const Column& column) { return column.role != Role::text; };
    const std::size_t last = std::find_if(table.columns.rbegin(), table.columns.rend(), isNumeric)->index;
    std::size_t taken = 0;
    bool belowQualifies = true;
    for (auto line = table.preamble.rbegin(); line != table.preamble.rend() && taken < 3; ++line) {
        if (isBlank(*line) && taken == 0)
            continue;
        const Cells cells = headingCells(*line, table.separator);
        if (cells.size() <= last || cells[last].empty())
            return;
        const Column own{.heading = std::string(cells[last].substr(0, 200))};
        const bool hasUnit = own.unitFactor('V').has_value();
        const bool bracketed = hasUnit && own.heading.find_first_of(")]") + 1 == own.heading.size();
        if (!belowQualifies && (!bracketed || table.columns[last].unitFactor('V')))
            return;
        for (Column& column : table.columns)
            if (column.index < cells.size())
                column.heading =
                    trimmed(fmt::format("{} {}", cells[column.index].substr(0, 200), column.heading));
        belowQualifies =
            (hasUnit && own.words().size() == 1) || lowered(*line).find("radix") != std::string::npos;
        ++taken;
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
    std::string lower = lowered(heading);
    for (const std::string_view bracket : {"\uFF08", "\uFF09"}) // As East Asian keyboards type them.
        if (const std::size_t at = lower.find(bracket); at != std::string::npos)
            std::fill_n(&lower[at], bracket.size(), ' ');
    for (const std::string_view word : split(lower, " \t()[]{}<>/_-,;:.=\"'"))
        if (word.size() == 1 && !found.empty() && parseUnit(found.back() + word[0]))
            found.back() += word; // `m V`
        else if (!word.empty())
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
