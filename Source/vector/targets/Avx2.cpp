#ifdef SINEWRIGHT_X86_KERNELS
#include "vector/detail/RecordKernelsFor.h"
#include "vector/targets/KernelsFor.h"
#include "vector/targets/XsimdLanes.h"

namespace sinewright {
namespace {

struct Avx2Lanes : XsimdLanes<xsimd::fma3<xsimd::avx2>> {
    /// AVX2 has no such instruction, and xsimd 8's stand-in takes longer than the sine.
    /// Each half goes into the mantissa of a double of its weight, the top one offset by 2^63 to be unsigned.
    /// Taking off those weights and that offset is exact, so only the last sum rounds.
    static Real toReal(Word x) noexcept {
        const Real low =
            _mm256_castsi256_pd(_mm256_blend_epi32(x, _mm256_castpd_si256(Real(0x1p52)), 0b10101010));
        const Real high = Real(_mm256_castsi256_pd(_mm256_srli_epi64(x, 32))) ^ Real(0x1p84 + 0x1p63);
        return (high - Real(0x1p84 + 0x1p63 + 0x1p52)) + low;
    }

    static HalfWord topHalves(Word even, Word odd) noexcept {
        return _mm256_blend_epi32(_mm256_srli_epi64(even, 32), odd, 0b10101010);
    }
    using XsimdLanes::store;
    static void store(Single x, double* to) noexcept {
        store(Real(_mm256_cvtps_pd(_mm256_castps256_ps128(x))), to);
        store(Real(_mm256_cvtps_pd(_mm256_extractf128_ps(x, 1))), to + width);
    }
};

} // namespace

Kernels avx2Kernels() noexcept {
    return KernelsFor<Avx2Lanes>::table("avx2");
}

RecordKernels avx2RecordKernels() noexcept {
    return RecordKernelsFor<XsimdLanes<xsimd::fma3<xsimd::avx2>>>::table("avx2");
}

} // namespace sinewright
#endif
