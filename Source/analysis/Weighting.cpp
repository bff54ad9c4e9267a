#include "analysis/Weighting.h"

namespace sinewright {
namespace {

constexpr double square(double x) {
    return x * x;
}

/// Four zeros at DC, and poles at the standard's frequencies in hertz.
constexpr double curveA(double hz) {
    const double f2 = square(hz);
    return square(square(f2)) / (square(f2 + square(20.598997)) * (f2 + square(107.65265)) *
                                 (f2 + square(737.86223)) * square(f2 + square(12194.217)));
}

/// The standard's passive network: a zero at DC over a sixth-order polynomial.
constexpr double curve468(double hz) {
    const double f2 = square(hz);
    const double real =
        ((-4.737338981378384e-24 * f2 + 2.043828333606125e-15) * f2 - 1.363894795463638e-7) * f2 + 1.0;
    const double imag =
        ((1.306612257412824e-19 * f2 - 2.118150887518656e-11) * f2 + 5.559488023498642e-4) * hz;
    return f2 / (square(real) + square(imag));
}

} // namespace

double weightingGain(Weighting weighting, double frequencyHz) noexcept {
    switch (weighting) {
    case Weighting::a:
        return curveA(frequencyHz) / curveA(1000.0);
    case Weighting::itu468:
        return curve468(frequencyHz) / curve468(1000.0);
    case Weighting::itu468At2k:
        return curve468(frequencyHz) / curve468(2000.0);
    case Weighting::none:
        break;
    }
    return 1.0;
}

} // namespace sinewright
