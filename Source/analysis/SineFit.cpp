#include "analysis/SineFit.h"

#include "analysis/PowerSpectrum.h"
#include "analysis/detail/Fourier.h"
#include "analysis/detail/LargeBuffers.h"
#include "analysis/detail/Windowing.h"

#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>
#include <utility>

namespace sinewright {
namespace {

/// The lower triangle of a symmetric matrix, row by row.
using LowerTriangle = std::vector<std::vector<double>>;

/// The sum of cos(2 pi frequency t) over a record centred on t = 0 (Dirichlet's kernel).
double cosineSum(double frequency, std::size_t count) {
    const double whole = std::round(frequency);
    const double angle = std::numbers::pi * (frequency - whole);
    const auto n = static_cast<double>(count);
    const double sign = count % 2 == 0 && std::fmod(whole, 2.0) != 0.0 ? -1.0 : 1.0;
    return sign * (angle == 0.0 ? n : std::sin(n * angle) / std::sin(angle));
}

/// The same sum under the steep window.
double windowedCosineSum(double frequency, std::size_t count) {
    double sum = 0.0;
    double bins = -4.0;
    for (const double weight : steepCosines) {
        sum += weight * cosineSum(frequency + bins / static_cast<double>(count), count);
        bins += 1.0;
    }
    return sum;
}

/// The normal equations. Cosines are even in time and sines odd, so their products vanish.
LowerTriangle normalMatrix(const ToneModel& model, std::size_t count, const BasisProducts& derivative,
                           double (*sumAt)(double, std::size_t)) {
    LowerTriangle rows{{sumAt(0.0, count)}};
    for (std::size_t k = 0; k < model.sinusoids.size(); ++k) {
        const double frequency = model.cyclesPerSample.high * model.sinusoids[k].multiple;
        std::vector<double> cosines(2 * k + 2);
        std::vector<double> sines(2 * k + 3);
        cosines[0] = sumAt(frequency, count);
        for (std::size_t j = 0; j <= k; ++j) {
            const double other = model.cyclesPerSample.high * model.sinusoids[j].multiple;
            const double difference = sumAt(frequency - other, count);
            const double sum = sumAt(frequency + other, count);
            cosines[2 * j + 1] = 0.5 * (difference + sum);
            sines[2 * j + 2] = 0.5 * (difference - sum);
        }
        rows.push_back(std::move(cosines));
        rows.push_back(std::move(sines));
    }
    rows.push_back(derivative);
    return rows;
}

double dot(const std::vector<double>& a, const std::vector<double>& b, std::size_t length) {
    return std::inner_product(a.begin(), a.begin() + static_cast<std::ptrdiff_t>(length), b.begin(), 0.0);
}

/// Solves by Cholesky's method. An unknown that the record cannot show, such as the sine of a harmonic
/// at half the rate, gets zero.
std::vector<double> solve(LowerTriangle rows, std::vector<double> values, double amplitude) {
    const std::size_t size = rows.size();
    // An unknown that shows less than this would raise the noise by over 30 dB.
    constexpr double minShare = 5e-4;
    const double minBasisPivot = minShare * rows[0][0];
    std::vector<double> inversePivots(size);
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < i; ++j)
            rows[i][j] = (rows[i][j] - dot(rows[i], rows[j], j)) * inversePivots[j];
        const double pivot = rows[i][i] - dot(rows[i], rows[i], i);
        const double minPivot = i + 1 == size ? amplitude * amplitude * minBasisPivot : minBasisPivot;
        inversePivots[i] = pivot > minPivot ? 1.0 / std::sqrt(pivot) : 0.0;
        values[i] = (values[i] - dot(rows[i], values, i)) * inversePivots[i];
    }
    for (std::size_t i = size; i-- > 0;) {
        values[i] *= inversePivots[i];
        for (std::size_t j = 0; j < i; ++j)
            values[j] -= rows[i][j] * values[i];
    }
    return values;
}

void applyStep(ToneModel& model, const std::vector<double>& step, std::size_t count) {
    constexpr double largestStepCycles = 0.25; // Further than this the linear model no longer holds.
    model.offset = model.offset + DoubleDouble{step.front()};
    for (std::size_t k = 0; k < model.sinusoids.size(); ++k) {
        Sinusoid& sinusoid = model.sinusoids[k];
        sinusoid.cosine = sinusoid.cosine + DoubleDouble{step[2 * k + 1]};
        sinusoid.sine = sinusoid.sine + DoubleDouble{step[2 * k + 2]};
    }
    const double cycles = std::clamp(step.back(), -largestStepCycles, largestStepCycles);
    model.cyclesPerSample = model.cyclesPerSample + DoubleDouble{cycles / static_cast<double>(count)};
}

/// Takes one step towards the least squares, unless that would win only a sliver of one sample's error, or
/// the `rounding` of the model, as a share of its size. True if it did.
bool stepFrom(const ModelError& error, ToneModel& model, std::size_t samples, double rounding) {
    constexpr double sliver = 1e-6;
    const auto count = static_cast<double>(samples);
    const double amplitude = model.sinusoids.front().amplitude();
    const auto step =
        solve(normalMatrix(model, samples, error.derivative, cosineSum), error.residual, amplitude);
    const double gain = dot(step, error.residual, step.size());
    const double ownError = rounding * (amplitude + std::abs(model.offset.high));
    if (gain <= sliver * error.energy / count + ownError * ownError * count)
        return false;
    applyStep(model, step, samples);
    return true;
}

/// A residual has room for a periodogram's padding, so that one can be taken in its place.
void resizeResidual(std::vector<double>& residual, std::size_t count) {
    makeRoom(residual, fastFftLength(count));
    residual.resize(count);
}

SineFit refine(std::span<const double> samples, SineFit fit, int maxSteps) {
    resizeResidual(fit.residual, samples.size());
    constexpr double rounding = 1e-22; // A few times 2^-75.
    for (int steps = 0;; ++steps) {
        const ModelError error = subtractModel(fit.model, samples, fit.residual);
        fit.residualPower = error.energy / static_cast<double>(samples.size());
        if (steps == maxSteps || !stepFrom(error, fit.model, samples.size(), rounding))
            return fit;
    }
}

/// The four-parameter fit in double precision, which will do for a spur, and to start a finer fit from.
ToneModel roughModelOfSine(std::span<const double> samples, double cyclesPerSample, int maxSteps) {
    // From an error this far under the sine, a step leaves about its square, and needs no pass to confirm it.
    constexpr double nearShare = 1e-8;
    constexpr double rounding = 1e-14; // A few times 2^-48.
    ToneModel model = startingModel(cyclesPerSample, std::array{1.0});
    for (int steps = 0; steps < maxSteps; ++steps) {
        const ModelError error = roughErrorOf(model, samples);
        const double amplitude = model.sinusoids.front().amplitude();
        if (!stepFrom(error, model, samples.size(), rounding) ||
            error.energy < nearShare * amplitude * amplitude * static_cast<double>(samples.size()))
            break;
    }
    return model;
}

double powerIn(std::size_t samples, const ToneModel& model, const Sinusoid& sinusoid) {
    const auto count = static_cast<double>(samples);
    const double frequency = model.cyclesPerSample.high * sinusoid.multiple;
    const bool atHalfRate = (0.5 - aliasOf(frequency)) * count < 0.5;
    const double imbalance = atHalfRate ? cosineSum(2.0 * frequency, samples) / count : 0.0;
    const double cosine = sinusoid.cosine.high;
    const double sine = sinusoid.sine.high;
    return 0.5 * (cosine * cosine * (1.0 + imbalance) + sine * sine * (1.0 - imbalance));
}

bool isResolved(const ToneModel& model, double order, std::size_t count) {
    // Sinusoids a bin apart are orthogonal. Just short of that, a coherent record's error of fit does not
    // matter.
    const double nearlyOneBin = 0.95 / static_cast<double>(count);
    const double alias = aliasOf(order * model.cyclesPerSample.high);
    return alias >= nearlyOneBin && std::ranges::all_of(model.sinusoids, [&](const Sinusoid& other) {
               return std::abs(alias - aliasOf(other.multiple * model.cyclesPerSample.high)) >= nearlyOneBin;
           });
}

} // namespace

double SineFit::powerOf(const Sinusoid& sinusoid) const noexcept {
    return powerIn(residual.size(), model, sinusoid);
}

ToneModel startingModel(double cyclesPerSample, std::span<const double> multiples) {
    ToneModel model{{cyclesPerSample}, {}, {}};
    for (const double multiple : multiples)
        model.sinusoids.push_back({.multiple = multiple});
    return model;
}

SineFit fitSines(std::span<const double> samples, ToneModel start, int maxSteps) {
    return refine(samples, {std::move(start), {}}, maxSteps);
}

SineFit fitSine(std::span<const double> samples, double cyclesPerSample, int maxSteps) {
    return fitSines(samples, startingModel(cyclesPerSample, std::array{1.0}), maxSteps);
}

Peak fitPeak(std::span<const double> samples, double cyclesPerSample, int maxSteps) {
    const ToneModel model = roughModelOfSine(samples, cyclesPerSample, maxSteps);
    return {aliasOf(model.cyclesPerSample.high), powerIn(samples.size(), model, model.sinusoids.front())};
}

SineFit fitAtFrequency(std::span<const double> samples, ToneModel start) {
    constexpr int steps = 2; // The second takes up the rounding of the first.
    SineFit fit{std::move(start)};
    for (int step = 0; step < steps; ++step) {
        const ModelError error = subtractModel(fit.model, samples, {});
        const BasisProducts noSlope(error.derivative.size());
        applyStep(fit.model,
                  solve(normalMatrix(fit.model, samples.size(), noSlope, cosineSum), error.residual, 1.0),
                  samples.size());
    }
    return refine(samples, std::move(fit), 0);
}

ToneModel withHarmonics(ToneModel model, int highestOrder, std::size_t samples) {
    // Half of the record's degrees of freedom are kept for the noise.
    const std::size_t maxSinusoids = samples / 4;
    for (int order = 2; order <= highestOrder && model.sinusoids.size() < maxSinusoids; ++order)
        if (isResolved(model, order, samples))
            model.sinusoids.push_back({.multiple = static_cast<double>(order)});
    return model;
}

SineFit fitHarmonics(std::span<const double> samples, double cyclesPerSample, int highestOrder) {
    return fitHarmonics(samples, cyclesPerSample, highestOrder, {});
}

SineFit fitHarmonics(std::span<const double> samples, double cyclesPerSample, int highestOrder,
                     std::vector<double> storage) {
    constexpr int loneSteps = 24;
    constexpr int jointSteps = 12;
    ToneModel model =
        withHarmonics(roughModelOfSine(samples, cyclesPerSample, loneSteps), highestOrder, samples.size());
    return refine(samples, {std::move(model), std::move(storage)}, jointSteps);
}

SineFit refitWindowed(std::span<const double> samples, SineFit fit) {
    constexpr int steps = 2;
    const std::size_t count = samples.size();
    // The residual is not needed until the end, so its memory holds the weights.
    resizeResidual(fit.residual, count);
    const std::span weights(fit.residual);
    std::ranges::fill(weights, 1.0);
    applyWindow(weights, Window::steep, 0.0, weights);
    for (int step = 0; step < steps; ++step) {
        const ModelError error = subtractModel(fit.model, samples, {}, weights);
        LowerTriangle normal = normalMatrix(fit.model, count, error.derivative, windowedCosineSum);
        applyStep(fit.model,
                  solve(std::move(normal), error.residual, fit.model.sinusoids.front().amplitude()), count);
    }
    return refine(samples, std::move(fit), 0);
}

} // namespace sinewright
