#pragma once

#include "engine/Generator.h"
#include "measure/Figure.h"

// What was really produced, for people and for scripts.
namespace sinewright::report {

/// Lines of `label  value`.
[[nodiscard]] std::string textOf(const Settings& settings, const Plan& plan);
[[nodiscard]] std::string textOf(const Tally& tally);

/// They end in `warnings`, with none.
[[nodiscard]] measure::Figures figuresOf(const Settings& settings, const Plan& plan);
[[nodiscard]] measure::Figures figuresOf(const Tally& tally);

/// `played`, and then a path's details.
[[nodiscard]] measure::Figures playedFigures(const Settings& played, measure::Figures details);

} // namespace sinewright::report
