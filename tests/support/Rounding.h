#pragma once

#include "nco/Accumulator.h"
#include "support/Big.h"

#include <algorithm>
#include <span>

namespace sinewright {

/// How a tone's samples compare with the nearest doubles to the truth, by MPFR.
struct Rounding {
    double sinadDb = 0, idealSinadDb = 0;
    std::size_t notNearest = 0;
    /// The most that the truth would have to move for a sample to be the nearest, as a share of the gain.
    double worstExcess = 0;
};

[[nodiscard]] inline Rounding roundingOf(std::span<const double> samples, Accumulator nco, double gain,
                                         int phaseBits = 64) {
    Rounding rounding;
    double signal = 0;
    double noise = 0;
    double idealNoise = 0;
    for (const double sample : samples) {
        const Big truth = Big::turns(nco.next().truncated(phaseBits)).sine() * gain;
        const double nearest = truth.toDouble();
        signal += nearest * nearest;
        noise += std::pow(distance(sample, truth), 2);
        idealNoise += std::pow(distance(nearest, truth), 2);
        // The sine of half a turn is zero, which 400 bits of pi only come near.
        if (std::abs(sample - nearest) > 1e-100) {
            ++rounding.notNearest;
            const Big halfWay = (Big(sample) + std::nextafter(sample, nearest)) * 0.5;
            rounding.worstExcess = std::max(rounding.worstExcess, distance(halfWay, truth) / gain);
        }
    }
    rounding.sinadDb = 10 * std::log10(signal / noise);
    rounding.idealSinadDb = 10 * std::log10(signal / idealNoise);
    return rounding;
}

} // namespace sinewright
