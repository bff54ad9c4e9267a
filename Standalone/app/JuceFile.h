#pragma once

#include "platform/Path.h"

#include <juce_core/juce_core.h>

namespace sinewright::app {

[[nodiscard]] inline std::filesystem::path pathOf(const juce::File& file) {
    return platform::pathOf(file.getFullPathName().toStdString());
}

} // namespace sinewright::app
