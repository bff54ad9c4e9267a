#pragma once

#include <stdexcept>

namespace sinewright {

/// A bad argument or unreadable input. The message is one line that names the cause and what is allowed.
struct InputError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A device or write fault. The message is one line that names the cause.
struct IoError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

} // namespace sinewright
