#pragma once

#include "nco/DoubleDouble.h"

#include <bit>

namespace sinewright {

/// The SHARC's 40-bit float: every result is correctly rounded to a 32-bit mantissa, with halves going to
/// even. Its 8-bit exponent is left out, since a sine never comes near the ends of it. Thread-safe.
class Float40 {
public:
    explicit Float40(double exact) noexcept : Float40(DoubleDouble{exact}) {}
    explicit operator double() const noexcept { return value_; }

    friend Float40 operator+(Float40 a, Float40 b) noexcept {
        return Float40(DoubleDouble::sum(a.value_, b.value_));
    }
    friend Float40 operator*(Float40 a, Float40 b) noexcept {
        // The top 16 bits of one mantissa, or the other 16, times all of the other is exact in a double.
        const auto top = std::bit_cast<double>(std::bit_cast<std::uint64_t>(a.value_) & ~((unit << 16U) - 1));
        const double large = top * b.value_;
        const double small = (a.value_ - top) * b.value_;
        const double product = large + small;
        return Float40(DoubleDouble{product, small - (product - large)});
    }

private:
    /// The last bit of the mantissa, among a double's bits.
    static constexpr std::uint64_t unit = std::uint64_t{1} << (53U - 32U);

    /// The low part matters only if the high part lies half-way between two results.
    explicit Float40(DoubleDouble exact) noexcept {
        const auto bits = std::bit_cast<std::uint64_t>(exact.high);
        const std::uint64_t sameSign = ~(bits ^ std::bit_cast<std::uint64_t>(exact.low)) >> 63U;
        const std::uint64_t outwards = exact.low != 0 ? sameSign : bits / unit % 2;
        value_ = std::bit_cast<double>((bits + unit / 2 - 1 + outwards) / unit * unit);
    }

    double value_ = 0;
};

} // namespace sinewright
