#include "files/captures/SampleRate.h"

#include "analysis/PowerSpectrum.h"
#include "text/Text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace sinewright {
namespace {

bool namesTime(const Column& column) {
    return column.isClock || column.unitFactor('s') ||
           std::ranges::any_of(column.words(), [](const std::string& word) {
               return word == "t" || word.starts_with("time") || word == "zeit" || word == "temps";
           });
}

/// The number with the fewest digits within `tolerance` of this one, as a share of it.
double roundest(double value, double tolerance) {
    for (int digits = 1; digits < 15; ++digits) {
        const double rounded =
            parseDecimalCell(fmt::format("{:.{}e}", value, digits - 1), '.').value_or(Number{}).value;
        if (std::abs(rounded - value) <= tolerance * value)
            return rounded;
    }
    return value;
}

struct Spacing {
    double step = 0.0;
    double doubt = 0.0; ///< As a share of the step.
};

/// A least-squares line, since printed times are rounded.
Spacing spacingOf(std::span<const double> times) {
    const auto count = static_cast<double>(times.size());
    const double rough = (times.back() - times.front()) / (count - 1.0);
    double slope = 0.0;
    double scatter = 0.0;
    for (std::size_t n = 0; n < times.size(); ++n) {
        const double off = times[n] - times.front() - rough * static_cast<double>(n);
        slope += off * (static_cast<double>(n) - 0.5 * (count - 1.0));
        scatter = std::max(scatter, std::abs(off));
    }
    return {rough + 12.0 * slope / (count * (count * count - 1.0)),
            std::max(0.25 * scatter / (rough * count), 1e-13)};
}

/// The last printed place of the largest time, from the significant digits that the times need.
double printedPlace(std::span<const double> times) {
    const auto placeOf = [](double time, int digits) {
        return std::pow(10.0, std::floor(std::log10(std::abs(time))) + 1.0 - digits);
    };
    int digits = 1;
    for (const double time : times)
        while (time != 0.0 && digits < 15 &&
               std::abs(std::remainder(time, placeOf(time, digits))) > 1e-15 * std::abs(time))
            ++digits;
    return placeOf(std::max(std::abs(times.front()), std::abs(times.back())), digits);
}

/// Warns of steps that differ by more than rounding explains, whether in print or to single precision.
void warnIfUneven(Capture& capture, std::span<const double> times, std::span<const double> steps) {
    const auto [least, most] = std::ranges::minmax(steps);
    const double excess = most - least - 1e-3 * most - 0x1p-22 * (times.back() - times.front());
    if (excess > 0.0 && excess > 1.5 * printedPlace(times))
        capture.warnings.push_back(
            fmt::format("the times are uneven, with steps from {:.4g} to {:.4g}, but every figure takes the "
                        "samples as evenly spaced; unless they are, export them with a fixed step",
                        least, most));
}

/// The spacing of the rows before the first gap, of which it warns.
Spacing spacingUpToGap(Capture& capture, std::span<const double> times) {
    std::vector<double> steps(times.size() - 1);
    for (std::size_t n = 0; n < steps.size(); ++n)
        steps[n] = times[n + 1] - times[n];
    const double usual = medianOf(steps);
    // Rounded times step by 1, 1, 2, 1 and so on; that is no gap, but only a rare long step is.
    const auto isOdd = [&](double step) { return step < 0.0 || step > 1.75 * usual; };
    const auto odd = static_cast<std::size_t>(std::ranges::count_if(steps, isOdd));
    if (usual <= 0.0 || odd == 0 || odd > 1 + steps.size() / 100) {
        warnIfUneven(capture, times, steps);
        return spacingOf(times);
    }
    const auto gap = static_cast<std::size_t>(std::ranges::find_if(steps, isOdd) - steps.begin()) + 1;
    capture.warnings.push_back(
        fmt::format("the time or index jumps at sample {}, so rows may be missing or out of order", gap));
    std::erase_if(steps, isOdd);
    warnIfUneven(capture, times, steps);
    return gap > 2 ? spacingOf(times.first(gap)) : Spacing{usual, 1e-6};
}

void unwrapClock(std::span<double> times) {
    constexpr double halfDay = 43200.0; // Serves both 12 and 24-hour clocks.
    for (std::size_t n = 1; n < times.size(); ++n)
        times[n] -= halfDay * std::round((times[n] - times[n - 1]) / halfDay);
}

std::optional<double> rateFromAxis(Capture& capture, const Column& axis, std::span<double> times) {
    if (axis.isClock)
        unwrapClock(times);
    if (times.back() < times.front()) {
        std::ranges::reverse(times);
        std::ranges::reverse(capture.samples);
        capture.assumed.emplace_back("the newest row comes first, so the rows were reversed");
    }
    const Spacing spacing = spacingUpToGap(capture, times);
    const auto factor = axis.isClock ? 1.0 : axis.unitFactor('s');
    const bool whole = std::ranges::all_of(times, [](double time) { return time == std::round(time); });
    const double rate = 1.0 / (spacing.step * factor.value_or(1.0));
    if (!(rate > 1e-12 && rate < 1e15) || (!factor && whole))
        return std::nullopt;
    capture.assumed.push_back(fmt::format("the rate comes from the times in column {}{}", axis.index + 1,
                                          factor ? "" : ", taken as seconds"));
    return roundest(rate, spacing.doubt);
}

/// The first number in text such as `: 48 kHz` or ` (MS/s),2.5`, times the prefix of any unit beside it.
std::optional<double> quantityIn(std::string_view text, const Table& table, bool isRate) {
    const std::size_t first = text.find_first_of("0123456789");
    if (first == std::string_view::npos)
        return std::nullopt;
    std::vector<std::string_view> cells;
    splitCells(text.substr(first), table.separator, cells);
    const std::string_view digits = cells[0].substr(0, cells[0].find_first_not_of("0123456789.,e+-"));
    const auto number =
        parseDecimalCell(digits.substr(0, digits.find_last_of("0123456789") + 1), table.decimalMark);
    if (!number)
        return std::nullopt;
    const std::string_view after = trimmed(text.substr(first + digits.size()));
    const Column units{.heading = fmt::format("{} {}", text.substr(0, first),
                                              after.substr(0, after.find_first_of(" ,;\t", 1)))};
    if (!isRate)
        return number->value * units.unitFactor('s').value_or(1.0);
    for (const std::string& word : units.words())
        for (const std::string_view unit : {"hz", "sps", "sa", "s", ""})
            if (const std::size_t prefix = std::string_view("kmg").find(word[0]);
                prefix < 3 && word.substr(1) == unit)
                return number->value * std::pow(1000.0, static_cast<double>(prefix + 1));
    return number->value;
}

std::optional<double> statedRate(std::string line, const Table& table) {
    std::ranges::replace(line, '_', ' ');
    for (const std::string_view key :
         {"sample rate", "sampling rate", "samplerate", "sampling frequency", "rate hz"})
        if (const std::size_t at = line.find(key); at != std::string::npos)
            return quantityIn(std::string_view(line).substr(at + key.size()), table, true);
    for (const std::string_view key :
         {"sample interval", "sampling interval", "sample period", "sampling period", "increment"})
        if (const std::size_t at = line.find(key); at != std::string::npos)
            if (const auto period = quantityIn(std::string_view(line).substr(at + key.size()), table, false))
                return roundest(1.0 / *period, 1e-12);
    return std::nullopt;
}

/// The line, with the cell below a heading `Increment` moved up beside it, as some scopes need.
std::string withIncrement(const Table& table, std::size_t line) {
    std::vector<std::string_view> cells;
    splitCells(table.preamble[line], table.separator, cells);
    const auto column = static_cast<std::size_t>(std::ranges::find(cells, "Increment") - cells.begin());
    if (column == 0 || column == cells.size() || line + 1 == table.preamble.size())
        return lowered(table.preamble[line]);
    splitCells(table.preamble[line + 1], table.separator, cells);
    return "increment " + lowered(column < cells.size() ? cells[column] : "");
}

} // namespace

const Column* axisColumn(const Table& table, const Column& signal) {
    const Column* best = nullptr;
    for (const Column& column : table.columns)
        if (column.role == Column::Role::axis && &column != &signal &&
            (best == nullptr || (namesTime(column) && (!namesTime(*best) || best->isClock))))
            best = &column;
    return best;
}

void findSampleRate(Capture& capture, const Table& table, const Column* axis, std::span<double> times) {
    if (axis != nullptr && times.size() > 2)
        capture.rateHz = rateFromAxis(capture, *axis, times);
    for (std::size_t line = 0; line < table.preamble.size() && !capture.rateHz; ++line) {
        if (const auto rate = statedRate(withIncrement(table, line), table);
            rate && *rate > 1e-12 && *rate < 1e15) {
            capture.rateHz = rate;
            capture.assumed.push_back(fmt::format("the rate comes from line {}", line + 1));
        }
    }
}

} // namespace sinewright
