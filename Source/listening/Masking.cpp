#include "listening/Masking.h"

#include "analysis/Analysis.h"
#include "text/Quantity.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace sinewright::listening {
namespace {

constexpr double highestCentreHz = 20000;
/// The threshold in quiet is 330 dB SPL here, and rises as the fourth power.
constexpr double highestHeardHz = 24000;

double powerOf(double decibels) {
    return std::pow(10.0, decibels / 10);
}

/// Terhardt's threshold in quiet. Its inverse stands for the outer and middle ear.
double quietThresholdDb(double hertz) {
    const double khz = hertz / 1000;
    return 3.64 * std::pow(khz, -0.8) - 6.5 * std::exp(-0.6 * (khz - 3.3) * (khz - 3.3)) +
           1e-3 * khz * khz * khz * khz;
}

/// Fourth-order gammatone filters, evenly spaced in Glasberg and Moore's ERBs.
struct Filters {
    Excitation centreHz{}, perWidth{};

    Filters() {
        constexpr double slope = 4.37e-3; // An ERB is 24.7 (1 + slope f) Hz.
        // 2^(n-1) (n-1)! / (pi (2n-3)!!) for n = 4, which makes a filter one ERB wide.
        constexpr double widthInErbs = 48 / (15 * std::numbers::pi);
        for (std::size_t at = 0; at < centreHz.size(); ++at) {
            const double widening =
                std::pow(1 + slope * highestCentreHz,
                         static_cast<double>(at) / static_cast<double>(centreHz.size() - 1));
            centreHz[at] = (widening - 1) / slope;
            perWidth[at] = 1 / (widthInErbs * 24.7 * widening);
        }
    }

    void add(Excitation& sum, double hertz, double power) const {
        if (hertz <= 0 || hertz > highestHeardHz)
            return;
        const double inEar = power / powerOf(quietThresholdDb(hertz));
        for (std::size_t at = 0; at < sum.size(); ++at) {
            const double offset = (hertz - centreHz[at]) * perWidth[at];
            const double loss = (1 + offset * offset) * (1 + offset * offset);
            sum[at] += inEar / (loss * loss);
        }
    }
};

const Filters& filters() {
    static const Filters all;
    return all;
}

/// The paper's Cs and Ca.
struct Constants {
    double sensitivity = 0, internalNoise = 0;

    /// An error is just heard where this is 1.
    [[nodiscard]] double detectability(const Prediction& sounds, double tonePower, double errorPower) const {
        double sum = 0;
        for (std::size_t at = 0; at < sounds.tone.size(); ++at)
            sum += errorPower * sounds.error[at] / (tonePower * sounds.tone[at] + internalNoise);
        return sensitivity * sum;
    }
};

/// Two things are just heard at 1 kHz: a tone at the threshold in quiet, and 52 dB SPL added to 70 dB SPL,
/// which is a step of 1 dB. The first ties the constants together, and the second is met by iteration, in
/// which each round gains nearly a digit.
Constants calibrate() {
    constexpr double hertz = 1000;
    constexpr int rounds = 40;
    const Prediction sines{excitationOf(hertz), excitationOf(hertz)};
    const double atThreshold =
        powerOf(quietThresholdDb(hertz)) * std::accumulate(sines.tone.begin(), sines.tone.end(), 0.0);
    Constants constants{1, atThreshold};
    for (int round = 0; round < rounds; ++round) {
        constants.sensitivity /= constants.detectability(sines, powerOf(70), powerOf(52));
        constants.internalNoise = constants.sensitivity * atThreshold;
    }
    return constants;
}

} // namespace

Excitation excitationOf(double hertz) {
    Excitation sum{};
    filters().add(sum, hertz, 1);
    return sum;
}

Excitation excitationOf(const PowerSpectrum& spectrum, double rateHz, double reference) {
    Excitation sum{};
    const Filters& bank = filters();
    for (std::size_t bin = 0; bin < spectrum.bins.size(); ++bin)
        bank.add(sum, spectrum.frequencyOf(bin) * rateHz,
                 spectrum.bins[bin] * spectrum.shareOf(bin) / reference);
    return sum;
}

double loudnessWeight(double hertz) {
    constexpr double flatterDb = 10; // The curves of equal loudness flatten as they rise from the threshold.
    return std::min(weightingGain(Weighting::a, hertz),
                    powerOf(quietThresholdDb(1000) - quietThresholdDb(hertz) + flatterDb));
}

double parseSpl(std::string_view text) {
    constexpr double painDb = 120;
    std::string number = lowered(trimmed(text));
    if (number.ends_with("spl") && number.size() > 3)
        number.resize(number.size() - 3);
    const double splDb = parseNumber(number, "dB");
    if (splDb < 0 || splDb > painDb)
        throw InputError(fmt::format("{} is out of range; allowed: 0 to {} dB SPL", quoted(text), painDb));
    return splDb;
}

double Prediction::audibilityDb(double splDb, double toneGain, double errorGain) const {
    static const Constants constants = calibrate();
    const double power = powerOf(splDb);
    const double detectability =
        constants.detectability(*this, power * toneGain * toneGain, power * errorGain * errorGain);
    return std::max(10 * std::log10(detectability), -analysisRangeDb);
}

} // namespace sinewright::listening
