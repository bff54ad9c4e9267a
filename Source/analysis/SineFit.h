#pragma once

#include "analysis/ToneModel.h"

#include <span>
#include <vector>

namespace sinewright {

struct Peak;

/// A model of a record, and what the model leaves unexplained.
struct SineFit {
    ToneModel model;
    std::vector<double> residual;
    double residualPower = 0.0; ///< Mean square.

    /// Mean square of one of the model's sinusoids. Within half a bin of half the rate only one phase
    /// of a sinusoid shows, so there it is the power that the record really holds.
    [[nodiscard]] double powerOf(const Sinusoid& sinusoid) const noexcept;
};

/// A model to start a fit from: sinusoids at these multiples of a frequency that is right to a third
/// of a bin. They must lie a bin or more from DC and from each other, after aliasing.
[[nodiscard]] ToneModel startingModel(double cyclesPerSample, std::span<const double> multiples);

/// Least squares by Gauss-Newton over the offset, the frequency and every sinusoid's amplitude and
/// phase. With one sinusoid this is the four-parameter fit of IEEE 1241.
[[nodiscard]] SineFit fitSines(std::span<const double> samples, ToneModel start, int maxSteps = 24);

/// The four-parameter fit, from a frequency that is right to a third of a bin.
[[nodiscard]] SineFit fitSine(std::span<const double> samples, double cyclesPerSample, int maxSteps = 24);

/// That fit's frequency, after aliasing, and its powerOf(), in double precision and with no residual.
[[nodiscard]] Peak fitPeak(std::span<const double> samples, double cyclesPerSample, int maxSteps);

/// Least squares with the model's frequency held: the three-parameter fit, for one sinusoid.
[[nodiscard]] SineFit fitAtFrequency(std::span<const double> samples, ToneModel start);

/// A model of one sinusoid, with those of its harmonics added that a record of this length can part.
[[nodiscard]] ToneModel withHarmonics(ToneModel model, int highestOrder, std::size_t samples);

/// Fits the fundamental together with its harmonics, so that in a record of a few cycles neither pulls
/// on the other. An order that aliases to within a bin of DC or of a lower order is left out.
[[nodiscard]] SineFit fitHarmonics(std::span<const double> samples, double cyclesPerSample, int highestOrder);

/// The same, with the residual written over `storage`. Memory that is fresh costs more than the fit.
[[nodiscard]] SineFit fitHarmonics(std::span<const double> samples, double cyclesPerSample, int highestOrder,
                                   std::vector<double> storage);

/// Improves a fit by least squares weighted with the steep window. That is noisier, but nothing more than
/// a few bins from a sinusoid can pull on it.
[[nodiscard]] SineFit refitWindowed(std::span<const double> samples, SineFit fit);

} // namespace sinewright
