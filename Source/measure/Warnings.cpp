#include "measure/Warnings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace sinewright::measure {

void addNew(std::vector<Phrase>& all, const std::vector<Phrase>& more) {
    for (const Phrase& one : more)
        if (std::ranges::find(all, one) == all.end())
            all.push_back(one);
}

std::vector<Phrase> gathered(std::span<const PlacedWarnings> all, std::string_view before,
                             std::string_view after) {
    std::vector<Phrase> warnings;
    for (const PlacedWarnings& one : all)
        addNew(warnings, one.warnings);
    for (Phrase& warning : warnings) {
        std::vector<std::string_view> places;
        for (const PlacedWarnings& one : all)
            if (std::ranges::find(one.warnings, warning) != one.warnings.end())
                places.push_back(one.place);
        if (places.size() < all.size())
            warning = fmt::format("{}{}{}: ", before, fmt::join(places, ", "), after) + warning;
    }
    return warnings;
}

} // namespace sinewright::measure
