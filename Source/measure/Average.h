#pragma once

#include "measure/Reading.h"

namespace sinewright::measure {

/// The mean of readings of one steady signal, from records that do not overlap. Every level, ratio and bin is
/// averaged as a power, so noise reads true and only its spread falls. A cross-spectrum's noise is averaged
/// with its sign, and so converges as that of one long record would.
class Average {
public:
    /// Past `most` readings the oldest fade out: each new one then has a weight of 1 / `most`.
    explicit Average(std::uint64_t most = UINT64_MAX) : most_(most) {}

    /// A reading that has a fault, or is of another signal, level or length, is not hidden among the others:
    /// the average starts afresh with it. So it does with each sweep.
    void add(Reading next);

    /// How many are in the mean, up to `most`.
    [[nodiscard]] std::uint64_t count() const noexcept { return count_; }
    /// There must be one. Its samples, residual, phases and warnings are the newest reading's.
    [[nodiscard]] const Reading& mean() const noexcept { return mean_; }

private:
    std::uint64_t most_;
    std::uint64_t count_ = 0;
    Reading mean_;
};

} // namespace sinewright::measure
