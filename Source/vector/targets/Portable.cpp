#include "vector/detail/RecordKernelsFor.h"
#include "vector/targets/KernelsFor.h"

#include <algorithm>

namespace sinewright {
namespace {

/// One lane of standard C++. It does not fuse, since a processor that needs it would do that in software.
struct PortableLanes {
    using Real = double;
    using Word = std::uint64_t;
    using Single = float;
    using HalfWord = std::uint32_t;
    static constexpr std::size_t width = 1, singleWidth = 1;
    static constexpr bool fused = false;

    static Real load(const double* from) noexcept { return *from; }
    static Word load(const std::int64_t* from) noexcept { return static_cast<Word>(*from); }
    static void store(Real x, double* to) noexcept { *to = x; }
    static Word abs(Word x) noexcept { return static_cast<std::int64_t>(x) < 0 ? 0 - x : x; }
    static Real abs(Real x) noexcept { return std::abs(x); }
    static Real max(Real a, Real b) noexcept { return a > b ? a : b; }
    static Real toReal(Word x) noexcept { return static_cast<double>(static_cast<std::int64_t>(x)); }
    static Real multiplyAdd(Real a, Real b, Real c) noexcept { return a * b + c; }
    static Real negatedWith(Real x, Word sign) noexcept {
        return static_cast<std::int64_t>(sign) < 0 ? -x : x;
    }

    static HalfWord topHalves(Word even, Word /*odd*/) noexcept { return static_cast<HalfWord>(even >> 32U); }
    static HalfWord abs(HalfWord x) noexcept { return static_cast<std::int32_t>(x) < 0 ? 0 - x : x; }
    static Single toSingle(HalfWord x) noexcept { return static_cast<float>(static_cast<std::int32_t>(x)); }
    static Single withinUnit(Single x) noexcept { return std::clamp(x, -1.0F, 1.0F); }
    static void store(Single x, double* to) noexcept { *to = x; }
};

} // namespace

Kernels portableKernels() noexcept {
    return KernelsFor<PortableLanes>::table("portable");
}

RecordKernels portableRecordKernels() noexcept {
    return RecordKernelsFor<PortableLanes>::table("portable");
}

} // namespace sinewright
