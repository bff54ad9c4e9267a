#ifdef SINEWRIGHT_X86_KERNELS
#include "vector/detail/RecordKernelsFor.h"
#include "vector/targets/KernelsFor.h"
#include "vector/targets/XsimdLanes.h"

namespace sinewright {
namespace {

struct Avx512Lanes : XsimdLanes<xsimd::avx512dq> {
    // xsimd 8 rounds twice here.
    static Real multiplyAdd(Real a, Real b, Real c) noexcept { return _mm512_fmadd_pd(a, b, c); }

    static HalfWord topHalves(Word even, Word odd) noexcept {
        return _mm512_mask_shuffle_epi32(odd, 0x5555, even, _MM_PERM_CDAB);
    }
    static Single withinUnit(Single x) noexcept {
        constexpr int smallerWithFirstSign = 0b0010;
        return _mm512_range_ps(x, Single(1.0F), smallerWithFirstSign);
    }
    using XsimdLanes::store;
    static void store(Single x, double* to) noexcept {
        store(Real(_mm512_cvtps_pd(_mm512_castps512_ps256(x))), to);
        store(Real(_mm512_cvtps_pd(_mm512_extractf32x8_ps(x, 1))), to + width);
    }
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
