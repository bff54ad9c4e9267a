#pragma once

#include "text/Phrase.h"

#include <span>
#include <vector>

// The warnings of many results, as one list.
namespace sinewright::measure {

/// Those of `more` that `all` does not yet have.
void addNew(std::vector<Phrase>& all, const std::vector<Phrase>& more);

struct PlacedWarnings {
    std::string place;
    std::vector<Phrase> warnings;
};

/// Each warning once. Unless every place gave it, it opens with those that did, between these words.
[[nodiscard]] std::vector<Phrase> gathered(std::span<const PlacedWarnings> all, std::string_view before,
                                           std::string_view after);

} // namespace sinewright::measure
