#pragma once

#include "app/Rig.h"
#include "model/Reading.h"

namespace sinewright {

/// What the window's meters show, and how the devices are doing, as one line of JSON.
[[nodiscard]] std::string reportLine(const Reading& reading, const Setup& setup, const Rig& rig);

} // namespace sinewright
