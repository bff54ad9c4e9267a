#pragma once

#include "requests/Arguments.h"
#include "settings/Settings.h"

namespace sinewright::requests {

/// An option for each setting that is a flag, with these defaults in its help.
[[nodiscard]] std::vector<Option> signalOptions(const Settings& defaults);

/// Those of them that are named, under one heading.
[[nodiscard]] std::vector<Option>
signalOptions(const Settings& defaults, std::span<const std::string_view> names, const std::string& group);

/// The defaults, overlaid with what was given.
[[nodiscard]] Settings readSignal(const Arguments& arguments, Settings defaults);

} // namespace sinewright::requests
