#pragma once

#include "analysis/detail/Rank.h"
#include "vector/detail/RecordKernels.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

// Plain statistics of a record and of its blocks.
namespace sinewright {

[[nodiscard]] inline double sumOf(std::span<const double> values) {
    return recordKernels().moments(values, 0.0).sum;
}

/// There must be a value. Taking the first one off makes the mean of a constant exact.
[[nodiscard]] inline double meanOf(std::span<const double> values) {
    const double first = values.front();
    return first + recordKernels().moments(values, first).sum / static_cast<double>(values.size());
}

/// The mean square about a centre.
[[nodiscard]] inline double powerAbout(std::span<const double> values, double centre) {
    return recordKernels().moments(values, centre).squares / static_cast<double>(values.size());
}

/// There must be a value. Taking the first one off keeps a large offset out of the squares.
[[nodiscard]] inline double varianceOf(std::span<const double> values) {
    const auto count = static_cast<double>(values.size());
    const auto [sum, squares] = recordKernels().moments(values, values.front());
    return std::max(squares - sum * (sum / count), 0.0) / count;
}

[[nodiscard]] inline double meanSquareOf(std::span<const double> values) {
    return powerAbout(values, 0.0);
}

/// Where a block starts, when `count` values are cut into `blocks` that are as nearly equal as can be.
[[nodiscard]] inline std::size_t blockEdge(std::size_t block, std::size_t blocks, std::size_t count) {
    return block * count / blocks;
}

/// A statistic of each of those blocks.
[[nodiscard]] inline std::vector<double> ofEachBlock(std::span<const double> values, std::size_t blocks,
                                                     double (*statistic)(std::span<const double>)) {
    std::vector<double> results(blocks);
    for (std::size_t block = 0; block < blocks; ++block)
        results[block] = statistic(values.first(blockEdge(block + 1, blocks, values.size()))
                                       .subspan(blockEdge(block, blocks, values.size())));
    return results;
}

/// The largest in size; zero if there are none.
[[nodiscard]] inline double peakOf(std::span<const double> values) {
    const auto [least, most] = values.empty() ? Bounds{} : recordKernels().bounds(values);
    return std::max({0.0, most, -least});
}

/// No sample may be larger in size. Sums of their squares are then still finite.
inline constexpr double largestSample = 1e100;

/// The index of the first that is larger, or is not a number.
[[nodiscard]] inline std::optional<std::size_t> firstUnusable(std::span<const double> samples) {
    if (recordKernels().moments(samples, 0.0).squares < largestSample * largestSample)
        return std::nullopt;
    const auto bad =
        std::ranges::find_if(samples, [](double sample) { return !(std::abs(sample) <= largestSample); });
    return bad == samples.end() ? std::nullopt
                                : std::optional(static_cast<std::size_t>(bad - samples.begin()));
}

/// Whether the median of every `stride`th value, as medianOf() takes it, is `limit` or more. Counting is
/// several times as quick as finding it.
[[nodiscard]] inline bool medianReaches(std::span<const double> values, double limit,
                                        std::size_t stride = 1) {
    std::size_t below = 0;
    for (std::size_t at = 0; at < values.size(); at += stride)
        below += values[at] < limit ? 1U : 0U;
    return below <= (values.size() + stride - 1) / stride / 2;
}

/// The value that this share of them lie below. There must be one.
[[nodiscard]] inline double quantileOf(std::vector<double> values, double share) {
    return valueOfRank(values, static_cast<std::size_t>(share * static_cast<double>(values.size() - 1)));
}

/// The size that eight values or more reach again and again, as under a buzz: the median of each eighth's
/// peak.
[[nodiscard]] inline double recurringPeakOf(std::span<const double> values) {
    return quantileOf(ofEachBlock(values, 8, peakOf), 0.5);
}

} // namespace sinewright
