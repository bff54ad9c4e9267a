#pragma once

#include <cstddef>
#include <span>

namespace sinewright::platform {

/// Asks that this memory, which is about to be filled, be given in large pages. The system may ignore that.
void preferLargePages(std::span<std::byte> untouched) noexcept;

} // namespace sinewright::platform
