#ifdef __aarch64__
#include "vector/detail/RecordKernelsFor.h"
#include "vector/targets/KernelsFor.h"
#include "vector/targets/XsimdLanes.h"

namespace sinewright {

Kernels neonKernels() noexcept {
    return KernelsFor<XsimdLanes<xsimd::neon64>>::table("neon");
}

RecordKernels neonRecordKernels() noexcept {
    return RecordKernelsFor<XsimdLanes<xsimd::neon64>>::table("neon");
}

} // namespace sinewright
#endif
