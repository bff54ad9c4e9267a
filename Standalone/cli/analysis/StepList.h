#pragma once

#include "cli/Command.h"
#include "settings/Settings.h"

namespace sinewright {

inline constexpr int maxSteps = 1000;

/// The values that --levels or --frequencies steps through, in the order given.
struct StepList {
    std::vector<Level> levels;
    std::vector<Decimal> frequencies; ///< Only one of the two has any.

    /// `settings` gives the full scale for a voltage. Throws InputError.
    [[nodiscard]] static StepList of(const Arguments& arguments, const Settings& settings);

    [[nodiscard]] bool byLevel() const noexcept { return !levels.empty(); }
    [[nodiscard]] std::size_t size() const noexcept { return levels.size() + frequencies.size(); }

    /// The settings, at one of the steps.
    [[nodiscard]] Settings at(std::size_t step, Settings settings) const;
};

} // namespace sinewright
