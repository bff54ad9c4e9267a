#include "analysis/detail/Envelope.h"

#include "analysis/PowerSpectrum.h"
#include "vector/detail/RecordKernels.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace sinewright {
namespace {

constexpr double twoPi = 2.0 * std::numbers::pi;

/// Takes from a kernel whatever would answer to an offset or a slope.
void rejectOffsetAndSlope(std::vector<double>& kernel, const std::vector<double>& window) {
    const double middle = 0.5 * static_cast<double>(kernel.size() - 1);
    double sum = 0.0;
    double moment = 0.0;
    double weight = 0.0;
    double spread = 0.0;
    for (std::size_t j = 0; j < kernel.size(); ++j) {
        const double time = static_cast<double>(j) - middle;
        sum += kernel[j];
        moment += kernel[j] * time;
        weight += window[j];
        spread += window[j] * time * time;
    }
    for (std::size_t j = 0; j < kernel.size(); ++j)
        kernel[j] -= window[j] * (sum / weight + (static_cast<double>(j) - middle) * moment / spread);
}

} // namespace

Envelope Envelope::narrower() const {
    Envelope result{{}, 2 * hop};
    for (std::size_t k = 0; k + 4 < values.size(); k += 2)
        result.values.push_back(
            (values[k] + values[k + 4] + 4.0 * (values[k + 1] + values[k + 3]) + 6.0 * values[k + 2]) / 16.0);
    return result;
}

Envelope envelopeOf(std::span<const double> samples, double cyclesPerSample, std::size_t hop) {
    // A sin^4 window has nulls at every frequency that the hops would alias onto the tone.
    const std::size_t length = 2 * Envelope::reach * hop;
    std::vector<double> window = windowWeights(Window::hann, length);
    for (double& weight : window)
        weight *= weight;
    const double scale = 2.0 / std::reduce(window.begin(), window.end());
    std::vector<double> cosines(length);
    std::vector<double> sines(length);
    for (std::size_t j = 0; j < length; ++j) {
        const double angle = twoPi * cyclesPerSample * static_cast<double>(j);
        cosines[j] = scale * window[j] * std::cos(angle);
        sines[j] = scale * window[j] * std::sin(angle);
    }
    rejectOffsetAndSlope(cosines, window);
    rejectOffsetAndSlope(sines, window);

    Envelope envelope{{}, hop};
    for (std::size_t first = 0; first + length <= samples.size(); first += hop) {
        const auto with = [block = samples.subspan(first, length)](const std::vector<double>& kernel) {
            return recordKernels().dot(block, kernel.data());
        };
        const double turns = std::fmod(cyclesPerSample * static_cast<double>(first), 1.0);
        envelope.values.push_back(std::complex(with(cosines), -with(sines)) *
                                  std::polar(1.0, -twoPi * turns));
    }
    return envelope;
}

double envelopeGain(double cyclesPerHop) noexcept {
    const double bins = 2.0 * Envelope::reach * cyclesPerHop;
    const double angle = std::numbers::pi * bins;
    return angle == 0.0 ? 1.0 : std::sin(angle) / (angle * (1.0 - bins * bins) * (1.0 - 0.25 * bins * bins));
}

} // namespace sinewright
