#include "signals/Sweep.h"

#include "nco/ExactMath.h"

namespace sinewright {
namespace {

DoubleDouble wide(std::uint64_t whole) noexcept {
    return DoubleDouble::of(static_cast<std::int64_t>(whole));
}

/// e^(a + b) - 1, from e^a - 1 and e^b - 1.
DoubleDouble compound(DoubleDouble a, DoubleDouble b) noexcept {
    return a + b + a * b;
}

} // namespace

void SweepPhase::set(const Sweep& sweep) noexcept {
    *this = {};
    length_ = sweep.length;
    logarithmic_ = sweep.logarithmic && sweep.from != sweep.to;
    start_ = wide(sweep.from.bits) * DoubleDouble{0x1p-64};
    const DoubleDouble end = wide(sweep.to.bits) * DoubleDouble{0x1p-64};
    slope_ = (logarithmic_ ? exactLog(end / start_) : (end - start_) * DoubleDouble{0.5}) / wide(length_);
    if (logarithmic_) {
        startOverSlope_ = start_ / slope_;
        const DoubleDouble oneSample = exactExpm1(slope_);
        for (std::size_t sample = 1; sample < stride && sample <= length_; ++sample)
            fine_[sample] = compound(fine_[sample - 1], oneSample);
    }
    wholeSweep_ = withinSweep(length_);
}

Phase SweepPhase::withinSweep(std::uint64_t sample) noexcept {
    if (!logarithmic_)
        return Phase::fromTurns((start_ + slope_ * wide(sample)) * wide(sample));
    if (const std::uint64_t anchor = sample - sample % stride; anchor != coarseAt_) {
        coarseAt_ = anchor;
        coarse_ = exactExpm1(slope_ * wide(anchor));
    }
    return Phase::fromTurns(startOverSlope_ * compound(coarse_, fine_[sample % stride]));
}

Phase SweepPhase::at(std::uint64_t position) noexcept {
    return wholeSweep_ * (position / length_) + withinSweep(position % length_);
}

} // namespace sinewright
