#pragma once

#include "app/DeviceManager.h"
#include "model/Reading.h"

namespace sinewright::app {

/// What the window's meters show, and how the devices are doing, for one line of JSON.
[[nodiscard]] measure::Figures reportLine(const model::Reading& reading, const model::Setup& setup,
                                          const DeviceManager& manager);

/// The same keys, for a finished capture or run to add its own to. A reader of the meters then finds all that
/// it looks for in every line.
[[nodiscard]] measure::Figures resultLine(const std::string& source, const model::Setup& setup,
                                          const DeviceManager& manager);

} // namespace sinewright::app
