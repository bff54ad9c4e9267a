#pragma once

#include "measure/Figure.h"

#include <algorithm>
#include <array>
#include <utility>

// How figures are set out for people, in a terminal and in the window alike.
namespace sinewright::measure {

/// In the order of Weighting.
inline constexpr std::array weightingLabels{"unweighted", "A-weighted", "468-weighted",
                                            "468-weighted (2 kHz)"};

/// Its text, parted so that numbers can end in one column. The unit keeps the space before it.
[[nodiscard]] inline std::pair<std::string, std::string> numberAndUnitOf(const Figure& figure) {
    const std::string text = figure.text();
    const bool isWords = std::holds_alternative<std::string>(figure.value);
    const std::size_t space = isWords ? text.size() : std::min(text.find(' '), text.size());
    return {text.substr(0, space), text.substr(space)};
}

/// Whether a table has a dash for it.
[[nodiscard]] inline bool isAbsent(const Figure& figure) noexcept {
    return std::holds_alternative<std::monostate>(figure.value) && figure.layout.text.empty();
}

/// listedOf() each block that has any.
[[nodiscard]] inline std::vector<std::vector<const Figure*>> blocksOf(const Figures& figures) {
    int last = 0;
    for (const Figure& figure : figures)
        last = std::max(last, figure.layout.block);
    std::vector<std::vector<const Figure*>> blocks;
    for (int block = 0; block <= last; ++block)
        if (auto listed = listedOf(figures, block); !listed.empty())
            blocks.push_back(std::move(listed));
    return blocks;
}

/// The tables that people see, which follow the blocks.
[[nodiscard]] inline std::vector<const Rows*> tablesOf(const Figures& figures) {
    std::vector<const Rows*> tables;
    for (const Figure& figure : figures)
        if (const auto* rows = std::get_if<Rows>(&figure.value);
            rows != nullptr && !rows->empty() && !figure.label.empty())
            tables.push_back(rows);
    return tables;
}

} // namespace sinewright::measure
