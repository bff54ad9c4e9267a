#pragma once

#include "analysis/Analysis.h"
#include "nco/Decibels.h"
#include "support/Catch.h"

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>
#include <vector>

namespace sinewright {

inline constexpr double testRate = 48000.0;

inline auto within(double margin, double expected) {
    return Approx(expected).margin(margin).epsilon(0.0);
}

/// Builds a signal of known parts in long double, sharing no code with the analyser.
class Record {
public:
    explicit Record(std::size_t samples) : values_(samples) {}

    Record& sine(double hz, double dbfs, double degrees = 0.0) {
        const long double amplitude = std::pow(10.0L, dbfs / 20.0L);
        return add([&](std::size_t n) {
            const long double turns = std::fmod(static_cast<long double>(hz) * n, testRate) / testRate;
            return amplitude * std::sin(twoPi * (turns + degrees / 360.0L));
        });
    }

    /// Gaussian noise with exactly the power of a sine at this level.
    Record& noise(double dbfs, std::uint64_t seed = 1) {
        std::mt19937_64 random(seed);
        std::normal_distribution<double> normal;
        std::vector<double> draws(values_.size());
        double energy = 0.0;
        for (double& draw : draws) {
            draw = normal(random);
            energy += draw * draw;
        }
        const double scale = amplitudeOf(dbfs) * std::sqrt(0.5 * static_cast<double>(draws.size()) / energy);
        return add([&](std::size_t n) { return scale * draws[n]; });
    }

    template <class Function>
    Record& add(Function valueAt) {
        for (std::size_t n = 0; n < values_.size(); ++n)
            values_[n] += valueAt(n);
        return *this;
    }

    template <class Function>
    Record& times(Function gainAt) {
        for (std::size_t n = 0; n < values_.size(); ++n)
            values_[n] *= gainAt(n);
        return *this;
    }

    /// Rounds to codes, clipping at the ends of their range.
    Record& quantised(int bits) {
        const long double top = std::ldexp(1.0L, bits - 1) - 1.0L;
        for (long double& value : values_)
            value = std::clamp(std::round(value * top), -top - 1.0L, top) / top;
        return *this;
    }

    [[nodiscard]] std::vector<double> samples() const { return {values_.begin(), values_.end()}; }

    [[nodiscard]] Analysis analysed(const AnalysisOptions& options = {}) const {
        return analyze(samples(), testRate, options);
    }

    static constexpr long double twoPi = 2.0L * std::numbers::pi_v<long double>;

private:
    std::vector<long double> values_;
};

inline ToneFigures toneOf(const Analysis& analysis) {
    REQUIRE(analysis.tone);
    return *analysis.tone;
}

} // namespace sinewright
