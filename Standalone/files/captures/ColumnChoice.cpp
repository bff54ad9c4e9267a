#include "files/captures/ColumnChoice.h"

#include "files/captures/Readers.h"
#include "text/Errors.h"
#include "text/Text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace sinewright {
namespace {

using Role = Column::Role;
using Columns = std::vector<const Column*>;

const Column& namedColumn(const Table& table, std::string_view wanted) {
    const auto number = parseDecimalCell(wanted, '.');
    std::vector<const Column*> matches;
    std::string all;
    for (const Column& column : table.columns) {
        if (column.role == Role::text)
            continue;
        if (number ? number->value == static_cast<double>(column.index + 1)
                   : lowered(column.heading) == lowered(wanted))
            return column;
        if (!number && lowered(column.heading).find(lowered(wanted)) != std::string::npos)
            matches.push_back(&column);
        if (all.size() < 400)
            all += (all.empty() ? "" : ", ") + nameOf(column);
    }
    if (matches.size() != 1)
        throw InputError(fmt::format("--column {} names {} of its columns of numbers, which are: {}",
                                     quoted(wanted), matches.empty() ? "none" : "more than one", all));
    return *matches.front();
}

/// The sizes of a column's steps in one direction.
struct Steps {
    double least = std::numeric_limits<double>::infinity();
    double most = 0.0;

    /// Whether all are leaps beside those. A sine at a third of the rate falls by two of its rises at most.
    [[nodiscard]] bool areWrapsOf(const Steps& counts) const {
        return least > 2.0 * counts.most || (least == 2.0 && counts.most == 1.0);
    }
};

/// A column that has so far only crept one way and leapt back.
struct Counter {
    const Column* column = nullptr;
    std::optional<double> last;
    Steps rises;
    Steps falls;

    void follow(const std::vector<std::string_view>& cells) {
        const auto number = column->numberIn(cells);
        if (!number || !std::isfinite(number->value))
            return;
        if (const double step = number->value - last.value_or(number->value); step != 0.0) {
            Steps& steps = step > 0.0 ? rises : falls;
            steps = {std::min(steps.least, std::abs(step)), std::max(steps.most, std::abs(step))};
        }
        last = number->value;
    }
};

/// The columns that rise and fall only because they wrap. It takes unbroken rows to tell, since scattered
/// ones may all lie on one slope of a sine; a tone drops out within a cycle.
Columns wrappingCounters(const Table& table) {
    std::vector<Counter> counters;
    for (const Column& column : table.columns)
        if (column.role == Role::signal)
            counters.push_back({.column = &column});
    std::vector<std::string_view> cells;
    for (std::string_view text = table.body; !text.empty() && !counters.empty();) {
        splitCells(takeLine(text), table.separator, cells);
        for (Counter& counter : counters)
            counter.follow(cells);
        std::erase_if(counters, [](const Counter& counter) {
            return !counter.falls.areWrapsOf(counter.rises) && !counter.rises.areWrapsOf(counter.falls);
        });
    }
    Columns columns(counters.size());
    std::ranges::transform(counters, columns.begin(), &Counter::column);
    return columns;
}

/// Only its heading can tell a status bit from a dead channel.
bool namesStatus(const Column& column) {
    return std::ranges::any_of(column.words(), [](const std::string& word) {
        return word.starts_with("trig") || word.ends_with("valid") || word.ends_with("ready") ||
               word.starts_with("flag") || word == "marker" || word == "status" || word == "enable";
    });
}

/// The columns that --channel counts, live or dead. If there are none, a ramp or a status bit will do.
Columns channelsOf(const Table& table) {
    const Columns counters = wrappingCounters(table);
    Columns channels;
    Columns statusBits;
    for (const Column& column : table.columns)
        if (column.role == Role::flag)
            (namesStatus(column) ? statusBits : channels).push_back(&column);
        else if (column.role == Role::signal && !std::ranges::binary_search(counters, &column))
            channels.push_back(&column);
    return !channels.empty() ? channels : !counters.empty() ? counters : statusBits;
}

} // namespace

std::string nameOf(const Column& column) {
    return fmt::format("column {}{}", column.index + 1,
                       column.heading.empty() ? "" : " " + quoted(column.heading));
}

const Column& chosenColumn(const Table& table, const CaptureOptions& options, Capture& capture) {
    if (options.column)
        return namedColumn(table, *options.column);
    const Columns channels = channelsOf(table);
    if (channels.empty()) {
        std::string_view body = table.body;
        throw InputError(fmt::format("no column has numbers that both rise and fall, so it is too short or "
                                     "holds only times; its first row is {}",
                                     quoted(takeLine(body))));
    }
    if (options.channel)
        return *channels[channelToRead(channels.size(), options)];
    const auto live = std::ranges::count(channels, Role::signal, &Column::role);
    const Column& column =
        live > 0 ? **std::ranges::find(channels, Role::signal, &Column::role) : *channels[0];
    if (channels.size() > 1)
        capture.assumed.push_back(
            live == 1 ? fmt::format("{} is the only one that holds a signal (--column)", nameOf(column))
                      : fmt::format("{} is the first of {} that {} a signal (--column)", nameOf(column),
                                    live > 0 ? live : std::ssize(channels), live > 0 ? "hold" : "may hold"));
    return column;
}

} // namespace sinewright
