#pragma once

#include "algorithms/Algorithm.h"
#include "algorithms/derived/NarrowMinimaxCoefficients.h"

#include <algorithm>

namespace sinewright {

/// Butler's chain with every operation in `Real`: 32 phase bits, range reduction, Horner's rule with no fused
/// steps, and saturation, since rounding can carry a sample near the peak past full scale. Thread-safe.
template <class Real>
[[nodiscard]] double narrowMinimax(Phase phase, std::span<const std::array<double, 8>> byOrder,
                                   int order) noexcept {
    const std::array<double, 8>& coefficients = byOrder[order / 2 - 1];
    const auto folded = static_cast<std::int32_t>(phase.truncated(32).folded() >> 32);
    const auto x = static_cast<Real>(folded * 0x1p-30);
    const Real square = x * x;
    auto sum = static_cast<Real>(coefficients[order / 2]);
#pragma GCC unroll 8
    for (int term = order / 2; term > 0; --term)
        sum = sum * square + static_cast<Real>(coefficients[term - 1]);
    return std::clamp(static_cast<double>(sum * x), -1.0, 1.0);
}

} // namespace sinewright
