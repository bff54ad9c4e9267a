#include "platform/LargePages.h"

#include <sys/mman.h>
#include <unistd.h>

#include <memory>

namespace sinewright::platform {

void preferLargePages([[maybe_unused]] std::span<std::byte> untouched) noexcept {
#ifdef MADV_HUGEPAGE
    const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
    void* first = untouched.data();
    std::size_t size = untouched.size();
    if (std::align(page, page, first, size) == nullptr)
        return;
    ::madvise(first, size / page * page, MADV_HUGEPAGE);
#ifdef MADV_POPULATE_WRITE
    // What lies before the first large page gets small ones, which cost less when they come all at once.
    constexpr std::size_t largePage = std::size_t{2} << 20U;
    void* whole = first;
    if (std::size_t rest = size; std::align(largePage, largePage, whole, rest) != nullptr)
        ::madvise(first, size - rest, MADV_POPULATE_WRITE);
#endif
#endif
}

} // namespace sinewright::platform
