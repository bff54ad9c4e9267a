#ifdef __aarch64__
#include "vector/detail/RecordKernelsFor.h"
#include "vector/targets/KernelsFor.h"
#include "vector/targets/XsimdLanes.h"

namespace sinewright {
namespace {

struct NeonLanes : XsimdLanes<xsimd::neon64> {
    static HalfWord topHalves(Word even, Word odd) noexcept {
        return vtrn2q_s32(vreinterpretq_s32_s64(even), vreinterpretq_s32_s64(odd));
    }
    using XsimdLanes::store;
    static void store(Single x, double* to) noexcept {
        store(Real(vcvt_f64_f32(vget_low_f32(x))), to);
        store(Real(vcvt_high_f64_f32(x)), to + width);
    }
};

} // namespace

Kernels neonKernels() noexcept {
    return KernelsFor<NeonLanes>::table("neon");
}

RecordKernels neonRecordKernels() noexcept {
    return RecordKernelsFor<XsimdLanes<xsimd::neon64>>::table("neon");
}

} // namespace sinewright
#endif
