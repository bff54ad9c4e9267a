#pragma once

#include <cstddef>

namespace sinewright {

/// Whether this build can count; a sanitizer has its own allocator.
[[nodiscard]] bool canWatchCalls() noexcept;

/// The calls that this thread has made to the C library's allocator and to its mutexes, from any code.
[[nodiscard]] std::size_t blockingCallsSoFar() noexcept;

} // namespace sinewright
