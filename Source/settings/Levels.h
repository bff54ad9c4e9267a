#pragma once

#include "nco/Decibels.h"
#include "settings/Settings.h"

namespace sinewright {

inline constexpr double quietestDbfs = -400;

/// The level that was asked for; empty for a voltage with no full scale to compare it with.
[[nodiscard]] inline std::optional<double> levelDbfs(const Settings& settings) noexcept {
    if (!settings.level.isVoltage())
        return settings.level.value;
    if (!settings.fullScale)
        return std::nullopt;
    const double decibels = decibelsOf(settings.level.voltsRms() / settings.fullScale->voltsRms());
    return std::abs(decibels) < 1e-12 ? 0 : decibels; // Full scale, said in another unit.
}

} // namespace sinewright
