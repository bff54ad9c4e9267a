#include "measure/RequestText.h"

#include "text/Quantity.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace sinewright::measure {

bool isOff(std::string_view text) {
    return lowered(trimmed(text)) == "off";
}

std::size_t parseChoice(std::string_view text, std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, lowered(trimmed(text)));
    if (found == names.end())
        throw InputError(fmt::format("{} is not one of {}", quoted(text), fmt::join(names, ", ")));
    return static_cast<std::size_t>(found - names.begin());
}

int parseWholeWithin(std::string_view text, int least, int most) {
    const std::uint64_t value = parseWhole(text);
    if (value < static_cast<std::uint64_t>(least) || value > static_cast<std::uint64_t>(most))
        throw InputError(fmt::format("{} is not from {} to {}", quoted(text), least, most));
    return static_cast<int>(value);
}

Band parseBand(std::string_view text) {
    const auto edges = split(text, ":");
    if (edges.size() != 2 || parseHertz(edges[0]).toDouble() >= parseHertz(edges[1]).toDouble())
        throw InputError(fmt::format("{} is not a lower and a higher frequency, as in 20:20k", quoted(text)));
    return {parseHertz(edges[0]).toDouble(), parseHertz(edges[1]).toDouble()};
}

std::vector<int> parseChannelPair(std::string_view text) {
    if (isOff(text))
        return {};
    const auto two = split(text, ",");
    const auto channel = [&](std::size_t at) { return parseWholeWithin(two[at], 1, highestChannel); };
    if (two.size() != 2 || channel(0) == channel(1))
        throw InputError(fmt::format("{} is not two different channels, as in 1,2", quoted(text)));
    return {channel(0), channel(1)};
}

} // namespace sinewright::measure
