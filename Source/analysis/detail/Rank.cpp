// Hoare's selection. On noise, std::nth_element spends most of its time on branches that no processor can
// predict; the partition here has none.

#include "analysis/detail/Rank.h"

#include <algorithm>
#include <bit>

namespace sinewright {
namespace {

/// Moves those that pass the test to the front, and returns how many they are.
template <class Test>
std::size_t partitioned(std::span<double> values, Test passes) {
    std::size_t count = 0;
    for (double& place : values) {
        const double value = place;
        place = values[count];
        values[count] = value;
        count += passes(value) ? 1U : 0U;
    }
    return count;
}

} // namespace

double valueOfRank(std::span<double> values, std::size_t rank) {
    // Twice the rounds that halving would take. Values in an order that defeats the pivots get no more.
    for (auto rounds = 2 * std::bit_width(values.size()); rounds > 0 && values.size() > 1; --rounds) {
        const auto [low, high] = std::minmax(values.front(), values.back());
        const double pivot = std::max(low, std::min(values[values.size() / 2], high));
        std::size_t below = partitioned(values, [pivot](double value) { return value < pivot; });
        if (rank < below) {
            values = values.first(below);
            continue;
        }
        if (below == 0) { // The pivot is the least, and may have many equals.
            below = partitioned(values, [pivot](double value) { return value <= pivot; });
            if (rank < below)
                return pivot;
        }
        values = values.subspan(below);
        rank -= below;
    }
    std::ranges::nth_element(values, values.begin() + static_cast<std::ptrdiff_t>(rank));
    return values[rank];
}

} // namespace sinewright
