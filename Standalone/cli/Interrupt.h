#pragma once

namespace sinewright {

/// From now on the first Ctrl-C, or a request to terminate, only sets interrupted(), so that a command can
/// fade out or keep what it has. A second Ctrl-C ends the program as usual.
void catchInterrupts() noexcept;

/// Any thread.
[[nodiscard]] bool interrupted() noexcept;

} // namespace sinewright
