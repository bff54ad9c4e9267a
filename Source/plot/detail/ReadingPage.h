#pragma once

#include "measure/ToneSetResult.h"
#include "plot/AnalysisPlot.h"

// What is worth showing of each kind of result beside its spectrum: the axis, marks, a detail and curves.
namespace sinewright::plot {

[[nodiscard]] AnalysisPage pageOf(const measure::ToneResult& result);
[[nodiscard]] AnalysisPage pageOf(const measure::ToneSetResult& result);

} // namespace sinewright::plot
