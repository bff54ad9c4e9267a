#include "listening/Pair.h"

#include "listening/detail/ToneSource.h"
#include "nco/Decibels.h"
#include "vector/Kernels.h"

#include <numbers>

namespace sinewright::listening {
namespace {

/// A hundredth of a cent. The ear's best is some three cents.
constexpr double pitchTolerance = 5.8e-6;

/// With a fundamental of exactly 1, in the ideal sine's phase; and its RMS over that sine's.
std::pair<Stimulus, double> measured(const Tone& tone) {
    const std::size_t length = recordLength(tone);
    const double lag = -std::arg(FundamentalMeter(tone).next(ToneSource(tone).take(length)));
    // Less than this is the meter's own leakage, and an exact algorithm should start at exactly zero.
    constexpr double leastLag = 1e-4;
    const Phase start = lag > leastLag ? Phase::fromDegrees(lag * 180 / std::numbers::pi) : Phase{};

    std::vector<double> record = ToneSource(tone, start).take(length);
    FundamentalMeter meter(tone);
    const std::complex<double> fundamental = meter.next(record);
    const double scale = 1 / std::abs(fundamental);
    const double peak = kernels().extent(record).peak * scale;
    meter.remove(fundamental, record);
    const double errorPower = kernels().extent(record).sumOfSquares / static_cast<double>(length);
    return {{tone, start, scale, peak}, std::sqrt(1 + 2 * errorPower * scale * scale)};
}

void checkMatch(const Pair& pair) {
    const Tone& a = pair[0].tone;
    const Tone& b = pair[1].tone;
    const std::size_t length = recordLength(a);
    std::vector<ToneSource> sources{ToneSource(a, pair[0].start), ToneSource(b, pair[1].start)};
    std::vector<FundamentalMeter> meters(2, FundamentalMeter(a));
    const auto next = [&](std::size_t side) {
        return meters[side].next(sources[side].take(length)) * pair[side].scale;
    };
    const double radiansInRecord = 2 * std::numbers::pi * a.hertz() * static_cast<double>(length) / a.rate;
    std::complex<double> before;
    for (std::uint64_t done = 0; done < std::uint64_t{matchedSeconds} * a.rate; done += length) {
        const std::complex<double> ratio = next(0) / next(1);
        const bool sameLevel = std::abs(decibelsOf(std::abs(ratio))) <= levelToleranceDb;
        const bool samePitch =
            done == 0 || std::abs(std::arg(ratio / before)) <= pitchTolerance * radiansInRecord;
        if (!sameLevel || !samePitch)
            throw InputError(phrase("{} and {} cannot be matched at {:.6g} Hz, as they drift over {} apart "
                                    "within {} s; another `frequency` may do",
                                    a.label(), b.label(), a.hertz(),
                                    sameLevel ? "0.01 cent" : fmt::format("{} dB", levelToleranceDb),
                                    matchedSeconds));
        before = ratio;
    }
}

} // namespace

Pair levelledPair(const Tone& a, const Tone& b) {
    const auto [first, firstRms] = measured(a);
    const auto [second, secondRms] = measured(b);
    Pair pair{first, second};
    for (Stimulus& side : pair) {
        side.scale /= std::max(firstRms, secondRms);
        side.peak /= std::max(firstRms, secondRms);
    }
    return pair;
}

Pair matchedPair(Tone a, Tone b) {
    b.word = a.playedWord();
    a.word = b.word = b.playedWord();
    if (a.playedWord() != b.playedWord())
        throw InputError(
            phrase("{} and {} can make no pitch in common near this `frequency`", a.label(), b.label()));
    const Pair pair = levelledPair(a, b);
    checkMatch(pair);
    return pair;
}

} // namespace sinewright::listening
