#pragma once

#include "audio/Stream.h"

namespace sinewright {

/// How the system alters a running stream's samples on their way to or from the converter, or may.
[[nodiscard]] std::vector<std::string> pathWarnings(const Device& device, const StreamFormat& format);

} // namespace sinewright
