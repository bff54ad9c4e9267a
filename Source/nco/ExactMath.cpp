#include "nco/ExactMath.h"

namespace sinewright {

DoubleDouble exactSine(Phase phase) noexcept {
    constexpr DoubleDouble radiansPerUnit{0x1.921fb54442d18p-62, 0x1.1a62633145c07p-116}; // pi / 2^63.
    const DoubleDouble x = DoubleDouble::of(phase.folded()) * radiansPerUnit;
    const DoubleDouble square = x * x;
    // Taylor's series, nested, and scaled by 11! so that nothing is divided until the end. From x^13 on,
    // the terms are small enough for plain doubles.
    double tail = 0;
    for (double power = 27; power > 11; power -= 2)
        tail = (tail - 1) * square.high / (power * (1 - power));
    DoubleDouble series = DoubleDouble::sum(1, -tail);
    double scale = 1;
    for (int power = 11; power > 1; power -= 2) {
        scale *= power * (power - 1);
        series = DoubleDouble{scale} - series * square;
    }
    return series * x / DoubleDouble{scale};
}

DoubleDouble exactExpm1(DoubleDouble x) noexcept {
    constexpr int halvings = 10;
    const DoubleDouble small = x * DoubleDouble{1.0 / (1 << halvings)};
    DoubleDouble result;
    for (int power = 16; power > 0; --power)
        result = (result + DoubleDouble{1}) * small / DoubleDouble{static_cast<double>(power)};
    for (int doubling = 0; doubling < halvings; ++doubling)
        result = result * (result + DoubleDouble{2});
    return result;
}

DoubleDouble exactLog(DoubleDouble x) noexcept {
    if (x.high < 1)
        return -exactLog(DoubleDouble{1} / x);
    const DoubleDouble guess{std::log(x.high)}; // One step of Newton's method doubles its digits.
    const DoubleDouble grown = exactExpm1(guess);
    return guess + (x - DoubleDouble{1} - grown) / (grown + DoubleDouble{1});
}

} // namespace sinewright
