#pragma once

#include "analysis/Histogram.h"
#include "cli/analysis/AnalysisRequest.h"

#include <utility>

namespace sinewright {

using NamedValues = std::vector<std::pair<std::string, std::string>>;

/// A measured tone, and all that a report on it tells.
struct ToneReport {
    std::string title;
    Capture capture;
    AnalysisOptions options;
    Analysis analysis; ///< With no known rate, its hertz are cycles a sample.
    std::optional<Linearity> linearity;
    std::optional<double> playedHz; ///< If we played the tone ourselves.

    [[nodiscard]] std::vector<std::string> warnings() const;

    /// How much faster the player's clock runs than the recorder's.
    [[nodiscard]] std::optional<double> clockOffsetPpm() const;
};

/// Analyses a capture as asked. Throws InputError.
[[nodiscard]] ToneReport reportOn(std::string title, Capture capture, const AnalysisRequest& request);

/// Refuses a --require for a figure that such a report will not have, before any time is spent.
void checkRequirements(const AnalysisRequest& request, bool played);

[[nodiscard]] Json jsonOf(const ToneReport& report);
[[nodiscard]] std::string textOf(const ToneReport& report);

/// The method, band and part that were measured, on one line.
[[nodiscard]] std::string conditionsOf(const ToneReport& report);

/// The main figures with their units, for a table.
[[nodiscard]] NamedValues figuresOf(const ToneReport& report);

/// Draws any plot, prints the warnings and the report, and judges it. `more` adds keys to the JSON.
ExitCode present(const ToneReport& report, const AnalysisRequest& request, const Json& more);

} // namespace sinewright
