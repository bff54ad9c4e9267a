#pragma once

#include "text/SettingsFile.h"

#include <filesystem>

namespace sinewright {

/// The lines of a settings file on disk. Throws InputError, naming the file.
[[nodiscard]] std::vector<SettingLine> readSettingsFile(const std::filesystem::path& path);

} // namespace sinewright
