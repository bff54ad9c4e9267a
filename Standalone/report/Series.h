#pragma once

#include "measure/Cancel.h"
#include "measure/Programme.h"
#include "measure/Steps.h"

// The procedures of many readings, as text and for scripts. A result must have a step, or its loop a pass.
// `details` are the path's.
namespace sinewright::report {

[[nodiscard]] std::string textOf(const measure::StepsResult& result);
[[nodiscard]] std::string csvOf(const measure::StepsResult& result);
/// With one table, and the warnings.
[[nodiscard]] measure::Summary summaryOf(const measure::StepsResult& result);
[[nodiscard]] measure::Figures figuresOf(const measure::StepsResult& result, const measure::Figures& details);

[[nodiscard]] std::string textOf(const measure::CancelResult& result);
[[nodiscard]] std::string csvOf(const measure::CancelResult& result);
/// With a table of the passes and one of what was added, and the final pass's warnings.
[[nodiscard]] measure::Summary summaryOf(const measure::CancelResult& result);
/// For `play`, `render` and the app. A comment has the path's title, if `namesPath`.
[[nodiscard]] std::string settingsFileOf(const measure::CancelResult& result, bool namesPath);
/// `config` is that file's name, if it was saved.
[[nodiscard]] measure::Figures figuresOf(const measure::CancelResult& result, const measure::Figures& details,
                                         const std::optional<std::string>& config);

/// Of a programme that was rendered into `file`, with each signal's tally.
[[nodiscard]] measure::Figures figuresOf(const measure::Programme& programme, std::span<const Tally> tallies,
                                         const std::string& file);

} // namespace sinewright::report
