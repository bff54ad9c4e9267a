#ifdef SINEWRIGHT_X86_KERNELS
#include "vector/detail/RecordKernelsFor.h"
#include "vector/targets/KernelsFor.h"
#include "vector/targets/XsimdLanes.h"

namespace sinewright {
namespace {

struct Avx512Lanes : XsimdLanes<xsimd::avx512dq> {
    // xsimd 8 rounds twice here.
    static Real multiplyAdd(Real a, Real b, Real c) noexcept { return _mm512_fmadd_pd(a, b, c); }
};

} // namespace

Kernels avx512Kernels() noexcept {
    return KernelsFor<Avx512Lanes>::table("avx512");
}

RecordKernels avx512RecordKernels() noexcept {
    return RecordKernelsFor<Avx512Lanes>::table("avx512");
}

} // namespace sinewright
#endif
