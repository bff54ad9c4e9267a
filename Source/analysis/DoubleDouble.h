#pragma once

#include <cmath>

namespace sinewright {

/// A number held as the sum of two doubles, good to about 106 bits on every platform.
/// A fit in plain double would add as much error as a 320 dB tone has.
struct DoubleDouble {
    double high = 0.0;
    double low = 0.0;

    /// The exact sum of two doubles (Knuth's two-sum).
    [[nodiscard]] static DoubleDouble sum(double a, double b) noexcept {
        const double rounded = a + b;
        const double shareOfB = rounded - a;
        return {rounded, (a - (rounded - shareOfB)) + (b - shareOfB)};
    }

    [[nodiscard]] DoubleDouble operator-() const noexcept { return {-high, -low}; }

    [[nodiscard]] friend DoubleDouble operator+(DoubleDouble a, DoubleDouble b) noexcept {
        const DoubleDouble highs = sum(a.high, b.high);
        return sum(highs.high, highs.low + (a.low + b.low));
    }

    [[nodiscard]] friend DoubleDouble operator-(DoubleDouble a, DoubleDouble b) noexcept { return a + -b; }

    [[nodiscard]] friend DoubleDouble operator*(DoubleDouble a, DoubleDouble b) noexcept {
        const double product = a.high * b.high;
        return sum(product, std::fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high));
    }

    [[nodiscard]] friend DoubleDouble operator/(DoubleDouble a, double b) noexcept {
        const double quotient = a.high / b;
        return sum(quotient, (std::fma(-quotient, b, a.high) + a.low) / b);
    }
};

/// A complex number in double-double.
struct Phasor {
    DoubleDouble real;
    DoubleDouble imag;

    [[nodiscard]] friend Phasor operator*(const Phasor& a, const Phasor& b) noexcept {
        return {a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real};
    }

    /// exp(2 pi i turns), by Taylor's series on the nearest half turn either way.
    [[nodiscard]] static Phasor ofTurns(DoubleDouble turns) noexcept {
        constexpr DoubleDouble twoPi{0x1.921fb54442d18p+2, 0x1.1a62633145c07p-52};
        constexpr int terms = 46; // pi^46 / 46! is under 2^-115.
        const DoubleDouble angle = (turns - DoubleDouble{std::round(turns.high)}) * twoPi;
        Phasor result{{1.0}, {}};
        for (int term = terms; term > 0; --term) {
            const DoubleDouble factor = angle / term;
            result = {DoubleDouble{1.0} - result.imag * factor, result.real * factor};
        }
        return result;
    }
};

} // namespace sinewright
