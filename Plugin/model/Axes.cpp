#include "model/Axes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sinewright {
namespace {

constexpr double lowestHertz = 10.0;
constexpr double headroom = 0.06; // Of the range, above 0 dBFS, for the tone's own marker.
constexpr double floorStep = 20.0;
constexpr double shallowestFloor = -120.0;
constexpr double deepestFloor = -420.0; // Under the rounding noise of doubles in one bin.

std::string shortHertz(double hertz) {
    return hertz < 1000.0 ? fmt::format("{:g}", hertz) : fmt::format("{:g}k", hertz / 1000.0);
}

/// The least of 1, 2 or 5 times a power of ten that is no less than `least`.
double roundStep(double least) {
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    for (const double factor : {1.0, 2.0, 5.0}) {
        if (factor * decade >= least) {
            return factor * decade;
        }
    }
    return 10.0 * decade;
}

} // namespace

double FrequencyAxis::position(double hertz) const noexcept {
    return logarithmic ? std::log(hertz / lowestHertz) / std::log(nyquist / lowestHertz) : hertz / nyquist;
}

double FrequencyAxis::hertzAt(double position) const noexcept {
    return logarithmic ? lowestHertz * std::pow(nyquist / lowestHertz, position) : position * nyquist;
}

std::vector<Tick> FrequencyAxis::ticks() const {
    std::vector<Tick> result;
    const auto add = [&](double hertz, bool labelled) {
        if (hertz > lowestHertz && hertz < nyquist) {
            result.push_back({position(hertz), labelled ? shortHertz(hertz) : std::string{}});
        }
    };
    if (logarithmic) {
        for (int power = 1; std::pow(10.0, power) < nyquist; ++power) {
            for (int digit = 1; digit <= 9; ++digit) {
                add(digit * std::pow(10.0, power), digit == 1 || digit == 2 || digit == 5);
            }
        }
    } else {
        constexpr int most = 12;
        for (int step = 1; step <= most; ++step) {
            add(step * roundStep(nyquist / most), true);
        }
    }
    return result;
}

double LevelAxis::position(double dbfs) const noexcept {
    return (headroom + dbfs / floor) / (1.0 + headroom);
}

std::vector<Tick> LevelAxis::ticks(int most) const {
    const double step = floorStep * std::ceil(-floor / floorStep / std::max(most, 1));
    std::vector<Tick> result;
    for (int line = 0; line * step < -floor; ++line) {
        result.push_back(
            {position(-line * step), line == 0 ? std::string{"0"} : fmt::format("−{:g}", line * step)});
    }
    return result;
}

void LevelAxis::follow(double noiseDbfs) noexcept {
    const double wanted = std::clamp(noiseDbfs - 15.0, deepestFloor, shallowestFloor);
    if (wanted < floor - 5.0 || wanted > floor + floorStep + 5.0) {
        floor = floorStep * std::floor(wanted / floorStep);
    }
}

} // namespace sinewright
