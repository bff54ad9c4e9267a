#pragma once

#include <cmath>
#include <cstdint>

namespace sinewright {

/// The unevaluated sum of two doubles: about 31 digits on every platform, which long double is not.
struct DoubleDouble {
    double high = 0;
    double low = 0;

    /// Exact.
    [[nodiscard]] static constexpr DoubleDouble sum(double a, double b) noexcept {
        const double total = a + b;
        const double ofB = total - a;
        return {total, (a - (total - ofB)) + (b - ofB)};
    }

    /// Exact.
    [[nodiscard]] static constexpr DoubleDouble of(std::int64_t whole) noexcept {
        const std::int64_t bottom = whole & 0xFFFFFFFF;
        return sum(static_cast<double>(whole - bottom), static_cast<double>(bottom));
    }

    friend constexpr DoubleDouble operator-(DoubleDouble a) noexcept { return {-a.high, -a.low}; }
    friend constexpr DoubleDouble operator+(DoubleDouble a, DoubleDouble b) noexcept {
        const DoubleDouble top = sum(a.high, b.high);
        return sum(top.high, top.low + (a.low + b.low));
    }
    friend constexpr DoubleDouble operator-(DoubleDouble a, DoubleDouble b) noexcept { return a + -b; }
    friend DoubleDouble operator*(DoubleDouble a, DoubleDouble b) noexcept {
        const double product = a.high * b.high;
        return sum(product, std::fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high));
    }
    friend DoubleDouble operator/(DoubleDouble a, DoubleDouble b) noexcept {
        const double quotient = a.high / b.high;
        return sum(quotient, (a - b * DoubleDouble{quotient}).high / b.high);
    }
    friend constexpr bool operator==(DoubleDouble, DoubleDouble) noexcept = default;
};

} // namespace sinewright
