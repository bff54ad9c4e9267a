#pragma once

#include "nco/DoubleDouble.h"

#include <bit>

namespace sinewright {

/// The SHARC's 40-bit float: every result is correctly rounded to a 32-bit mantissa, with halves going to
/// even. Its 8-bit exponent is left out, since a sine never comes near the ends of it. Any thread.
class Float40 {
public:
    explicit Float40(double exact) noexcept : Float40(exact, [] { return 0.0; }) {}
    explicit operator double() const noexcept { return value_; }

    friend Float40 operator+(Float40 a, Float40 b) noexcept {
        return {a.value_ + b.value_, [=] { return DoubleDouble::sum(a.value_, b.value_).low; }};
    }
    friend Float40 operator*(Float40 a, Float40 b) noexcept {
        const double product = a.value_ * b.value_;
        return {product, [=] { return std::fma(a.value_, b.value_, -product); }};
    }

private:
    /// Rounds nearest + lost(). What the double lost matters only if it lies half-way between two results.
    template <class Lost>
    Float40(double nearest, Lost lost) noexcept {
        constexpr std::uint64_t unit = std::uint64_t{1} << (53U - 32U);
        auto bits = std::bit_cast<std::uint64_t>(nearest);
        if (bits % unit == unit / 2) [[unlikely]] {
            const double rest = lost();
            const bool outwards = rest == 0 ? (bits & unit) != 0 : (rest < 0) == (nearest < 0);
            bits -= outwards ? 0 : 1;
        }
        value_ = std::bit_cast<double>((bits + unit / 2) / unit * unit);
    }

    double value_ = 0;
};

} // namespace sinewright
