#pragma once

#include "nco/DoubleDouble.h"

#include <cstddef>
#include <span>
#include <vector>

namespace sinewright {

/// One sinusoid of a model: cosine cos(wt) + sine sin(wt), with t counted from the record's middle.
struct Sinusoid {
    double multiple = 1.0; ///< Of the model's frequency.
    DoubleDouble cosine;
    DoubleDouble sine;

    [[nodiscard]] double amplitude() const noexcept { return std::hypot(cosine.high, sine.high); }

    /// The phase of amplitude sin(wt + phase) at the record's middle.
    [[nodiscard]] double phaseTurns() const noexcept;
};

/// An offset and sinusoids whose frequencies move together, as they do when one clock makes them all.
struct ToneModel {
    DoubleDouble cyclesPerSample;
    DoubleDouble offset;
    std::vector<Sinusoid> sinusoids;
};

/// Inner products of a signal with the model's basis: 1, then the cosine and sine of each sinusoid,
/// then the model's derivative with respect to the cycles in the record.
using BasisProducts = std::vector<double>;

/// What one Gauss-Newton step needs to know.
struct ModelError {
    double energy = 0.0;      ///< Sum of the squared residual.
    BasisProducts residual;   ///< The gradient.
    BasisProducts derivative; ///< The last row of the normal equations.
};

/// Writes samples minus model to `residual`, which may be `samples` itself. The model is evaluated
/// to about 2^-75 of its size, so the residual is the record's own error and none of ours.
/// With `weights`, one for each sample, the inner products are weighted; the energy never is.
/// `residual` may be empty, if only they are wanted.
ModelError subtractModel(const ToneModel& model, std::span<const double> samples, std::span<double> residual,
                         std::span<const double> weights = {});

/// The same inner products, sooner, with the model evaluated to only about 2^-48 of its size.
[[nodiscard]] ModelError roughErrorOf(const ToneModel& model, std::span<const double> samples);

/// The residual of subtractModel() to the bit, in less time, with no inner products.
void writeResidual(const ToneModel& model, std::span<const double> samples, std::span<double> residual);

/// The frequency from 0 to 1/2 at which a sinusoid of any frequency appears once sampled.
[[nodiscard]] inline double aliasOf(double cyclesPerSample) noexcept {
    return std::abs(cyclesPerSample - std::round(cyclesPerSample));
}

} // namespace sinewright
