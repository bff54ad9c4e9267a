#include "vector/Kernels.h"

#include <algorithm>
#include <cstdlib>
#include <vector>

namespace sinewright {

// Each is in a file of its own under targets/, compiled for that instruction set.
Kernels avx512Kernels() noexcept;
Kernels avx2Kernels() noexcept;
Kernels neonKernels() noexcept;
Kernels portableKernels() noexcept;

std::span<const Kernels> availableKernels() noexcept {
    static const std::vector<Kernels> available = [] {
        std::vector<Kernels> found;
#if defined(SINEWRIGHT_X86_KERNELS)
        __builtin_cpu_init();
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
            __builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512vl") &&
            __builtin_cpu_supports("avx512bw"))
            found.push_back(avx512Kernels());
        if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
            found.push_back(avx2Kernels());
#elif defined(__aarch64__)
        found.push_back(neonKernels());
#endif
        found.push_back(portableKernels());
        return found;
    }();
    return available;
}

const Kernels& kernels() noexcept {
    static const Kernels* const chosen = [] {
        const std::span<const Kernels> all = availableKernels();
        const char* const wanted = std::getenv("SINEWRIGHT_VECTOR");
        const auto named = std::ranges::find(all, wanted != nullptr ? wanted : "", &Kernels::name);
        return named == all.end() ? all.data() : &*named;
    }();
    return *chosen;
}

} // namespace sinewright
