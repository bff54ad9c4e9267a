#include "analysis/detail/LargeBuffers.h"

#include <atomic>

namespace sinewright {
namespace {

std::atomic<PageAdviser> pageAdviser = nullptr;

} // namespace

void setPageAdviser(PageAdviser adviser) noexcept {
    pageAdviser = adviser;
}

void makeRoom(std::vector<double>& buffer, std::size_t count) {
    if (buffer.capacity() >= count)
        return;
    buffer = std::vector<double>();
    constexpr std::size_t inLargePage = largePageBytes / sizeof(double);
    const PageAdviser advise = pageAdviser;
    if (advise == nullptr || count < inLargePage) {
        buffer.reserve(count);
        return;
    }
    // With a page to spare, the last values too lie in a whole one.
    buffer.reserve(count + inLargePage);
    advise(std::as_writable_bytes(std::span(buffer.data(), buffer.capacity())));
}

} // namespace sinewright
