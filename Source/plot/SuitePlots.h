#pragma once

#include "measure/suite/Suite.h"
#include "plot/Chart.h"

namespace sinewright::plot {

/// Those of what the test has measured so far. The result must outlive them. `standAlone` if no heading above
/// them will name the test.
[[nodiscard]] std::vector<Chart> chartsOf(const measure::TestResult& test, bool standAlone = false);

} // namespace sinewright::plot
