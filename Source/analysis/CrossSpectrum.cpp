#include "analysis/CrossSpectrum.h"

#include "analysis/PowerRatio.h"
#include "analysis/detail/Blocks.h"
#include "analysis/detail/Chance.h"
#include "analysis/detail/Correction.h"
#include "analysis/detail/CrossFigures.h"
#include "analysis/detail/Fourier.h"
#include "analysis/detail/Idle.h"
#include "nco/Decibels.h"

#include <numbers>

// Each input is the common noise plus its own. In the product of their spectra the common part is real and
// positive, and all else has a random phase. So the real parts add up to the common power, and the imaginary
// parts, which have the same spread and no signal, say how far chance may have moved that sum.
namespace sinewright {
namespace {

constexpr double twoPi = 2.0 * std::numbers::pi;

/// Chance alone passes this many standard deviations once in 740 records.
constexpr double resolvedSigmas = 3.0;

/// The periodograms of two records, and their product.
struct Spectra {
    PowerSpectrum first, second;
    Bins cross;
    double overlap = 1.0; ///< How many neighbouring bins share one independent value.
};

/// Each end fades over a twentieth of the record. That keeps drift and shaped noise from leaking, and wastes
/// only 5% of the averaging, where the steep window would waste 70%.
Spectra spectraOf(std::span<const double> first, std::span<const double> second) {
    const auto count = static_cast<double>(first.size());
    const auto weightAt = [&](std::size_t n) {
        const double place = static_cast<double>(n) + 0.5;
        return raisedCosine(20.0 * std::min(place, count - place) / count);
    };
    RealTransform transform(first.size());
    const auto binsOf = [&](std::span<const double> samples) {
        std::vector<double> tapered(samples.size());
        const double mean = meanOf(samples);
        for (std::size_t n = 0; n < samples.size(); ++n)
            tapered[n] = (samples[n] - mean) * weightAt(n);
        return transform.forward(tapered);
    };
    double squares = 0.0;
    double fourths = 0.0;
    for (std::size_t n = 0; n < first.size(); ++n) {
        const double square = weightAt(n) * weightAt(n);
        squares += square;
        fourths += square * square;
    }
    const auto length = static_cast<double>(transform.length());
    Spectra spectra{{.binWidth = 1.0 / length},
                    {.binWidth = 1.0 / length},
                    binsOf(first),
                    length * fourths / (squares * squares)};
    const Bins others = binsOf(second);
    const double scale = 2.0 / (length * squares);
    for (std::size_t bin = 0; bin < others.size(); ++bin) {
        spectra.first.bins.push_back(scale * std::norm(spectra.cross[bin]));
        spectra.second.bins.push_back(scale * std::norm(others[bin]));
        spectra.cross[bin] = scale * std::conj(spectra.cross[bin]) * others[bin];
    }
    return spectra;
}

/// How much each bin counts. The bins beside a notch stand in for those under it.
std::vector<double> sharesOf(const PowerSpectrum& spectrum, const Passband& band,
                             const std::optional<Band>& notch) {
    std::vector<double> shares(spectrum.bins.size());
    for (std::size_t bin = 0; bin < shares.size(); ++bin) {
        const double frequency = spectrum.frequencyOf(bin);
        const double hertz = frequency * band.rateHz;
        const double outside = notch ? std::max(notch->lowHz - hertz, hertz - notch->highHz) : HUGE_VAL;
        const double standsFor = outside < 0.0                                     ? 0.0
                                 : notch && outside < notch->highHz - notch->lowHz ? 1.5
                                                                                   : 1.0;
        shares[bin] = band.contains(frequency)
                          ? standsFor * spectrum.shareOf(bin) / pathPowerGainAt(band, frequency)
                          : 0.0;
    }
    return shares;
}

/// The second input against the first.
struct Alignment {
    double gain = 1.0; ///< Negative if it is inverted.
    double lateSamples = 0.0;

    [[nodiscard]] std::complex<double> undo(std::complex<double> cross, double frequency) const {
        return (lateSamples == 0.0 ? cross : cross * std::polar(1.0, twoPi * frequency * lateSamples)) / gain;
    }
};

CrossNoise sumOf(const Spectra& spectra, std::span<const double> shares, const Passband& band,
                 const Alignment& alignment) {
    CrossNoise noise{.skewSeconds = alignment.lateSamples / band.rateHz, .inverted = alignment.gain < 0.0};
    double imaginary = 0.0;
    double variance = 0.0;
    for (std::size_t bin = 0; bin < shares.size(); ++bin) {
        const double frequency = spectra.first.frequencyOf(bin);
        const std::complex<double> cross = alignment.undo(spectra.cross[bin], frequency);
        const double weight = shares[bin] * band.weightAt(frequency);
        noise.power += weight * cross.real();
        noise.flatPower += shares[bin] * cross.real();
        noise.firstPower += weight * spectra.first.bins[bin];
        noise.secondPower += weight * spectra.second.bins[bin] / (alignment.gain * alignment.gain);
        imaginary += weight * cross.imag();
        variance += std::pow(weight * cross.imag(), 2.0);
    }
    noise.deviation = std::sqrt(spectra.overlap * variance);
    constexpr double harmlessTangent = 0.3; // A phase of that size costs 0.2 dB.
    noise.inStep =
        std::abs(imaginary) <= std::max(falseAlarmSigmas * noise.deviation, harmlessTangent * noise.power);
    return noise;
}

/// The likeliest comes first. The tone's phase may be that of a delay, as when one converter serves both
/// inputs in turn, or only that of two coupling capacitors.
std::vector<Alignment> alignmentsBy(const ToneModel& first, const ToneModel& second) {
    const double gain = second.sinusoids.front().amplitude() / first.sinusoids.front().amplitude();
    const double lateTurns = first.sinusoids.front().phaseTurns() - second.sinusoids.front().phaseTurns();
    const double frequency = first.cyclesPerSample.high;
    return {{std::copysign(gain, std::cos(twoPi * lateTurns))},
            {gain, std::remainder(lateTurns, 1.0) / frequency},
            {-gain, std::remainder(lateTurns + 0.5, 1.0) / frequency}};
}

/// Averaged over a 16th of an octave, as one bin alone would show only each input's own noise. Where the
/// average is still under its own spread, that is drawn. A line that stands clear keeps its bins.
PowerSpectrum drawableCross(const Spectra& spectra, const Alignment& alignment) {
    constexpr std::size_t leastBins = 64;
    constexpr std::size_t sixteenthOfOctave = 23;
    PowerSpectrum drawn{std::vector<double>(spectra.cross.size()), spectra.first.binWidth, spectra.overlap};
    const double clear = highestOfNoise(static_cast<double>(drawn.bins.size()));
    for (std::size_t first = 0, end = 0; first < drawn.bins.size(); first = end) {
        const std::size_t count = std::max(leastBins, first / sixteenthOfOctave);
        end = first + 2 * count > drawn.bins.size() ? drawn.bins.size() : first + count;
        const double low = drawn.frequencyOf(first);
        const double high = drawn.frequencyOf(end - 1);
        const double own =
            std::sqrt(spectra.first.floorBetween(low, high) * spectra.second.floorBetween(low, high)) /
            std::abs(alignment.gain);
        const auto bins = std::span(drawn.bins).first(end).subspan(first);
        double sum = 0.0;
        for (std::size_t bin = first; bin < end; ++bin) {
            drawn.bins[bin] = alignment.undo(spectra.cross[bin], drawn.frequencyOf(bin)).real();
            sum += drawn.bins[bin] > clear * own ? 0.0 : drawn.bins[bin];
        }
        const auto size = static_cast<double>(bins.size());
        const double floor = std::max(sum / size, own * std::sqrt(0.5 * spectra.overlap / size));
        for (double& power : bins)
            power = power > clear * own ? power : floor;
    }
    return drawn;
}

double densityOf(const CrossNoise& noise, const Passband& band) {
    return powerRatioDb(noise.flatPower, fullScalePower) -
           10.0 * std::log10((band.high - band.low) * band.rateHz);
}

/// Gives the tone's figures this noise, and returns its lines.
std::vector<Peak> replaceNoise(ToneFigures& tone, std::span<const Harmonic> harmonics,
                               const CrossNoise& noise, const Passband& band) {
    const double carrier = 0.5 * tone.amplitude * tone.amplitude;
    std::vector<Peak> lines{{tone.aliasHz / band.rateHz, carrier}};
    double rest = noise.power;
    double distortion = 0.0;
    for (const Harmonic& harmonic : harmonics) {
        if (!harmonic.levelDbc)
            continue;
        const auto [frequency, power] = lines.emplace_back(
            Peak{harmonic.frequencyHz / band.rateHz, carrier * amplitudeOf(2.0 * *harmonic.levelDbc)});
        if (harmonic.counted || band.contains(frequency))
            (harmonic.counted ? distortion : rest) += power * band.weightAt(frequency);
    }
    const double sinadDb = -powerRatioDb(rest + distortion, carrier);
    tone.enob += (sinadDb - tone.sinadDb) / decibelsOf(2.0);
    tone.sinadDb = sinadDb;
    tone.snrDb = -powerRatioDb(rest, carrier);
    tone.noiseDensityDbfs = densityOf(noise, band);
    return lines;
}

/// Returns the tone's lines, unless the channel is idle.
std::vector<Peak> replaceNoise(Analysis& analysis, const CrossNoise& noise, const Passband& band, int bits,
                               bool isIdle) {
    analysis.idle.reset();
    if (isIdle && noise.isResolved())
        analysis.idle = idleNoiseOf(noise.power, noise.flatPower, band, bits);
    if (!analysis.tone)
        return {};
    analysis.tone->noiseTrusted = noise.isResolved() && !isIdle;
    return isIdle ? std::vector<Peak>() : replaceNoise(*analysis.tone, analysis.harmonics, noise, band);
}

/// Whether the second fit found the first's tone, and not a peak of noise beside it.
bool holdsSameTone(const SineFit& first, const SineFit& second) {
    constexpr double overNoise =
        1e4; // In the fit's own bandwidth. The inputs' gains are then matched to 0.1 dB.
    constexpr double slipCycles = 0.05;
    const auto count = static_cast<double>(second.residual.size());
    return 0.5 * count * second.powerOf(second.model.sinusoids.front()) > overNoise * second.residualPower &&
           std::abs(first.model.cyclesPerSample.high - second.model.cyclesPerSample.high) * count <
               slipCycles;
}

} // namespace

bool CrossNoise::isResolved() const noexcept {
    return power > resolvedSigmas * deviation;
}

double CrossNoise::uncertaintyDb() const noexcept {
    return -10.0 * std::log10(1.0 - 2.0 * deviation / power);
}

bool CrossNoise::hasConverged() const noexcept {
    return isResolved() && uncertaintyDb() <= convergedDb;
}

double CrossNoise::lengthToConverge() const noexcept {
    return std::pow(2.0 * deviation / power / (1.0 - amplitudeOf(-2.0 * convergedDb)), 2.0);
}

void applyCrossNoise(Analysis& analysis, const CrossNoise& noise, const AnalysisOptions& options) {
    const bool isIdle = !analysis.tone || (!options.toneHz && mayBeIdleHum(*analysis.tone));
    replaceNoise(analysis, noise, passbandOf(options, analysis.rateHz), options.bits, isIdle);
}

std::optional<CrossNoise> takeCrossNoise(Analysis& analysis, std::span<const double> first,
                                         std::span<const double> second, const AnalysisOptions& options) {
    checkSamples(second);
    if (!analysis.idle && !(analysis.tone && analysis.tone->noiseTrusted))
        return std::nullopt;
    first = first.subspan(analysis.firstSample, analysis.samples);
    second = second.subspan(analysis.firstSample, analysis.samples);
    Passband band = passbandOf(options, analysis.rateHz);
    band.calibration = options.calibration;
    std::vector<Alignment> alignments{{1.0}, {-1.0}};
    Spectra spectra;
    if (analysis.idle) {
        spectra = spectraOf(first, second);
    } else {
        const double frequency = analysis.tone->aliasHz / analysis.rateHz;
        const SineFit ofFirst = fitHarmonics(first, frequency, options.highestHarmonic);
        const SineFit ofSecond = fitHarmonics(second, frequency, options.highestHarmonic);
        if (!holdsSameTone(ofFirst, ofSecond))
            return std::nullopt;
        alignments = alignmentsBy(ofFirst.model, ofSecond.model);
        spectra = spectraOf(ofFirst.residual, ofSecond.residual);
    }
    const std::vector<double> shares =
        sharesOf(spectra.first, band, analysis.idle ? std::nullopt : analysis.tone->notch);
    Alignment best = alignments.front();
    CrossNoise noise = sumOf(spectra, shares, band, best);
    if (!(noise.secondPower > 0.0))
        return std::nullopt;
    for (const Alignment& other : std::span(alignments).subspan(1)) {
        if (const CrossNoise sum = sumOf(spectra, shares, band, other);
            sum.power > std::max(noise.power, 0.0) + falseAlarmSigmas * sum.deviation) {
            best = other;
            noise = sum;
        }
    }
    std::vector<Peak> lines = replaceNoise(analysis, noise, band, options.bits, analysis.idle.has_value());
    // The harmonics are fitted to the first input, whose own noise would stand as lines over the common
    // floor.
    const double clear = highestOfNoise(static_cast<double>(lines.size()));
    std::erase_if(lines, [&](const Peak& line) {
        return line.power * pathPowerGainAt(band, line.cyclesPerSample) <
               clear * spectra.first.floorNear(line.cyclesPerSample);
    });
    PowerSpectrum drawn = drawableCross(spectra, best);
    correct(drawn, band);
    analysis.spectrum = drawableSpectrum(drawn, lines, analysis.rateHz);
    return noise;
}

} // namespace sinewright
