#include "analysis/detail/Windowing.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sinewright {

// Each window is a power of half a cycle of a sine, and the rectangular one of a cosine that stands still.
Moments applyWindow(std::span<const double> samples, Window window, double offset, std::span<double> out) {
    const bool isFlat = window == Window::rectangular;
    if (const auto count = static_cast<double>(samples.size());
        isFlat && offset == 0.0 && samples.data() == out.data())
        return {count, count};
    const double step = isFlat ? 0.0 : std::numbers::pi / static_cast<double>(samples.size());
    const int squarings = window == Window::steep ? 3 : 1;
    SineTable table;
    for (std::size_t j = 0; j < std::min(tableLength, samples.size()); ++j) {
        table.cosine[j] = std::cos(step * static_cast<double>(j));
        table.sine[j] = std::sin(step * static_cast<double>(j));
    }
    Moments weights;
    for (std::size_t first = 0; first < samples.size(); first += tableLength) {
        const double angle = step * (static_cast<double>(first) + 0.5);
        const CosineAndSine sine =
            isFlat ? CosineAndSine{1.0, 0.0} : CosineAndSine{std::sin(angle), std::cos(angle)};
        const Moments ofBlock =
            recordKernels().window(table, sine, squarings, &samples[first], offset,
                                   out.subspan(first, std::min(tableLength, samples.size() - first)));
        weights = {weights.sum + ofBlock.sum, weights.squares + ofBlock.squares};
    }
    return weights;
}

} // namespace sinewright
