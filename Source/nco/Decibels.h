#pragma once

#include <cmath>

namespace sinewright {

[[nodiscard]] inline double amplitudeOf(double decibels) noexcept {
    return std::pow(10.0, decibels / 20);
}
[[nodiscard]] inline double decibelsOf(double amplitude) noexcept {
    return 20 * std::log10(amplitude);
}

} // namespace sinewright
