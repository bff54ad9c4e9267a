#pragma once

#include "cli/Console.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace sinewright {

/// A limit on one figure of a JSON report, as in `sfdr_db>=120`. A list stands for its length, and `h3_dbc`
/// for the level of that entry of `harmonics`.
struct Requirement {
    std::string key;
    std::string relation;
    double limit = 0.0;
};

struct Verdict {
    Requirement requirement;
    std::optional<double> value; ///< A figure that could not be had misses its limit.
    bool met = false;

    /// Such as "sfdr_db >= 120: 131.204".
    [[nodiscard]] std::string text() const;
};

/// The figure that a requirement's key names, or null if the report has no such key.
[[nodiscard]] const Json* findFigure(const Json& report, std::string_view key);

/// Throws InputError.
[[nodiscard]] Requirement parseRequirement(std::string_view text);

/// Throws InputError for a key that is no figure of the report. Try it on a blank report before measuring.
[[nodiscard]] std::vector<Verdict> judge(std::span<const Requirement> requirements, const Json& report);

/// Adds `requirements` and `passed` to the report, if there are any.
void addVerdicts(Json& report, std::span<const Verdict> verdicts);

/// PASS or FAIL for each on standard output, or beside a JSON report only the misses, on standard error.
void printVerdicts(std::span<const Verdict> verdicts, bool json);

} // namespace sinewright
