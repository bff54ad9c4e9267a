#pragma once

#include "cli/Console.h"
#include "cli/compare/Listening.h"

namespace sinewright {

/// Measured contenders, and the file to listen to if one was written.
struct Comparison {
    std::vector<Contender> contenders;
    std::optional<Listening> listening;
    std::string listeningPath;
};

/// The tone and the record, on one line.
[[nodiscard]] std::string conditionsOf(const Comparison& comparison);

[[nodiscard]] std::string textOf(const Comparison& comparison);
[[nodiscard]] Json jsonOf(const Comparison& comparison);

} // namespace sinewright
