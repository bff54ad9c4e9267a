#include "analysis/Analysis.h"
#include "files/captures/ColumnChoice.h"
#include "files/captures/Dialect.h"
#include "files/captures/Readers.h"
#include "files/captures/SampleRate.h"
#include "files/captures/Scaling.h"
#include "text/Encoding.h"
#include "text/Errors.h"
#include "text/Text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sinewright {
namespace {

using Role = Column::Role;

/// Refuses binary data and too many lines before the text is copied or parsed.
void checkIsReadableText(std::string_view bytes, const CaptureOptions& options) {
    const std::string start = decodeText(bytes.substr(0, 4096)).text;
    const auto isControl = [](char letter) {
        return (letter >= 0 && letter < '\t') || (letter > '\r' && letter < '\x1A');
    };
    if (static_cast<std::size_t>(std::ranges::count_if(start, isControl)) > start.size() / 500)
        throw InputError("it is not a WAV, AIFF or FLAC file, nor text; if it holds raw samples, give "
                         "--format, such as s16");
    constexpr std::size_t longestText = std::size_t{1} << 32U;
    if (bytes.size() > longestText)
        throw InputError(
            "it is longer than the 4 GiB of text that can be read; cut a part out of it, as with `head`");
    constexpr std::size_t roomForTitles = 10000;
    if (!options.count && bytes.size() > maxAnalysisSamples)
        if (const auto lines = static_cast<std::size_t>(std::ranges::count(bytes, '\n'));
            lines > maxAnalysisSamples + roomForTitles)
            static_cast<void>(samplesToRead(lines, options));
}

/// Above a lone column, or with a number in it, a heading cannot be told from a sample that is unreadable.
void noteDoubtfulHeading(Capture& capture, const Table& table, std::string_view lineWord) {
    const auto line = std::find_if(table.preamble.rbegin(), table.preamble.rend(),
                                   [](std::string_view text) { return !isBlank(text) && !isComment(text); });
    if (line == table.preamble.rend())
        return;
    std::vector<std::string_view> cells;
    splitCells(*line, table.separator, cells);
    const auto isNumeric = [](const Column& column) { return column.role != Role::text; };
    const auto hasNumber = [&](const Column& column) { return isNumeric(column) && column.numberIn(cells); };
    if (std::ranges::count_if(table.columns, isNumeric) == 1 || std::ranges::any_of(table.columns, hasNumber))
        capture.assumed.push_back(fmt::format("{} is a heading, and the samples begin at {} {}",
                                              quoted(trimmed(*line)), lineWord, table.firstLine));
}

/// Reads the chosen part of one column and of its axis.
class ColumnReader {
public:
    ColumnReader(const Table& table, const Column& signal, std::string_view lineWord)
        : axis(axisColumn(table, signal)), table_(&table), signal_(&signal), lineWord_(lineWord) {}

    void read(Capture& capture, const CaptureOptions& options) {
        const std::uint64_t most =
            std::min<std::uint64_t>(options.count.value_or(maxAnalysisSamples + 1), maxAnalysisSamples + 1);
        std::uint64_t rows = 0;
        std::string_view text = table_->body;
        for (std::size_t line = table_->firstLine; !text.empty() && capture.samples.size() < most; ++line) {
            const std::string_view row = takeLine(text);
            if (!isBlank(row) && !isComment(row) && readRow(row, line) && rows++ >= options.start) {
                capture.samples.push_back(value_);
                if (axis != nullptr)
                    times.push_back(time_);
            }
            line += row.find('"') == std::string_view::npos
                        ? 0
                        : static_cast<std::size_t>(std::ranges::count(row, '\n'));
        }
        static_cast<void>(samplesToRead(rows, options));
        if (footer_)
            capture.assumed.push_back(fmt::format("the numbers end before {} {}", lineWord_, footerLine_));
    }

    const Column* axis;
    std::vector<double> times;
    bool valuesHaveVolts = false;
    bool timesHaveSeconds = false;

private:
    /// A row with no number is a footer if no number follows it, and else a fault.
    bool readRow(std::string_view row, std::size_t line) {
        splitCells(row, table_->separator, cells_);
        const auto value = signal_->numberIn(cells_);
        const auto time = axis != nullptr ? axis->numberIn(cells_) : Number{};
        const auto faultIn = [&](const Column& column, std::string_view fault) {
            const std::string_view cell = column.index < cells_.size() ? cells_[column.index] : "";
            return fmt::format(
                "{} {}{}: {} {}", lineWord_, line,
                table_->separator == noSeparator || lineWord_ != "line" ? "" : ", " + nameOf(column),
                cell.empty() ? "an empty cell" : quoted(cell), fault);
        };
        if (!value || !time) {
            if (!footer_) {
                footer_ = faultIn(value ? *axis : *signal_,
                                  "is not a number like those round it; mend or remove it");
                footerLine_ = line;
            }
            return false;
        }
        if (footer_)
            throw InputError(*footer_);
        if (!std::isfinite(value->value) || !std::isfinite(time->value))
            throw InputError(
                faultIn(std::isfinite(value->value) ? *axis : *signal_, "is not a finite number"));
        value_ = value->value;
        time_ = time->value;
        valuesHaveVolts |= value->unit == 'V';
        timesHaveSeconds |= time->unit == 's';
        return true;
    }

    const Table* table_;
    const Column* signal_;
    std::string_view lineWord_;
    std::vector<std::string_view> cells_;
    double value_ = 0.0;
    double time_ = 0.0;
    std::optional<std::string> footer_;
    std::size_t footerLine_ = 0;
};

/// The width of a bus named as in `data[11:0]`.
std::optional<int> busWidthIn(std::string_view heading) {
    const std::size_t open = heading.find('[');
    const auto ends = split(heading.substr(open + 1, heading.find(']') - open - 1), ":.");
    const auto high = parseDecimalCell(ends.front(), '.');
    const auto low = parseDecimalCell(ends.back(), '.');
    const double width = high && low && open != std::string_view::npos ? high->value - low->value + 1.0 : 0.0;
    return width >= 2.0 && width <= 53.0 ? std::optional(static_cast<int>(width)) : std::nullopt;
}

void scaleColumn(Capture& capture, const Column& column, bool cellsHaveVolts, CaptureOptions options) {
    const bool bitPatterns = column.radix != Radix::decimal;
    const bool volts = cellsHaveVolts || column.unitFactor('V');
    const double factor = cellsHaveVolts ? 1.0 : column.unitFactor('V').value_or(1.0);
    const bool whole = std::ranges::all_of(
        capture.samples, [](double value) { return value == std::round(value) && std::abs(value) < 0x1p53; });
    // Nothing but 0 and 1, or -1 and 1, is a bit stream that spans full scale.
    const bool beyondOne =
        std::ranges::any_of(capture.samples, [](double value) { return std::abs(value) > 1.0; });
    if (bitPatterns || (whole && (options.bits || options.coding || (beyondOne && !volts)))) {
        if (const auto width = busWidthIn(column.heading); width && !options.bits) {
            options.bits = width;
            capture.assumed.push_back(
                fmt::format("the word length, {} bits, comes from the heading", *width));
        }
        scaleCodes(capture, bitPatterns, options);
        return;
    }
    for (double& value : capture.samples)
        value *= factor;
    scaleMeasurements(capture, volts, options);
}

std::string descriptionOf(const Capture& capture, const Table& table, const Column& column,
                          std::string_view encoding, bool inRows) {
    std::string text = "text";
    if (encoding != "UTF-8")
        text += fmt::format(" in {}", encoding);
    if (table.separator != noSeparator && !inRows)
        text += fmt::format(" with {}", separatorName(table.separator));
    if (column.decimalMark == ',' && column.radix == Radix::decimal)
        text += ", decimal commas";
    text += inRows ? ", along a row" : ", " + nameOf(column);
    if (capture.scale.unit == CaptureScale::Unit::codes)
        text += fmt::format(", {}-bit {}codes", capture.bits,
                            column.radix == Radix::hex      ? "hex "
                            : column.radix == Radix::binary ? "binary "
                                                            : "");
    return text;
}

} // namespace

Capture readTextCapture(std::string_view bytes, const CaptureOptions& options) {
    checkIsReadableText(bytes, options);
    DecodedText decoded = decodeText(bytes);
    auto turned = turnedIntoColumns(decoded.text);
    const bool inRows = turned.has_value();
    if (inRows)
        decoded.text = *std::move(turned);
    const Table table = findTable(decoded.text, options);

    Capture capture;
    const Column& column = chosenColumn(table, options, capture);
    const std::string_view lineWord = inRows ? "field" : "line";
    noteDoubtfulHeading(capture, table, lineWord);
    ColumnReader reader(table, column, lineWord);
    reader.read(capture, options);
    Column axis = reader.axis != nullptr ? *reader.axis : Column{};
    if (reader.timesHaveSeconds)
        axis.heading = "s"; // Units in the cells are already applied.
    findSampleRate(capture, table, reader.axis != nullptr ? &axis : nullptr, reader.times);
    try {
        scaleColumn(capture, column, reader.valuesHaveVolts, options);
    } catch (const InputError& error) {
        if (table.separator == noSeparator || inRows)
            throw;
        throw InputError(fmt::format("{}: {}", nameOf(column), error.what()));
    }
    capture.description = descriptionOf(capture, table, column, decoded.encoding, inRows);
    return capture;
}

} // namespace sinewright
