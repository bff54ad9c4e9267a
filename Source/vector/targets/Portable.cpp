#include "vector/detail/RecordKernelsFor.h"
#include "vector/targets/KernelsFor.h"

namespace sinewright {
namespace {

/// One lane of standard C++. It does not fuse, since a processor that needs it would do that in software.
struct PortableLanes {
    using Real = double;
    using Word = std::uint64_t;
    static constexpr std::size_t width = 1;
    static constexpr bool fused = false;

    static Real load(const double* from) noexcept { return *from; }
    static Word load(const std::int64_t* from) noexcept { return static_cast<Word>(*from); }
    static void store(Real x, double* to) noexcept { *to = x; }
    static Word abs(Word x) noexcept { return static_cast<std::int64_t>(x) < 0 ? 0 - x : x; }
    static Real abs(Real x) noexcept { return std::abs(x); }
    static Real max(Real a, Real b) noexcept { return a > b ? a : b; }
    static Real toReal(Word x) noexcept { return static_cast<double>(static_cast<std::int64_t>(x)); }
    static Real multiplyAdd(Real a, Real b, Real c) noexcept { return a * b + c; }
};

} // namespace

Kernels portableKernels() noexcept {
    return KernelsFor<PortableLanes>::table("portable");
}

RecordKernels portableRecordKernels() noexcept {
    return RecordKernelsFor<PortableLanes>::table("portable");
}

} // namespace sinewright
