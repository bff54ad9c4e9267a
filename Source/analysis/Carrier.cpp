#include "analysis/Carrier.h"

#include "analysis/Faults.h"
#include "analysis/detail/Blocks.h"
#include "analysis/detail/Lines.h"
#include "analysis/detail/ToneFit.h"
#include "analysis/detail/ToneSearch.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

/// Two cycles, less what the fit of so few can be off. Any fewer, and the harmonics are not a bin apart twice
/// over.
constexpr double minCycles = 1.9;

/// What a fit makes of a record's power.
struct PowerShares {
    explicit PowerShares(const SineFit& fit)
        : tone(fit.powerOf(fit.model.sinusoids.front())), rest(fit.residualPower),
          cycles(fit.model.cyclesPerSample.high * static_cast<double>(fit.residual.size())) {
        for (const Sinusoid& harmonic : std::span(fit.model.sinusoids).subspan(1))
            harmonics += fit.powerOf(harmonic);
        // Six samples for each sinusoid leave the noise two thirds of its freedom.
        manySamples = fit.residual.size() >= 6 * fit.model.sinusoids.size();
    }

    /// Whether the record is plainly this tone, though its spectrum shows no line. Either the sine has four
    /// fifths of the power, or, as in a sawtooth, it has half and with its harmonics nine tenths. White noise
    /// does neither in one record of a million, from 32 samples up.
    [[nodiscard]] bool isClearlyATone() const {
        return tone > minTonePower && (tone > 4.0 * (harmonics + rest) ||
                                       (manySamples && cycles >= minCycles && tone > harmonics + rest &&
                                        tone + harmonics > 9.0 * rest));
    }

    double tone;
    double rest;
    double cycles;
    double harmonics = 0.0;
    bool manySamples = false;
};

/// A candidate that has been placed and fitted.
struct Candidate {
    SoundingPart part;
    ToneFit tone;
    std::optional<AnalysisWarning> rejection; ///< Why it is no measurable tone, if it is not.
};

AnalysisWarning noTone(const AnalysisOptions& options) {
    const std::string where =
        options.toneHz ? fmt::format(" near {:.6g} Hz (within {}%)", *options.toneHz, 100.0 * toneTolerance)
        : options.likelyHz ? fmt::format(" near {:.6g} Hz", *options.likelyHz)
        : options.band     ? " in the band"
                           : "";
    return {Kind::noTone, fmt::format("no tone: nothing{} stands clear of the noise", where)};
}

/// A tone of a few cycles has no noise below it to be judged by, until its fit has taken it out. Then it must
/// stand 20 dB over every bin that is left near it, which neither white noise nor a random walk gives.
bool exceedsResidual(const SineFit& fit, const PowerShares& shares) {
    constexpr double clearRatio = 100.0;
    if (shares.cycles > 4.0 * steepLobeBins || shares.tone < shares.harmonics)
        return false;
    const PowerSpectrum rest = Periodogram(fit.residual.size()).of(fit.residual, Window::rectangular);
    return shares.tone > clearRatio * rest.bins[highestBin(rest, 0.0, 4.0 * fit.model.cyclesPerSample.high)];
}

std::optional<AnalysisWarning> reasonToReject(const SineFit& fit, bool isLine, double rateHz,
                                              const AnalysisOptions& options) {
    const PowerShares shares(fit);
    if (!shares.isClearlyATone() && !(shares.cycles >= minCycles && shares.tone > minTonePower &&
                                      (isLine || exceedsResidual(fit, shares))))
        return noTone(options);
    if (shares.cycles < minCycles) {
        // Part of a cycle fits any drift. It takes a bend, and 30 dB over the rest, to suggest a sine.
        constexpr double minBend = 0.3;
        constexpr double sineLike = 1000.0;
        if (!options.toneHz && shares.cycles < 1.0 &&
            (shares.cycles < minBend || shares.tone < sineLike * shares.rest))
            return AnalysisWarning{Kind::noTone,
                                   "no tone: the record only drifts, or is too short to show a cycle"};
        return AnalysisWarning{Kind::tooShort,
                               "too short: the record holds fewer than two cycles of its tone, "
                               "and is not one exact period",
                               fit.model.cyclesPerSample.high * rateHz};
    }
    constexpr double nearlyHalfABin = 0.45;
    if (0.5 * static_cast<double>(fit.residual.size()) - shares.cycles < nearlyHalfABin) {
        return AnalysisWarning{Kind::tooShort,
                               "too short: the tone is within half a bin of half the sample rate, "
                               "where its level and phase cannot be told apart"};
    }
    return std::nullopt;
}

/// Whether the tone's own level changes at an end, in a fade too brief for its envelope to show.
bool fadesAtAnEnd(const SineFit& fit) {
    constexpr double minFade = 0.05;   // Of the amplitude: more than settling or wander leaves.
    constexpr double noiseCrest = 8.0; // Of its RMS: more than noise, hum or a buzz reach.
    const std::span errors(fit.residual);
    const std::size_t reach = std::min(
        std::max(samplesInCycles(fit.model.cyclesPerSample.high, 1.0), std::size_t{32}), errors.size());
    const double usual = std::sqrt(quantileOf(ofEachBlock(errors, errors.size() / reach, varianceOf), 0.25));
    const double large = std::max(minFade * fit.model.sinusoids.front().amplitude(), noiseCrest * usual);
    const auto strays = [large](std::span<const double> end) {
        const double drift = meanOf(end);
        return std::ranges::any_of(end, [&](double error) { return std::abs(error - drift) > large; });
    };
    return strays(errors.first(reach)) || strays(errors.last(reach));
}

/// A record that the tone fills was cut that way by someone, so an error at its ends is reported, not
/// trimmed.
std::optional<AnalysisWarning> warningOfUnsettledEnds(const SineFit& fit) {
    const SampleRange settled = findSettledPart(fit);
    if (settled.count == fit.residual.size())
        return std::nullopt;
    return AnalysisWarning{Kind::unsettled,
                           fmt::format("the error is far larger at an end than in samples {} to {}, as from "
                                       "settling, and the figures include that",
                                       settled.first, settled.first + settled.count - 1)};
}

class CarrierFinder {
public:
    CarrierFinder(std::span<const double> samples, double rateHz, const AnalysisOptions& options,
                  std::vector<double> spare)
        : samples_(samples), rateHz_(rateHz), options_(&options), spare_(std::move(spare)) {}

    [[nodiscard]] Candidate attempt(double cyclesPerSample, bool isKnownLine, double beat = 0.0) {
        Candidate result{{{0, samples_.size()}}};
        if (options_->findSteadyPart)
            result.part = findSoundingPart(samples_, cyclesPerSample);
        if (result.part.interrupted && beat > 0.0) // The gaps may be only beats.
            result.part = findSoundingPart(samples_, cyclesPerSample, samplesInCycles(beat, 2.0));
        const auto sounding = result.part.range.of(samples_);
        const bool isPart = sounding.size() != samples_.size();
        const bool mayBeSweep = isPart && !isKnownLine;
        if (isPart) {
            const PowerSpectrum spectrum =
                Periodogram(sounding.size()).of(sounding, Window::hann, meanOf(sounding), spare_);
            const double lobe = 2.0 * spectrum.binWidth;
            const std::size_t bin = highestBin(spectrum, cyclesPerSample - lobe, cyclesPerSample + lobe);
            cyclesPerSample = spectrum.peakAt(bin).cyclesPerSample;
            isKnownLine = isKnownLine || isLine(spectrum, bin);
        }
        // At half the rate a sine has no slope with frequency, so the fit starts just short of it.
        const auto count = static_cast<double>(sounding.size());
        result.tone =
            fitIn(result.part.range, std::min(cyclesPerSample, 0.5 - 0.5 / count), std::exchange(spare_, {}));
        result.rejection = reasonToReject(result.tone.fit, isKnownLine, rateHz_, *options_);
        if (mayBeSweep && !isQuieterOutside(result))
            result.rejection = noTone(*options_);
        if (result.rejection && cyclesPerSample * count < minCycles)
            tryOnePeriod(result);
        return result;
    }

    /// Whether a broad peak that fits as a tone should be preferred to a weaker line.
    [[nodiscard]] bool outweighs(const Candidate& broad, const Peak& line, bool mayBeDrift) const {
        if (broad.rejection)
            return broad.rejection->kind != Kind::noTone && !mayBeDrift;
        // Rounding alone leaves a twelfth of a code squared, and then no other tone can lie under this one.
        const bool onlyRounding =
            broad.tone.fit.residualPower < std::pow(codeStep(options_->bits), 2.0) / 6.0;
        return !mayBeDrift || onlyRounding ||
               isHarmonicOf(line.cyclesPerSample, broad.tone.fit.model.cyclesPerSample.high,
                            options_->highestHarmonic, 1.0 / static_cast<double>(samples_.size()));
    }

    /// Trims what is unsettled, where the options allow, and otherwise warns of it.
    [[nodiscard]] Carrier settled(Candidate found) const {
        if (found.rejection)
            return {{0, samples_.size()}, {}, std::move(found.rejection)};
        Carrier carrier{found.part.range, {}, {}, std::move(found.tone.levelled)};
        SineFit& fit = carrier.fit.emplace(std::move(found.tone.fit));
        if (!options_->findSteadyPart)
            return carrier;
        if (options_->trimSettling || carrier.range.count != samples_.size() || fadesAtAnEnd(fit)) {
            const auto refit = [&](SampleRange range, double cyclesPerSample) {
                carrier.levelled = std::vector<double>();
                ToneFit again = fitIn(range, cyclesPerSample, std::move(fit.residual));
                carrier.levelled = std::move(again.levelled);
                return std::move(again.fit);
            };
            const Peak before{fit.model.cyclesPerSample.high, PowerShares(fit).tone};
            settle(samples_, minAnalysisSamples, carrier.range, fit, refit);
            // Silence is settled too. If the tone has lost 10 dB, it was the tone that was trimmed.
            constexpr double keptShare = 0.1;
            if (PowerShares(fit).tone < keptShare * before.power) {
                carrier.range = found.part.range;
                fit = refit(carrier.range, before.cyclesPerSample);
            }
        } else {
            carrier.warning = warningOfUnsettledEnds(fit);
        }
        if (found.part.interrupted) {
            carrier.warning = {Kind::interrupted,
                               fmt::format("the tone stops and starts again; only its longest stretch, "
                                           "samples {} to {}, was measured",
                                           carrier.range.first,
                                           carrier.range.first + carrier.range.count - 1)};
        }
        return carrier;
    }

private:
    [[nodiscard]] ToneFit fitIn(SampleRange range, double cyclesPerSample,
                                std::vector<double> storage) const {
        return fitTone(range.of(samples_), cyclesPerSample, options_->highestHarmonic,
                       options_->band ? options_->band->lowHz / rateHz_ : 0.0, std::move(storage));
    }

    /// Any moment of a sweep looks like a brief tone, but the record is as loud before and after it.
    [[nodiscard]] bool isQuieterOutside(const Candidate& attempt) const {
        const double share =
            static_cast<double>(attempt.part.range.count) / static_cast<double>(samples_.size());
        const double inside = varianceOf(attempt.part.range.of(samples_));
        const double outside = (varianceOf(samples_) - share * inside) / (1.0 - share);
        const PowerShares shares(attempt.tone.fit);
        constexpr double minSeen = 0.02; // A tone with less of the power does not show in it.
        return shares.tone < minSeen * shares.rest || outside < inside - 0.5 * shares.tone;
    }

    void tryOnePeriod(Candidate& attempt) const {
        auto period = fitOnePeriod(samples_, options_->highestHarmonic);
        // 15 dB: a triangle or a table of three bits has it, and drift seldom.
        constexpr double minPurity = 30.0;
        if (const auto shares = period ? std::optional(PowerShares(*period)) : std::nullopt;
            shares && shares->tone > minPurity * (shares->harmonics + shares->rest))
            attempt = {{{0, samples_.size()}}, {*std::move(period)}};
    }

    std::span<const double> samples_;
    double rateHz_;
    const AnalysisOptions* options_;
    std::vector<double> spare_; // Memory that a periodogram has used, for the next or for a residual.
};

} // namespace

Carrier findCarrier(std::span<const double> samples, double rateHz, const AnalysisOptions& options,
                    Periodogram& periodogram) {
    const SampleRange whole{0, samples.size()};
    if (std::ranges::adjacent_find(samples, std::not_equal_to{}) == samples.end())
        return {whole, {}, AnalysisWarning{Kind::noTone, "no tone: every sample has the same value"}};
    std::vector<double> work;
    ToneCandidates candidates = findCandidates(samples, rateHz, options, periodogram, work);
    CarrierFinder finder(samples, rateHz, options, std::move(work));
    if (candidates.broad) {
        Candidate broad = finder.attempt(candidates.broad->cyclesPerSample, false);
        if (!candidates.line || finder.outweighs(broad, *candidates.line, candidates.broadMayBeDrift))
            return finder.settled(std::move(broad));
    }
    if (!candidates.line)
        return {whole, {}, noTone(options)};
    Carrier carrier = finder.settled(finder.attempt(candidates.line->cyclesPerSample, true, candidates.beat));
    if (carrier.fit)
        carrier.passedOver = std::move(candidates.warning);
    return carrier;
}

} // namespace sinewright
