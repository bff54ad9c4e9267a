#include "analysis/detail/ToneSearch.h"

#include "analysis/PowerRatio.h"
#include "analysis/ToneModel.h"
#include "analysis/detail/Blocks.h"
#include "analysis/detail/Lines.h"
#include "analysis/detail/Pops.h"
#include "analysis/detail/Trend.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

/// No working bench has hum or drift above -10 dBFS, so a line that loud was played.
constexpr double loudestInterference = 0.1 * fullScalePower;

/// How far under something else a line may lie and yet be the tone, as ratios of power. Any further, and it
/// is likelier to be a spur of the other. A band says outright where the tone is, and nobody plays drift.
/// Sub-sonic tones, 50 Hz and 60 Hz are sometimes played, and multiples of the mains, such as 100 Hz, often.
constexpr double underOutOfBand = 1e-8;
constexpr double underDrift = 1e-8;
constexpr double underRareTone = 1e-4;
constexpr double underMainsMultiple = 1e-2;

/// Anything of fewer cycles in the record is as good as drift, and so in audio is anything under 5 Hz.
constexpr double driftCycles = 4.0;
constexpr double lowestPlayedHz = 5.0;

/// Chooses among the lines of one spectrum.
class LineChooser {
public:
    LineChooser(const PowerSpectrum& spectrum, double rateHz) : spectrum_(&spectrum), rateHz_(rateHz) {}

    /// The strongest line, unless that is hum or drift and another could be the tone under it.
    [[nodiscard]] ToneCandidates among(const LineSearch& search) const {
        const std::vector<Peak> lines = findLines(*spectrum_, search);
        if (lines.empty())
            return {};
        const Peak& strongest = lines.front();
        if (!isInterference(strongest))
            return {strongest};
        const auto tone = std::ranges::find_if(lines, [&](const Peak& line) {
            return !isInterference(line) && std::none_of(lines.data(), &line, [&](const Peak& stronger) {
                const bool isRoot =
                    &stronger == &strongest || mainsOrderOf(stronger.cyclesPerSample * rateHz_) == 1;
                return isRoot && isLowHarmonic(line, stronger);
            });
        });
        if (tone == lines.end() || !liesUnder(*tone, strongest))
            return {strongest};
        return {*tone,
                passedOver(strongest, isSubsonic(strongest) ? "is taken for drift" : "is taken for hum")};
    }

    /// The same inside a band, unless all that it holds are the harmonics and spurs of a tone outside.
    [[nodiscard]] ToneCandidates inBand(const LineSearch& band, double recordPower) const {
        ToneCandidates inside = among(band);
        if (band.low <= 0.0 && band.high >= 0.5)
            return inside;
        const Peak outside = spectrum_->peakAt(highestBin(*spectrum_, 0.0, 0.5));
        const bool mayBeTone = !band.contains(outside.cyclesPerSample) && outside.power > 0.5 * recordPower &&
                               isLine(*spectrum_, spectrum_->binAt(outside.cyclesPerSample));
        if (!mayBeTone || (inside.line && inside.line->power >= outside.power))
            return inside;
        const bool onlyItsSpurs = !inside.line || inside.line->power < underOutOfBand * outside.power ||
                                  isDistortionOf(*inside.line, outside);
        // A band is the very cure for hum and drift, so they are never taken. But what passes for them may
        // have been played, and then its harmonic must not be given as the tone without a word.
        if (isInterference(outside)) {
            if (!onlyItsSpurs || outside.cyclesPerSample < driftCycles * spectrum_->binWidth)
                return inside;
        } else if (onlyItsSpurs) {
            return {outside};
        }
        inside.warning = passedOver(outside, "lies outside the band");
        return inside;
    }

    [[nodiscard]] bool isInterference(const Peak& line) const {
        return line.power < loudestInterference &&
               (isSubsonic(line) || mainsOrderOf(line.cyclesPerSample * rateHz_) > 0);
    }

    /// Whether a line is likelier to be the tone under some hum or drift than a spur of it.
    [[nodiscard]] bool liesUnder(const Peak& line, const Peak& stronger) const {
        const double hertz = stronger.cyclesPerSample * rateHz_;
        const bool isDrift = stronger.cyclesPerSample < driftCycles * spectrum_->binWidth ||
                             (rateHz_ >= lowestAudioRateHz && hertz < lowestPlayedHz);
        const double least = isDrift                                            ? underDrift
                             : isSubsonic(stronger) || mainsOrderOf(hertz) == 1 ? underRareTone
                             : mainsOrderOf(hertz) > 1                          ? underMainsMultiple
                                                                                : 1.0;
        return stronger.power < loudestInterference && line.power > least * stronger.power &&
               !isCombLineOf(line, stronger);
    }

private:
    [[nodiscard]] bool isSubsonic(const Peak& line) const {
        return line.cyclesPerSample < subsonicLimit(rateHz_);
    }

    /// Whether a line lies on a harmonic of a tone, and is at most 3 dB over what a sawtooth has there.
    [[nodiscard]] bool isDistortionOf(const Peak& line, const Peak& tone) const {
        const double order = std::min(std::sqrt(2.0 * tone.power / line.power), 1.0 * strongOrders);
        return isHarmonicOf(line.cyclesPerSample, tone.cyclesPerSample, static_cast<int>(order),
                            spectrum_->binWidth);
    }

    [[nodiscard]] bool isLowHarmonic(const Peak& line, const Peak& root) const {
        const double order = std::round(line.cyclesPerSample / root.cyclesPerSample);
        return order <= (isSubsonic(root) ? strongOrders : strongOrders / 2) &&
               std::abs(line.cyclesPerSample - order * root.cyclesPerSample) <= 0.5 * spectrum_->binWidth;
    }

    /// Buzz and quantisation make a comb of high harmonics. A tone stands 7 dB over the teeth next to it, as
    /// one of 1 kHz does over the buzz of 50 Hz, and as the faintest line does over the noise there.
    [[nodiscard]] bool isCombLineOf(const Peak& line, const Peak& root) const {
        constexpr double standsOut = 5.0;
        const double bin = spectrum_->binWidth;
        // Teeth that are closer than the window can part run together, and any place past its lobe will do.
        const double pitch =
            root.cyclesPerSample < 0.5 * driftCycles * bin ? steepLobeBins * bin : root.cyclesPerSample;
        return std::ranges::any_of(std::array{-2.0, -1.0, 1.0, 2.0}, [&](double step) {
            const double at = line.cyclesPerSample + step * pitch;
            return std::abs(step * pitch) > driftCycles * bin && at > 0.5 * strongOrders * pitch &&
                   standsOut * spectrum_->peakAt(highestBin(*spectrum_, at - bin, at + bin)).power >
                       line.power;
        });
    }

    [[nodiscard]] AnalysisWarning passedOver(const Peak& stronger, std::string_view why) const {
        const double hertz = stronger.cyclesPerSample * rateHz_;
        return {Kind::otherTone,
                fmt::format("the strongest line, at {:.{}f} Hz, {}", hertz, hertz < 10.0 ? 3 : 0, why),
                hertz};
    }

    const PowerSpectrum* spectrum_;
    double rateHz_;
};

/// Where a tone near this frequency appears, even from above half the rate.
LineSearch searchNear(double cyclesPerSample) {
    const double alias = aliasOf(cyclesPerSample);
    const double reach = toneTolerance * cyclesPerSample;
    return {std::max(alias - reach, 0.0), std::min(alias + reach, 0.5)};
}

LineSearch searchOf(const AnalysisOptions& options, double rateHz, bool oneBit) {
    // A modulator oversamples by 16 at the least, and above that its idle tones can outdo the signal.
    constexpr double oneBitBand = 0.5 / 16.0;
    if (options.toneHz)
        return searchNear(*options.toneHz / rateHz);
    if (options.band)
        return {options.band->lowHz / rateHz, std::min(options.band->highHz / rateHz, 0.5)};
    return {0.0, oneBit ? oneBitBand : 0.5};
}

ToneCandidates chooseLine(const PowerSpectrum& spectrum, const LineSearch& search, double rateHz,
                          const AnalysisOptions& options) {
    const auto strongestIn = [&](const LineSearch& range) {
        const std::vector<Peak> lines = findLines(spectrum, range);
        return lines.empty() ? std::nullopt : std::optional(lines.front());
    };
    if (options.toneHz)
        return {strongestIn(search)};
    if (options.likelyHz && *options.likelyHz < 0.5 * rateHz)
        if (const auto line = strongestIn(searchNear(*options.likelyHz / rateHz)))
            return {line};
    const LineChooser chooser(spectrum, rateHz);
    // Outside the band of a modulator lie only its idle tones.
    ToneCandidates found = options.bits == 1 && options.band
                               ? chooser.among(search)
                               : chooser.inBand(search, spectrum.powerBetween(0.0, 0.5));
    if (options.likelyHz && found.line && chooser.isInterference(*found.line))
        return {};
    return found;
}

/// How far from a line another tone lies that would beat with it, or 0. A tone that is switched on and off
/// has neighbours too, but alike on both sides.
double beatOf(const PowerSpectrum& spectrum, const Peak& line) {
    constexpr double nearShare = 0.25;    // The envelope rejects what is further off by itself.
    constexpr double beatingShare = 0.01; // A tone 20 dB down makes the level swing by a tenth.
    constexpr double lopsided = 10.0;
    const double centre = line.cyclesPerSample;
    const double bin = spectrum.binWidth;
    for (const Peak& other : findLines(spectrum, {(1.0 - nearShare) * centre, (1.0 + nearShare) * centre})) {
        const double away = other.cyclesPerSample - centre;
        if (other.power < beatingShare * line.power)
            break;
        const Peak mirror = spectrum.peakAt(highestBin(spectrum, centre - away - bin, centre - away + bin));
        if (std::abs(away) > bin && other.power > lopsided * mirror.power)
            return std::abs(away);
    }
    return 0.0;
}

} // namespace

ToneCandidates findCandidates(std::span<const double> samples, double rateHz, const AnalysisOptions& options,
                              Periodogram& periodogram, std::vector<double>& work) {
    std::vector<double> cleaned = withoutPops(samples);
    const auto spectrumOf = [&](std::span<const double> values) {
        return periodogram.of(values, Window::hann, meanOf(values), work);
    };
    PowerSpectrum spectrum = spectrumOf(cleaned.empty() ? samples : cleaned);
    const LineSearch search = searchOf(options, rateHz, options.bits == 1);
    const auto highestPeak = [&] { return spectrum.peakAt(highestBin(spectrum, search.low, search.high)); };
    Peak highest = highestPeak();

    // The leakage of drift would hide a low tone. This degree follows two cycles, and spares a tone of six.
    constexpr int driftDegree = 6;
    constexpr std::size_t driftBins = 2;
    if (highestBin(spectrum, 0.0, 0.5) <= driftBins) {
        if (cleaned.empty())
            cleaned.assign(samples.begin(), samples.end());
        Trend(cleaned, driftDegree).subtractFrom(cleaned);
        spectrum = spectrumOf(cleaned);
        // The hole that this leaves would make a peak of the noise next to it.
        const auto hole = std::span(spectrum.bins).first(2 * driftBins + 1);
        std::ranges::fill(hole, std::ranges::max(hole));
        if (search.low > static_cast<double>(driftBins) * spectrum.binWidth)
            highest = highestPeak();
    }
    ToneCandidates found = chooseLine(spectrum, search, rateHz, options);
    const auto isTone = [chooser = LineChooser(spectrum, rateHz), &options](const std::optional<Peak>& line) {
        return line && (options.toneHz || !chooser.isInterference(*line));
    };
    if (found.line)
        found.beat = beatOf(spectrum, *found.line);
    if (!isTone(found.line)) {
        // The window all but hides a tone that sounds only at the start or the end.
        const std::span<const double> values = cleaned.empty() ? samples : cleaned;
        const ToneCandidates plain = chooseLine(
            periodogram.of(values, Window::rectangular, meanOf(values), work), search, rateHz, options);
        constexpr double minBins = 32.0; // So brief a tone is far from DC, where drift leaks the most.
        if (plain.line && isTone(plain.line) && plain.line->cyclesPerSample > minBins * spectrum.binWidth &&
            !isLine(spectrum, spectrum.binAt(plain.line->cyclesPerSample)))
            found = plain;
    }
    const bool isSettled =
        found.line && (found.line->power >= highest.power || (options.likelyHz && !options.toneHz));
    if (!isSettled && !isLine(spectrum, spectrum.binAt(highest.cyclesPerSample)))
        found.broad = highest;
    found.broadMayBeDrift =
        found.broad && found.line && LineChooser(spectrum, rateHz).liesUnder(*found.line, highest);
    return found;
}

double subsonicLimit(double rateHz) noexcept {
    // Under 20 Hz, by the tolerance of a tone. At a rate too low for audio, the same share as 20 Hz is of 20
    // kHz.
    constexpr double lowestAudioHz = 20.0 * (1.0 - toneTolerance);
    return std::min(lowestAudioHz / rateHz, 1e-3);
}

int mainsOrderOf(double hertz) noexcept {
    for (int order = 1; order <= 3; ++order)
        for (const double mainsHz : {50.0, 60.0})
            if (std::abs(hertz / (order * mainsHz) - 1.0) <= mainsTolerance)
                return order;
    return 0;
}

bool isHarmonicOf(double frequency, double fundamental, int highestOrder, double binWidth) noexcept {
    for (int order = 2; order <= highestOrder; ++order)
        if (std::abs(aliasOf(order * fundamental) - frequency) <= 1.5 * binWidth)
            return true;
    return false;
}

} // namespace sinewright
