#pragma once

#include "nco/DoubleDouble.h"

#include <cmath>

namespace sinewright {

/// A complex number in double-double. A fit in plain double would add as much error as a 320 dB tone has.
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
            const DoubleDouble factor = angle / DoubleDouble{1.0 * term};
            result = {DoubleDouble{1.0} - result.imag * factor, result.real * factor};
        }
        return result;
    }
};

} // namespace sinewright
