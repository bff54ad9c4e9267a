#include "analysis/Faults.h"

#include "analysis/detail/Chance.h"
#include "output/SampleFormat.h"
#include "vector/detail/RecordKernels.h"

#include <algorithm>
#include <limits>
#include <numbers>

namespace sinewright {
namespace {

constexpr double twoPi = 2.0 * std::numbers::pi;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// Rounding with dither can hold a sample this many codes from the sine.
constexpr double roundingCodes = 1.5;

/// A flat that is lower than this share of the amplitude is the rounding of floats, and distorts under -140
/// dB.
constexpr double minFlat = 1e-6;

/// The samples within a band of values, and how far the carrier moves while they stay there.
struct FlatTop {
    std::size_t count = 0;
    std::size_t above = 0;
    double least = infinity, most = -infinity; ///< Of the carrier.

    [[nodiscard]] double excursion() const { return most - least; }
};

/// The top of a record, or with `outward` at -1 its bottom turned over.
struct Crest {
    std::span<const double> samples, errors;
    double outward = 1.0;
    double amplitude = 0.0, residualRms = 0.0, step = 0.0;
    double errorSpan = 0.0; ///< From the least error to the greatest.

    [[nodiscard]] double valueAt(std::size_t n) const { return outward * samples[n]; }
    [[nodiscard]] double carrierAt(std::size_t n) const { return outward * (samples[n] - errors[n]); }

    /// The first sample from `n` on at which the value, or the carrier, is `limit` or more; else their
    /// number.
    [[nodiscard]] std::size_t nextValue(std::size_t n, double limit) const {
        return n + recordKernels().firstReaching(samples.subspan(n), nullptr, outward, limit);
    }
    [[nodiscard]] std::size_t nextCarrier(std::size_t n, double limit) const {
        return n +
               recordKernels().firstReaching(samples.subspan(n), errors.subspan(n).data(), outward, limit);
    }

    [[nodiscard]] FlatTop flatBetween(double low, double high) const {
        FlatTop flat;
        for (std::size_t n = nextValue(0, low); n < samples.size(); n = nextValue(n + 1, low)) {
            if (valueAt(n) > high) {
                ++flat.above;
            } else {
                ++flat.count;
                flat.least = std::min(flat.least, carrierAt(n));
                flat.most = std::max(flat.most, carrierAt(n));
            }
        }
        return flat;
    }

    [[nodiscard]] double highestBelow(double limit) const {
        double highest = -infinity;
        for (std::size_t n = 0; n < samples.size(); ++n)
            if (valueAt(n) > highest && valueAt(n) < limit)
                highest = valueAt(n);
        return highest;
    }

    /// The samples within `reach` of a rail, if the carrier goes beyond it and moves while they stand still.
    [[nodiscard]] std::size_t clippedAt(double rail, double reach) const {
        constexpr std::size_t minOnRail = 4;         // The crest of any sine has two or three that are alike.
        constexpr std::size_t samplesPerStray = 100; // A click or two may pass a rail that the tone cannot.
        constexpr double excursionRatio = 10.0;      // Noise alone keeps the carrier within four.
        const double tolerance =
            std::max({roundingCodes * step, minFlat * amplitude, excursionRatio * reach});
        if (2.0 * reach + errorSpan <= tolerance) // The carrier can move no further than that.
            return 0;
        const FlatTop top = flatBetween(rail - reach, rail + reach);
        if (top.count < minOnRail || top.above > top.count / samplesPerStray || top.excursion() <= tolerance)
            return 0;
        // The crest of a whole sine puts this many in so thin a slice, and distortion can make the carrier
        // move there.
        const double onCrest = static_cast<double>(samples.size()) *
                               std::sqrt(2.0 * (2.0 * reach + step) / amplitude) / std::numbers::pi;
        if (static_cast<double>(top.count) < onCrest + falseAlarmSigmas * std::sqrt(onCrest))
            return 0;
        // A coarse quantiser's last step is flat too, but so is the one below, and rounding explains it.
        const double next = highestBelow(rail - 2.0 * reach);
        // Rounding is off by half a step, or root 3 times its RMS; half as much again allows for the fit.
        constexpr double ofStep = 0.75;
        constexpr double ofRms = 2.5;
        constexpr double widestStep = 2.0; // The top step may be twice as wide as the next, with a DNL of 1.
        const double rounding = std::min(ofStep * (rail - next), ofRms * residualRms);
        const bool isStep =
            top.most - rail <= std::max({roundingCodes * step, minFlat * amplitude, rounding}) ||
            top.excursion() <= widestStep * flatBetween(next - 2.0 * reach, next).excursion();
        return isStep ? 0 : top.count;
    }

    /// If noise came after the clipping, the samples at the carrier's very peak show the rail and the noise.
    [[nodiscard]] std::size_t clippedUnderNoise(double extreme, double peak) const {
        constexpr double crestShare = 2e-4; // Of the amplitude: the 0.6% of a cycle that is nearest the peak.
        constexpr double minOnCrest = 12.0; // They give the noise to a fifth.
        double count = 0.0;
        double sum = 0.0;
        double squares = 0.0;
        const double crest = peak - crestShare * amplitude;
        for (std::size_t n = nextCarrier(0, crest); n < samples.size(); n = nextCarrier(n + 1, crest)) {
            count += 1.0;
            sum += valueAt(n) - extreme;
            squares += (valueAt(n) - extreme) * (valueAt(n) - extreme);
        }
        const double variance = count < minOnCrest ? 0.0 : (squares - sum * sum / count) / (count - 1.0);
        return variance > 0.0
                   ? clippedAt(extreme + sum / count, falseAlarmSigmas * std::sqrt(variance) + step)
                   : 0;
    }

    /// From the furthest that the samples and the carrier reach.
    [[nodiscard]] std::size_t clipped(double extreme, double peak) const {
        const std::size_t exactly = peak > extreme ? clippedAt(extreme, 0.0) : 0;
        return exactly > 0 ? exactly : clippedUnderNoise(extreme, peak);
    }
};

} // namespace

double codeStep(int bits) noexcept {
    return bits > 1 ? 1.0 / largestCode(bits) : 0.0;
}

std::size_t countClipped(std::span<const double> samples, std::span<const double> errors, const SineFit& fit,
                         int bits) {
    if (samples.empty())
        return 0;
    const Bounds ofErrors = recordKernels().bounds(errors);
    const double amplitude = fit.model.sinusoids.front().amplitude();
    const auto crestTowards = [&](double outward) {
        return Crest{samples,
                     errors,
                     outward,
                     amplitude,
                     std::sqrt(fit.residualPower),
                     codeStep(bits),
                     ofErrors.most - ofErrors.least};
    };
    const Bounds values = recordKernels().bounds(samples);
    const Bounds carrier = recordKernels().boundsOfDifference(samples, errors.data());
    return crestTowards(1.0).clipped(values.most, carrier.most) +
           crestTowards(-1.0).clipped(-values.least, -carrier.least);
}

void cancelTone(std::span<double> values, double cyclesPerSample, std::size_t spoilt) noexcept {
    const double tap = 2.0 * std::cos(twoPi * cyclesPerSample);
    for (std::size_t n = values.size(); n-- > 0;)
        values[n] = n < spoilt + 2 ? 0.0 : values[n] - tap * values[n - 1] + values[n - 2];
}

} // namespace sinewright
