#pragma once

#include "measure/Figure.h"
#include "plot/Chart.h"

namespace sinewright::report {

/// Any result as one page in the data sheet's style, which needs no other file.
[[nodiscard]] std::string htmlOf(const measure::Summary& summary, std::span<const plot::Chart> charts);

} // namespace sinewright::report
