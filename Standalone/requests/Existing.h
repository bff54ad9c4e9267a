#pragma once

#include "files/AtomicFile.h"
#include "requests/Arguments.h"

namespace sinewright::requests {

/// Whether --force lets a file be replaced.
[[nodiscard]] inline files::Existing existingOf(const Arguments& arguments) {
    return arguments.isOn("force") ? files::Existing::replace : files::Existing::refuse;
}

} // namespace sinewright::requests
