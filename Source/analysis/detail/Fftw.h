#pragma once

#include <fftw3.h>

#include <complex>
#include <cstddef>
#include <memory>
#include <mutex>
#include <new>

// What it takes to use FFTW safely.
namespace sinewright {

struct FftwRelease {
    void operator()(void* memory) const { fftw_free(memory); }
    void operator()(fftw_plan finished) const { fftw_destroy_plan(finished); }
};

using FftwPlan = std::unique_ptr<fftw_plan_s, FftwRelease>;

template <class Value>
using FftwArray = std::unique_ptr<Value, FftwRelease>;

/// Zeros, aligned as FFTW likes them. Throws std::bad_alloc.
template <class Value>
[[nodiscard]] FftwArray<Value> fftwArray(std::size_t count) {
    FftwArray<Value> array(static_cast<Value*>(fftw_malloc(count * sizeof(Value))));
    if (!array)
        throw std::bad_alloc();
    std::uninitialized_value_construct_n(array.get(), count);
    return array;
}

/// FFTW's complex number is a pair of doubles, as the standard's is.
[[nodiscard]] inline fftw_complex* forFftw(void* pairs) noexcept {
    return static_cast<fftw_complex*>(pairs);
}

// FFTW aborts the process when one of its own allocations fails. So we first ask for more than it will, and
// give that back. The sizes cover FFTW 3.3.10 with FFTW_ESTIMATE, at lengths with no prime factor above five.

/// Throws std::bad_alloc unless this many bytes can be had now.
inline void checkMemoryForFftw(std::size_t bytes) {
    constexpr std::size_t forThePlannersTables = std::size_t{4} << 20U; // They take under 1 MiB.
    void* const trial = fftw_malloc(bytes + forThePlannersTables);
    if (trial == nullptr)
        throw std::bad_alloc();
    fftw_free(trial);
}

/// Before planning a transform of this many doubles, whose twiddle factors take up to 1.2 times as much.
inline void prepareToPlan(std::size_t doubles) {
    // The planner is global to the process, and a host's other plugins may use it too.
    static std::once_flag once;
    std::call_once(once, fftw_make_planner_thread_safe);
    checkMemoryForFftw(doubles * sizeof(double) * 3 / 2);
}

/// Before running one, whose buffers take a few percent as much.
inline void checkMemoryToTransform(std::size_t doubles) {
    checkMemoryForFftw(doubles * sizeof(double) / 2);
}

} // namespace sinewright
