#pragma once

#include <filesystem>

namespace sinewright::requests {

/// Whether a file is meant as settings, even faulty ones, and not as a capture. It goes by what the file
/// holds, and by the ending `.conf` only where that is too little to tell.
[[nodiscard]] bool holdsSettings(const std::filesystem::path& path);

} // namespace sinewright::requests
