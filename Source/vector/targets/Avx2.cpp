#ifdef SINEWRIGHT_X86_KERNELS
#include "vector/detail/RecordKernelsFor.h"
#include "vector/targets/KernelsFor.h"
#include "vector/targets/XsimdLanes.h"

namespace sinewright {

Kernels avx2Kernels() noexcept {
    return KernelsFor<XsimdLanes<xsimd::fma3<xsimd::avx2>>>::table("avx2");
}

RecordKernels avx2RecordKernels() noexcept {
    return RecordKernelsFor<XsimdLanes<xsimd::fma3<xsimd::avx2>>>::table("avx2");
}

} // namespace sinewright
#endif
