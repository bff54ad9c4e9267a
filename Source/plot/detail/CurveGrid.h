#pragma once

#include "plot/CurvePlot.h"
#include "plot/detail/Axes.h"

namespace sinewright::plot {

[[nodiscard]] inline GridStyle gridOf(const CurveStyle& style) {
    return {.line = style.grid, .numbers = style.numbers, .text = style.text};
}

} // namespace sinewright::plot
