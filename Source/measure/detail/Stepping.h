#pragma once

#include "measure/Steps.h"
#include "measure/Warnings.h"
#include "measure/detail/Series.h"

// What steps share with the suite.
namespace sinewright::measure {

[[nodiscard]] Step stepOf(const Reading& reading, const Plan& plan, bool byLevel);
[[nodiscard]] Step blankStep(const PlannedTest& planned, bool byLevel);
[[nodiscard]] Step silentStep(const PlannedTest& planned, bool byLevel,
                              const Phrase& why = "no tone came back");

[[nodiscard]] std::vector<Phrase> warningsOf(std::span<const Step> steps, bool byLevel);

} // namespace sinewright::measure
