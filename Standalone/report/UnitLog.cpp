#include "files/AtomicFile.h"
#include "files/UpdateLock.h"
#include "platform/InputFile.h"
#include "platform/Path.h"
#include "report/Csv.h"
#include "report/Suite.h"
#include "text/Encoding.h"
#include "text/Text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace sinewright::report {
namespace {

constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

measure::Figures rowOf(const SuiteReport& report) {
    measure::Figures row{{"date", report.date()},
                         {"unit", report.unit},
                         {"result", std::string(report.outcome())},
                         {"path", report.result.title},
                         {"conditions", report.result.conditions}};
    measure::update(row, report.result.summary());
    row.push_back({"warnings", report.result.warnings()});
    return row;
}

/// A log as it stands, with a heading for each of our columns. They may be in any order, among the user's
/// own.
struct Sheet {
    std::string text; ///< UTF-8, with its own line ends.
    std::vector<std::string> headings;
    std::string separator = ",", lineEnd = "\n";
    char decimalMark = '.';
};

std::string bytesOf(const std::filesystem::path& path) {
    constexpr std::size_t mostBytes = std::size_t{1} << 28U; // Half a million rows: any more is no log.
    std::error_code unknown;
    if (!std::filesystem::is_regular_file(path, unknown))
        return {};
    const std::string name = quoted(platform::textOf(path));
    try {
        std::string bytes = platform::InputFile(path).read(mostBytes);
        if (bytes.size() == mostBytes)
            throw InputError(phrase("`log`: {} is too large; start another", name));
        return bytes;
    } catch (const std::system_error& error) {
        throw InputError(phrase("`log`: cannot read {}: {}", name, error.code().message()));
    }
}

/// Where semicolons part the cells, the decimal mark is usually a comma; the numbers that are there settle
/// it.
char decimalMarkOf(std::string_view rows, std::string_view separator) {
    const auto isNumberWith = [](char mark) {
        return [mark](std::string_view cell) {
            return std::ranges::count(cell, mark) == 1 &&
                   cell.find_first_not_of(std::string("-0123456789") + mark) == std::string_view::npos;
        };
    };
    const std::vector<std::string_view> cells = split(rows, std::string(separator) + "\n");
    return std::ranges::any_of(cells, isNumberWith(','))                       ? ','
           : std::ranges::any_of(cells, isNumberWith('.')) || separator != ";" ? '.'
                                                                               : ',';
}

/// A heading as the key that it stands for, which for "SINAD (dB)" is sinad_db.
std::string keyOf(std::string_view heading) {
    const std::string lower = lowered(withPlainSpaces(heading));
    std::vector<std::string_view> words = split(lower, " _-()[]\n");
    std::erase(words, "");
    return fmt::format("{}", fmt::join(words, "_"));
}

/// Takes the sheet's separator and headings from the first row that has the columns of a log.
bool findHeading(Sheet& sheet, std::string_view text) {
    constexpr int mostLinesAbove = 50; // A title and some notes, or a spreadsheet's `sep=` line.
    for (int above = 0; above <= mostLinesAbove && !text.empty(); ++above) {
        const std::string_view line = text.substr(0, text.find('\n'));
        sheet.separator = std::ranges::max(std::array{',', ';', '\t'}, {},
                                           [&](char one) { return std::ranges::count(line, one); });
        sheet.headings = csvCellsOf(text, sheet.separator.front());
        std::ranges::transform(sheet.headings, sheet.headings.begin(), keyOf);
        const auto has = [&](const char* key) { return std::ranges::count(sheet.headings, key) != 0; };
        if (has("date") && has("unit") && has("result"))
            return true;
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return false;
}

Sheet sheetOf(const std::filesystem::path& path) {
    const std::string bytes = bytesOf(path);
    const DecodedText decoded = decodeText(bytes);
    const measure::Figures blank = rowOf({});
    Sheet sheet;
    if (trimmed(decoded.text).empty()) {
        std::ranges::transform(blank, std::back_inserter(sheet.headings), &measure::Figure::key);
        sheet.text = fmt::format("{}\n", fmt::join(sheet.headings, ","));
        return sheet;
    }
    if (!findHeading(sheet, decoded.text))
        throw InputError(phrase("`log`: {} is not a log of units, as it has no heading with the columns "
                                "date, unit and result; name another file",
                                quoted(platform::textOf(path))));
    sheet.decimalMark = decimalMarkOf(decoded.text, sheet.separator);
    sheet.lineEnd = bytes.find('\r') == std::string::npos ? "\n" : "\r\n";
    sheet.text = decoded.encoding == "UTF-8" ? bytes : replaced(decoded.text, "\n", sheet.lineEnd);
    if (!decoded.text.ends_with('\n'))
        sheet.text += sheet.lineEnd;
    return sheet;
}

} // namespace

UnitLog::UnitLog(std::filesystem::path path) : path_(std::move(path)) {
    sheetOf(path_);
    const files::AtomicFile trial(path_, files::Existing::replace);
}

void UnitLog::add(const SuiteReport& report) const {
    const files::UpdateLock lock(path_);
    const Sheet sheet = sheetOf(path_); // Again, since another bench may have added to it.
    const measure::Figures row = rowOf(report);
    std::vector<std::string> cells;
    for (const std::string& heading : sheet.headings) {
        const measure::Figure* figure = measure::findFigure(row, heading);
        cells.push_back(figure != nullptr ? csvCellOf(*figure, sheet.decimalMark) : "");
    }
    std::string text = fmt::format("{}{}{}", sheet.text, fmt::join(cells, sheet.separator), sheet.lineEnd);
    // Without the mark, Excel takes UTF-8 for the system's code page.
    if (!text.starts_with(byteOrderMark) &&
        std::ranges::any_of(text, [](unsigned char byte) { return byte > 0x7F; }))
        text.insert(0, byteOrderMark);
    files::writeFile(path_, text, files::Existing::replace);
}

} // namespace sinewright::report
