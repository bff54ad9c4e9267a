#pragma once

#include "analysis/Record.h"
#include "support/Signals.h"

#include <complex>
#include <functional>

namespace sinewright {

/// A simulated DAC, cable and ADC: filter, then y = x + square x^2 + cube x^3, then gain, delay and noise.
struct Converter {
    std::vector<double> taps{1.0};
    double square = 0.0, cube = 0.0;
    double gain = 1.0;
    double noiseRms = 0.0;
    std::size_t delay = 12345; ///< Silence follows the signal too.
    std::uint64_t seed = 1;

    [[nodiscard]] Samples operator()(const Samples& input) {
        Samples output(delay + input.size() + 7000);
        for (std::size_t n = 0; n < input.size(); ++n) {
            double x = 0.0;
            for (std::size_t k = 0; k < taps.size() && k <= n; ++k)
                x += taps[k] * input[n - k];
            output[delay + n] = gain * (x + square * x * x + cube * x * x * x);
        }
        std::mt19937_64 random(seed++);
        std::normal_distribution<double> normal;
        for (double& sample : output)
            sample += noiseRms * normal(random);
        return output;
    }

    [[nodiscard]] Samples operator()(const Settings& settings) {
        return (*this)(renderSamples(settings, planOrThrow(settings).length));
    }
};

/// Tones of these frequencies and amplitudes from a clock that is `ppm` fast, with fades of 20 ms.
inline Samples playedTones(const std::vector<std::pair<double, double>>& tones, double seconds, double ppm) {
    const auto count = static_cast<std::size_t>(seconds * testRate);
    Record record(count);
    double degrees = 0.0;
    for (const auto& [hertz, amplitude] : tones)
        record.sine(hertz * (1.0 + 1e-6 * ppm), decibelsOf(amplitude), degrees += 0.37 * degrees + 11.0);
    record.times([&](std::size_t n) {
        const double share = std::min(static_cast<double>(std::min(n, count - n)) / 960.0, 1.0);
        return 0.5 - 0.5 * std::cos(std::numbers::pi * share);
    });
    return record.samples();
}

/// The figure, or NaN, which fails every comparison.
inline double figure(const std::optional<double>& value) {
    return value.value_or(std::nan(""));
}

} // namespace sinewright
