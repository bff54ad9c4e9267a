#include "platform/LargePages.h"

namespace sinewright::platform {

// Windows gives large pages only to a user with the right to lock memory, and never for memory already
// allocated.
void preferLargePages(std::span<std::byte> /*untouched*/) noexcept {}

} // namespace sinewright::platform
