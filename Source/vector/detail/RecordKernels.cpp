#include "vector/detail/RecordKernels.h"

#include "vector/Kernels.h"

#include <vector>

namespace sinewright {

// Each is in its target's file, and may be called only on a processor that has that instruction set.
RecordKernels avx512RecordKernels() noexcept;
RecordKernels avx2RecordKernels() noexcept;
RecordKernels neonRecordKernels() noexcept;
RecordKernels portableRecordKernels() noexcept;

namespace {

RecordKernels recordKernelsFor([[maybe_unused]] const Kernels& target) noexcept {
#if defined(SINEWRIGHT_X86_KERNELS)
    if (target.name == "avx512")
        return avx512RecordKernels();
    if (target.name == "avx2")
        return avx2RecordKernels();
#elif defined(__aarch64__)
    if (target.name == "neon")
        return neonRecordKernels();
#endif
    return portableRecordKernels();
}

} // namespace

std::span<const RecordKernels> availableRecordKernels() noexcept {
    static const std::vector<RecordKernels> available = [] {
        std::vector<RecordKernels> found;
        for (const Kernels& target : availableKernels())
            found.push_back(recordKernelsFor(target));
        return found;
    }();
    return available;
}

const RecordKernels& recordKernels() noexcept {
    static const RecordKernels chosen = recordKernelsFor(kernels());
    return chosen;
}

} // namespace sinewright
