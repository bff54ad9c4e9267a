#pragma once

#include "cli/analysis/Requirements.h"
#include "signals/Signal.h"

#include <filesystem>

namespace sinewright {

/// The curves of a stepped measurement, in each of their forms. `points` is a JSON list of reports, each with
/// `played_level_dbfs` and, for a sine, `played_frequency_hz`.
struct StepTable {
    SignalKind signal = SignalKind::sine;
    bool byLevel = true;

    [[nodiscard]] std::string text(const Json& points) const;
    [[nodiscard]] std::string csv(const Json& points) const;

    /// Each warning once, with the steps that gave it unless all did.
    [[nodiscard]] std::vector<std::string> warnings(const Json& points) const;

    /// There must be a point.
    void plot(const std::filesystem::path& path, std::string_view title, std::string_view conditions,
              const Json& points) const;
};

/// For each requirement, its verdict on the point that does worst.
[[nodiscard]] std::vector<Verdict> judgeWorst(std::span<const Requirement> requirements, const Json& points);

} // namespace sinewright
