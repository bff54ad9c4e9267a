#include "signals/Noise.h"

#include <cmath>
#include <numbers>

namespace sinewright {
namespace {

constexpr double pi = std::numbers::pi;

/// The root r for which |1 - r/z|^2 is in proportion to corner^2 + (2 sin(w/2))^2.
double rootFor(double corner) noexcept {
    return std::exp(-2 * std::asinh(corner / 2));
}

} // namespace

void PinkNoise::set(std::uint32_t rate) noexcept {
    constexpr double lowestHertz = 2.5;
    constexpr double highestCorner = 30;
    *this = {};
    double corner = 2 * pi * lowestHertz / rate;
    do {
        ladder_[rungs_++] = {rootFor(corner), rootFor(2 * corner)};
        corner *= 4;
    } while (corner < highestCorner && rungs_ < ladder_.size());

    constexpr int points = 128;
    for (int point = 0; point < points; ++point) { // The cosine series of the bend.
        const double w = pi * (point + 0.5) / points;
        for (std::size_t tap = 0; tap <= reach; ++tap)
            taps_[tap] +=
                std::sqrt(2 * std::sin(w / 2) / w) * std::cos(w * static_cast<double>(tap)) / points;
    }

    constexpr double logStep = 0.05;
    double power = 0;
    for (int point = 0; point < 600; ++point) { // The mean over frequency, on a logarithmic grid.
        const double w = pi * std::exp(-logStep * (point + 0.5));
        power += powerAt(w) * w * logStep / pi;
    }
    gain_ = 1 / std::sqrt(power);
}

double PinkNoise::powerAt(double radians) const noexcept {
    const double chord = 2 * std::sin(radians / 2);
    const auto factor = [&](double root) { return (1 - root) * (1 - root) + root * chord * chord; };
    double power = chord / radians;
    for (const Rung& rung : std::span(ladder_).first(rungs_))
        power *= factor(rung.zero) / factor(rung.pole);
    return power;
}

void PinkNoise::render(CounterRandom random, std::uint64_t position, std::span<double> out) noexcept {
    for (double& sample : out) {
        double x = taps_[0] * WhiteNoise::at(random, position);
        for (std::size_t tap = 1; tap <= reach; ++tap)
            x += taps_[tap] *
                 (WhiteNoise::at(random, position - tap) + WhiteNoise::at(random, position + tap));
        for (Rung& rung : std::span(ladder_).first(rungs_)) {
            const double state = x + rung.pole * rung.state;
            x = state - rung.zero * rung.state;
            rung.state = state;
        }
        sample = gain_ * x;
        ++position;
    }
}

} // namespace sinewright
