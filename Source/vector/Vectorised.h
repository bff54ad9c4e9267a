#pragma once

#include "vector/Kernels.h"

namespace sinewright {

#if defined(__x86_64__) && (defined(__GNUC__) || defined(__clang__))
namespace detail {

// The loop is inlined here and so takes these instructions, while any copy that the linker shares stays
// plain.
template <class Loop>
[[gnu::flatten, gnu::target("avx2,fma")]] void withAvx2(Loop loop) noexcept {
    loop();
}
template <class Loop>
[[gnu::flatten, gnu::target("avx512f,avx512cd,avx512dq,avx512bw,avx512vl,fma")]] void
withAvx512(Loop loop) noexcept {
    loop();
}

} // namespace detail
#endif

/// Runs a loop of plain C++ as the compiler vectorises it for the target of kernels(). With contraction off,
/// it gives the same bits on each.
template <class Loop>
void vectorised(Loop loop) noexcept {
#if defined(__x86_64__) && (defined(__GNUC__) || defined(__clang__))
    const std::size_t lanes = kernels().lanes;
    if (lanes == 8)
        return detail::withAvx512(loop);
    if (lanes == 4)
        return detail::withAvx2(loop);
#endif
    loop();
}

} // namespace sinewright
