#include "analysis/Faults.h"

#include "analysis/PowerSpectrum.h"
#include "analysis/SteadyPart.h"

#include <algorithm>
#include <limits>
#include <numbers>

namespace sinewright {
namespace {

constexpr double twoPi = 2.0 * std::numbers::pi;

/// The least gap between the values that the record's start takes: an upper bound on its code step.
double finestStep(std::span<const double> samples) {
    const auto start = samples.first(std::min<std::size_t>(samples.size(), 4096));
    std::vector<double> values(start.begin(), start.end());
    std::ranges::sort(values);
    double finest = std::numeric_limits<double>::infinity();
    for (std::size_t i = 1; i < values.size(); ++i)
        if (values[i] > values[i - 1])
            finest = std::min(finest, values[i] - values[i - 1]);
    return finest;
}

/// The samples at one extreme, if the carrier goes beyond it and moves while they stand still.
std::size_t clippedAt(double extreme, double outward, double step, std::span<const double> samples,
                      const ToneModel& model) {
    const Sinusoid& carrier = model.sinusoids.front();
    const double amplitude = carrier.amplitude();
    const double phase = carrier.phaseTurns();
    const double middle = 0.5 * static_cast<double>(samples.size() - 1);
    double least = std::numeric_limits<double>::infinity();
    double most = -least;
    std::size_t count = 0;
    for (std::size_t n = 0; n < samples.size(); ++n) {
        if (samples[n] == extreme) {
            const double turns = model.cyclesPerSample.high * (static_cast<double>(n) - middle) + phase;
            const double beyond =
                outward * (model.offset.high + amplitude * std::sin(twoPi * turns) - extreme);
            least = std::min(least, beyond);
            most = std::max(most, beyond);
            ++count;
        }
    }
    const double tolerance = std::max(1.5 * step, 1e-6 * amplitude);
    return count >= 4 && most > tolerance && most - least > tolerance ? count : 0;
}

} // namespace

double codeStep(int bits) noexcept {
    return bits > 1 ? 1.0 / (std::ldexp(1.0, bits - 1) - 1.0) : 0.0;
}

std::size_t countClipped(std::span<const double> samples, const SineFit& fit, int bits) {
    const auto [lowest, highest] = std::ranges::minmax(samples);
    // Short of full scale, a flat top may only be the last step of a coarser quantiser.
    const double coarsest = finestStep(samples);
    const auto stepAt = [&](double extreme) { return std::abs(extreme) >= 1.0 ? codeStep(bits) : coarsest; };
    return clippedAt(highest, 1.0, stepAt(highest), samples, fit.model) +
           clippedAt(lowest, -1.0, stepAt(lowest), samples, fit.model);
}

std::optional<std::size_t> findGlitch(const SineFit& fit, int bits) {
    // Three taps cancel any sine of the carrier's frequency, and with it the error of a fit that a
    // slip or a wandering clock has spoilt. Distortion recurs in every block; a glitch does not.
    const std::vector<double>& residual = fit.residual;
    const double tap = 2.0 * std::cos(twoPi * fit.model.cyclesPerSample.high);
    const auto breakAt = [&](std::size_t n) {
        return std::abs(residual[n] - tap * residual[n - 1] + residual[n - 2]);
    };
    const std::size_t blockSize =
        std::max<std::size_t>(samplesInCycles(fit.model.cyclesPerSample.high, 1.0), 64);
    std::vector<double> peaks(residual.size() / blockSize);
    if (peaks.size() < 4)
        return std::nullopt;
    for (std::size_t block = 0; block < peaks.size(); ++block)
        for (std::size_t n = std::max<std::size_t>(block * blockSize, 2); n < (block + 1) * blockSize; ++n)
            peaks[block] = std::max(peaks[block], breakAt(n));
    const double rounding = std::max(codeStep(bits), 1e-15 * fit.model.sinusoids.front().amplitude());
    const double threshold = 8.0 * std::max(medianOf(std::move(peaks)), rounding);
    for (std::size_t n = 2; n < residual.size(); ++n)
        if (breakAt(n) > threshold)
            return n;
    return std::nullopt;
}

} // namespace sinewright
