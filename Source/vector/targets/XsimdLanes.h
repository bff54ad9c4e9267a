#pragma once

#include <xsimd/xsimd.hpp>

namespace sinewright {

/// What KernelsFor needs of a vector target, by way of xsimd.
template <class Architecture>
struct XsimdLanes {
    using Real = xsimd::batch<double, Architecture>;
    using Word = xsimd::batch<std::int64_t, Architecture>;
    using Single = xsimd::batch<float, Architecture>;
    using HalfWord = xsimd::batch<std::int32_t, Architecture>;
    static constexpr std::size_t width = Real::size, singleWidth = Single::size;
    static constexpr bool fused = true;

    static Real load(const double* from) noexcept { return Real::load_unaligned(from); }
    static Word load(const std::int64_t* from) noexcept { return Word::load_unaligned(from); }
    static void store(Real x, double* to) noexcept { x.store_unaligned(to); }
    static Word abs(Word x) noexcept { return xsimd::abs(x); }
    static Real abs(Real x) noexcept { return xsimd::abs(x); }
    static Real max(Real a, Real b) noexcept { return xsimd::max(a, b); }
    static Real toReal(Word x) noexcept { return xsimd::batch_cast<double>(x); }
    static Real multiplyAdd(Real a, Real b, Real c) noexcept { return xsimd::fma(a, b, c); }
    /// x, negated where `sign` is negative.
    static Real negatedWith(Real x, Word sign) noexcept {
        return x ^ (xsimd::bitwise_cast<Real>(sign) & Real(-0.0));
    }

    static HalfWord abs(HalfWord x) noexcept { return xsimd::abs(x); }
    static Single toSingle(HalfWord x) noexcept { return xsimd::batch_cast<float>(x); }
    static Single withinUnit(Single x) noexcept {
        return xsimd::min(xsimd::max(x, Single(-1.0F)), Single(1.0F));
    }
};

} // namespace sinewright
