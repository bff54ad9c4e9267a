#pragma once

#include <cstddef>

namespace sinewright {

/// The calls of operator new that this thread has made.
[[nodiscard]] std::size_t allocationsSoFar() noexcept;

template <class Work>
[[nodiscard]] std::size_t allocationsIn(Work work) {
    const std::size_t before = allocationsSoFar();
    work();
    return allocationsSoFar() - before;
}

} // namespace sinewright
