#pragma once

#include "text/SettingsFile.h"

#include <span>

namespace sinewright::model {

/// A factory preset: what differs from the defaults, and what it is for.
struct Preset {
    std::string_view name;
    std::string_view purpose;
    std::string_view text; ///< As in a settings file.

    [[nodiscard]] std::vector<SettingLine> lines() const { return parseSettingsFile(text); }
};

[[nodiscard]] std::span<const Preset> presets();

} // namespace sinewright::model
