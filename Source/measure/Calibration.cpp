#include "measure/Calibration.h"

#include "text/Encoding.h"
#include "text/Quantity.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <optional>

namespace sinewright::measure {
namespace {

constexpr auto npos = std::string_view::npos;

using Cells = std::vector<std::string>;

bool beginsAsNumber(std::string_view text) {
    const std::size_t digit = text.find_first_of("0123456789");
    return digit != npos && text.find_first_not_of("\"'+-., \t") >= digit;
}

/// A row's cells, up to any remark. Commas part them only if nothing else does.
Cells cellsOf(std::string_view line) {
    std::string row(line.substr(0, line.find_first_of("*#%/")));
    // A spreadsheet quotes the cells that hold a comma.
    if (row.find("\",") != npos || row.find(",\"") != npos) {
        bool inQuotes = false;
        for (char& letter : row) {
            inQuotes = inQuotes != (letter == '"');
            letter = letter == ',' && !inQuotes ? ';' : letter;
        }
    }
    std::erase_if(row, [](char letter) { return letter == '"' || letter == '\''; });
    const auto partedBy = [&](std::string_view separators) {
        Cells cells;
        for (const std::string_view cell : split(row, separators)) {
            const std::string_view bare = trimmed(cell.substr(0, cell.find_last_not_of(',') + 1));
            // A word that is no remark, but a number gone wrong, has to be refused with its row.
            const bool isNoNumber = lowered(bare).find("nan") != npos || lowered(bare).find("inf") != npos;
            if (!bare.empty() && !beginsAsNumber(bare) && !(isNoNumber && bare.size() <= 4))
                break;
            if (!bare.empty())
                cells.emplace_back(bare);
        }
        return cells;
    };
    for (const std::string_view separators : {";\t|", " ;", ",;"})
        if (Cells cells = partedBy(separators); cells.size() > 1)
            return cells;
    return {};
}

/// Whether a line that does not begin as a number would be a row but for its first cell, as in `NaN -40.1`.
bool hasSpoiltFrequency(std::string_view line) {
    const std::size_t end = std::min(line.find_first_of(" \t;,|"), line.size());
    const std::string_view first = line.substr(0, end);
    // A spreadsheet's errors begin as a remark does, and so does its row with an empty first cell.
    const bool isSpreadsheets = first == "#N/A" || first.ends_with('!') || first.ends_with('?') ||
                                (first.empty() && std::ranges::count(line, ';') > 1);
    const bool isRemark = line.find_first_of("*#%/;") == 0 && !isSpreadsheets;
    return !isRemark && end < line.size() && beginsAsNumber(line.substr(end + 1));
}

/// With both marks, the later one is the decimal mark. A lone comma is too, unless the file's is the point.
double numberOf(std::string cell, std::string_view unit, bool hasPoints) {
    cell = replaced(replaced(cell, " ", ""), "°", "");
    const std::size_t comma = cell.rfind(',');
    const std::size_t point = cell.rfind('.');
    const bool groupsThousands =
        point != npos ? point > comma : hasPoints && comma + 4 == cell.size() && cell[0] != '0';
    if (comma != npos && groupsThousands)
        std::erase(cell, ',');
    else if (comma != npos)
        cell = replaced(replaced(cell, ".", ""), ",", ".");
    return unit == "Hz" && lowered(cell).find('k') != npos ? parseHertz(cell).toDouble()
                                                           : parseNumber(cell, unit);
}

struct Units {
    double hertz = 1.0, degrees = 1.0;
};

/// From the last line above the rows, if that names their columns.
Units unitsOf(std::string_view line) {
    const std::string heading = lowered(line);
    const auto has = [&](std::string_view word) { return heading.find(word) != npos; };
    if (!has("hz") || has(" vs") || heading.find_first_of("0123456789") != npos)
        return {};
    if (has("ohm") || (has("db") && (heading.find("phase") < heading.find("db") ||
                                     heading.find("db") < heading.find("hz"))))
        throw InputError(fmt::format("its columns are {}, and must be hertz, decibels and then any degrees",
                                     quoted(line)));
    return {has("khz") ? 1e3 : 1.0,
            has("(rad") || has("[rad") || has(" rad") ? 180.0 / std::numbers::pi : 1.0};
}

GainCurve::Point pointOf(const Cells& cells, bool hasPoints) {
    constexpr double largestDb = 400.0; // The analyser's range.
    const GainCurve::Point point{numberOf(cells[0], "Hz", hasPoints), numberOf(cells[1], "dB", false),
                                 cells.size() > 2 ? numberOf(cells[2], "deg", false) : 0.0};
    if (point.hertz < 0.0)
        throw InputError("a frequency cannot be negative");
    if (std::abs(point.gainDb) > largestDb)
        throw InputError(fmt::format("a gain must lie within {} dB", largestDb));
    return point;
}

class RowReader {
public:
    explicit RowReader(const std::vector<std::string_view>& lines)
        : hasPoints_(std::ranges::any_of(lines, [](std::string_view line) {
              return beginsAsNumber(line) && std::ranges::any_of(cellsOf(line), [](const std::string& cell) {
                         return cell.find('.') != npos && cell.find(',') == npos;
                     });
          })) {}

    void read(std::string_view line, bool rowsFollow) {
        const Cells cells = beginsAsNumber(line) ? cellsOf(line) : Cells{};
        if (points_.empty() && !isRow(cells)) {
            heading_ = line.find_first_not_of("*#;,\" \t") != npos ? line : heading_;
            return;
        }
        if (!beginsAsNumber(line)) {
            // It may have been the bottom of a notch. Under the last row it may be a total, or other words.
            if (rowsFollow && hasSpoiltFrequency(line))
                throw InputError("its frequency is not a number; mend the row, or put * before it");
            return;
        }
        if (cells.empty())
            throw InputError("a row needs a frequency and a gain");
        if (!hasPoints_ && cells.size() > 3 && line.find_first_of(" \t;\"") == npos)
            throw InputError(
                "its commas may be decimal marks or part the columns; save it with tabs or semicolons");
        if (points_.empty()) {
            hasPhase_ = cells.size() > 2;
            units_ = unitsOf(heading_);
        }
        if (hasPhase_ != (cells.size() > 2))
            throw InputError(hasPhase_ ? "it lacks a number that the rows above it have"
                                       : "it has more numbers than the rows above it");
        add(pointOf(cells, hasPoints_));
    }

    Calibration finish(std::string name) {
        if (points_.size() < 2)
            throw InputError(
                "it needs two or more rows of hertz, decibels and optionally degrees, such as 997 -40.1 12");
        if (points_[0].hertz > points_[1].hertz)
            std::ranges::reverse(points_);
        for (GainCurve::Point& point : points_)
            point = {units_.hertz * point.hertz, point.gainDb, units_.degrees * point.phaseDegrees};
        // ARTA writes 0 dB at 0 Hz, whatever it has measured. A file made by hand may need that row to reach
        // the audio band.
        constexpr double lowestAudioHz = 20.0;
        if (points_.size() > 2 && points_[0].hertz == 0.0 && points_[0].gainDb == 0.0 &&
            points_[1].hertz <= lowestAudioHz)
            points_.erase(points_.begin());
        return {{std::move(points_)}, std::move(name), hasPhase_};
    }

private:
    /// A title may begin with a date or a frequency.
    [[nodiscard]] bool isRow(const Cells& cells) const {
        try {
            return !cells.empty() && std::isfinite(numberOf(cells[0], "Hz", hasPoints_));
        } catch (const InputError&) {
            return false;
        }
    }

    void add(const GainCurve::Point& point) {
        if (!points_.empty() && point.hertz == points_.back().hertz)
            return; // As where a program rounds close frequencies to one.
        if (points_.size() > 1 &&
            (point.hertz > points_.back().hertz) != (points_[1].hertz > points_[0].hertz))
            throw InputError(
                fmt::format("{:.9g} Hz is out of order after {:.9g} Hz", point.hertz, points_.back().hertz));
        points_.push_back(point);
    }

    bool hasPoints_;
    bool hasPhase_ = false;
    std::string_view heading_;
    Units units_;
    std::vector<GainCurve::Point> points_;
};

} // namespace

Calibration parseCalibration(std::string_view bytes, std::string name) {
    const std::string text = replaced(withPlainSpaces(decodeText(bytes).text), "−", "-");
    const std::vector<std::string_view> lines = split(text, "\n");
    const auto rowsEnd =
        static_cast<std::size_t>(lines.rend() - std::find_if(lines.rbegin(), lines.rend(), beginsAsNumber));
    RowReader reader(lines);
    for (std::size_t index = 0; index < lines.size(); ++index) {
        try {
            reader.read(lines[index], index + 1 < rowsEnd);
        } catch (const InputError& error) {
            throw InputError(phrase("line {}, {}: {}", index + 1, quoted(lines[index]), error.phrase()));
        }
    }
    return reader.finish(std::move(name));
}

std::string calibrationText(const GainCurve& curve, std::string_view comment) {
    std::string text = fmt::format("* {}\n* Freq(Hz) Gain(dB) Phase(degrees)\n", printable(comment));
    for (const GainCurve::Point& point : curve.points)
        text += fmt::format("{:.6f} {:.5f} {:.4f}\n", point.hertz, point.gainDb, point.phaseDegrees);
    return text;
}

} // namespace sinewright::measure
