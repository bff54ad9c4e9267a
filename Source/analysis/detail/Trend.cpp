#include "analysis/detail/Trend.h"

#include "vector/detail/RecordKernels.h"

#include <algorithm>
#include <array>

namespace sinewright {
namespace {

constexpr std::size_t blockSize = 256;
using Block = std::array<double, blockSize>;

/// The mean square of the polynomial of this degree over that of the one before.
double recurrence(std::size_t degree, std::size_t count) {
    const auto k = static_cast<double>(degree);
    const double share = k / static_cast<double>(count);
    return k * k * (1.0 - share * share) / (4.0 * k * k - 1.0);
}

/// Calls `use(first, k, values)` for each block of the record, with the polynomial of degree k + 1 there.
template <class Use>
void forEachPolynomial(std::size_t count, std::size_t degree, Use use) {
    const double step = 2.0 / static_cast<double>(count);
    for (std::size_t first = 0; first < count; first += blockSize) {
        Block x{};
        Block before{};
        for (std::size_t j = 0; j < blockSize; ++j)
            x[j] = (static_cast<double>(first + j) + 0.5) * step - 1.0;
        before.fill(1.0);
        Block now = x;
        for (std::size_t k = 0; k < degree; ++k) {
            use(first, k, std::span<const double>(now).first(std::min(blockSize, count - first)));
            const double factor = recurrence(k + 1, count);
            for (std::size_t j = 0; j < blockSize; ++j) {
                const double next = x[j] * now[j] - factor * before[j];
                before[j] = now[j];
                now[j] = next;
            }
        }
    }
}

} // namespace

Trend::Trend(std::span<const double> values, int degree) : weights_(static_cast<std::size_t>(degree)) {
    forEachPolynomial(values.size(), weights_.size(),
                      [&](std::size_t first, std::size_t k, std::span<const double> polynomial) {
                          weights_[k] += recordKernels().dot(polynomial, &values[first]);
                      });
    double meanSquare = 1.0;
    for (std::size_t k = 0; k < weights_.size(); ++k) {
        meanSquare *= recurrence(k + 1, values.size());
        weights_[k] /= meanSquare * static_cast<double>(values.size());
        power_ += weights_[k] * weights_[k] * meanSquare;
    }
}

void Trend::subtractFrom(std::span<double> values) const {
    forEachPolynomial(values.size(), weights_.size(),
                      [&](std::size_t first, std::size_t k, std::span<const double> polynomial) {
                          const double weight = weights_[k];
                          for (std::size_t j = 0; j < polynomial.size(); ++j)
                              values[first + j] -= weight * polynomial[j];
                      });
}

} // namespace sinewright
