#pragma once

#include "text/SettingsFile.h"

#include <filesystem>

namespace sinewright::files {

/// Whether a file's bytes begin as text does, in any encoding that we read.
[[nodiscard]] bool isText(std::string_view bytes);

/// The lines of a settings file on disk. Throws InputError, naming the file.
[[nodiscard]] std::vector<SettingLine> readSettingsFile(const std::filesystem::path& path);

/// Whether a value of `mute` is on or off, for the whole output, and not a list of channels. `1` is a
/// channel.
[[nodiscard]] bool mutesAllOrNone(std::string_view value);

} // namespace sinewright::files
