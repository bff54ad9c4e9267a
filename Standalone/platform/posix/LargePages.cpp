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
    if (std::align(page, page, first, size) != nullptr)
        ::madvise(first, size / page * page, MADV_HUGEPAGE);
#endif
}

} // namespace sinewright::platform
