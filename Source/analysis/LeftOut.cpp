#include "analysis/LeftOut.h"

#include "analysis/Faults.h"
#include "analysis/Phasor.h"
#include "analysis/PowerSpectrum.h"
#include "analysis/SteadyPart.h"
#include "analysis/detail/Blocks.h"
#include "analysis/detail/Breaks.h"
#include "analysis/detail/Chance.h"

#include <fmt/format.h>

#include <algorithm>
#include <complex>
#include <numbers>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

/// An error this far under the tone's amplitude is the rounding of a model carried far from where it was
/// fitted.
constexpr double roundingShare = 1e-13;

/// The signal sounds while it has a tenth of its power, or up to ten times it: a step of level is no silence.
constexpr double soundingRatio = 10.0;

/// The same model, with its time counted from this many samples later.
ToneModel shifted(ToneModel model, double samples) {
    for (Sinusoid& sinusoid : model.sinusoids) {
        const DoubleDouble frequency = model.cyclesPerSample * DoubleDouble{sinusoid.multiple};
        const Phasor weight =
            Phasor{sinusoid.cosine, -sinusoid.sine} * Phasor::ofTurns(frequency * DoubleDouble{samples});
        sinusoid.cosine = weight.real;
        sinusoid.sine = -weight.imag;
    }
    return model;
}

/// Up to `count` values from `first` on.
template <class Value>
std::span<const Value> sliceOf(const std::vector<Value>& values, std::size_t first, std::size_t count) {
    const auto rest = std::span(values).subspan(std::min(first, values.size()));
    return rest.first(std::min(count, rest.size()));
}

/// A stretch of the record beside what the steady signal would have been there. Powers leave out DC.
struct Block {
    double power = 0.0, expected = 0.0, error = 0.0;
    double gain = 0.0;
    bool holdsTone = false; ///< At any phase, and down to -40 dB.
};

/// What lies on one side of the measured part. Places count outwards from that part.
class Side {
public:
    Side(std::span<const double> record, SampleRange range, SampleRange kept, const SteadySignal& signal)
        : samples_(range.of(record)), errors_(range.count), range_(range), before_(range.first < kept.first),
          fit_(signal.fit), tones_(std::span(fit_->model.sinusoids).first(signal.tones)),
          cycle_(std::max<std::size_t>(samplesInCycles(signal.slowest, 1.0), 64)),
          blockSize_(std::max({samplesInCycles(signal.slowest, 2.0), record.size() / 512, cycle_})) {
        const auto middleOf = [](SampleRange part) {
            return static_cast<double>(part.first) + 0.5 * static_cast<double>(part.count);
        };
        writeResidual(shifted(fit_->model, middleOf(range) - middleOf(kept)), samples_, errors_);
        if (before_)
            std::ranges::reverse(errors_);
        const Sinusoid& strongest = *std::ranges::max_element(tones_, {}, &Sinusoid::amplitude);
        tonePower_ = fit_->powerOf(strongest);
        for (const Sinusoid& sinusoid : fit_->model.sinusoids)
            signalPower_ += fit_->powerOf(sinusoid);
        for (std::size_t j = 0; j < blockSize_; ++j)
            carrier_.push_back(std::polar(1.0, radiansOf(strongest) * static_cast<double>(j)));
        leakage_ = leakage();
        for (std::size_t first = 0; first < range.count; first += blockSize_) {
            const std::size_t count = std::min(blockSize_, range.count);
            blocks_.push_back(blockAt(std::min(first, range.count - count), count));
            toneEnd_ = blocks_.back().holdsTone ? std::min(first + count, range.count) : toneEnd_;
        }
    }

    /// The sample at which the signal breaks and then goes on. A sudden start or stop is no break.
    [[nodiscard]] std::optional<std::size_t> findBreak(int bits) const {
        if (tones_.size() > maxCancelledTones)
            return findJump();
        constexpr std::size_t stride = 64;
        constexpr std::size_t neighbours = 5;
        constexpr std::size_t usualSamples = 4096; // They hold a few pulses of any mains buzz.
        constexpr double onsetShare = 0.25;        // Of its peak, where a break begins.
        const auto breaks = withoutTones(sliceOf(errors_, 0, toneEnd_));
        const double usual =
            std::max({peakOf(withoutTones(sliceOf(fit_->residual, 0, usualSamples + 2 * cycle_))),
                      codeStep(bits), roundingShare * std::sqrt(tonePower_)});
        std::vector<double> peaks;
        for (std::size_t first = 0; first < breaks.size(); first += stride)
            peaks.push_back(peakOf(sliceOf(breaks, first, stride)));
        const auto medianFrom = [&peaks](std::size_t first) {
            const std::size_t last = peaks.size() - std::min(peaks.size(), std::size_t{neighbours});
            const auto near = sliceOf(peaks, std::min(first, last), neighbours);
            return medianOf({near.begin(), near.end()});
        };
        for (std::size_t k = 0; k < peaks.size(); ++k) {
            if (peaks[k] <= breakRatio * usual)
                continue;
            // A fade or distortion goes on into the neighbours; a break does not.
            const double outer = medianFrom(k + 1);
            if (peaks[k] <=
                breakRatio * (k < neighbours ? outer : std::max(outer, medianFrom(k - neighbours))))
                continue;
            std::size_t place = k * stride;
            while (std::abs(breaks[place]) < onsetShare * peaks[k])
                ++place;
            if (continuesAfter(place, peaks[k]))
                return sampleAt(place);
        }
        return std::nullopt;
    }

    /// Where the tone sounds, is not fading, and yet is unlike the steady part, if that is over `brief`
    /// samples.
    [[nodiscard]] std::optional<SampleRange> findMismatch(std::size_t brief) const {
        brief = brief > 0 ? std::max(brief, 2 * blockSize_) : 0; // However brief, it may touch two blocks.
        std::vector<std::size_t> unlike;
        for (std::size_t k = 0; k < blocks_.size(); ++k)
            if (blocks_[k].holdsTone && hasLargeError(blocks_[k]) && !isFading(k))
                unlike.push_back(k * blockSize_);
        if (unlike.size() * blockSize_ <= brief)
            return std::nullopt;
        const std::size_t inner = sampleAt(unlike.front());
        const std::size_t outer = sampleAt(std::min(unlike.back() + blockSize_, range_.count) - 1);
        return SampleRange{std::min(inner, outer), std::max(inner, outer) - std::min(inner, outer) + 1};
    }

    /// Whether the tone comes from silence or goes to it here, rather than being cut by the record's end.
    [[nodiscard]] bool reachesSilence() const { return toneEnd_ < range_.count || !soundsFrom(range_.count); }

private:
    [[nodiscard]] std::size_t indexAt(std::size_t place) const {
        return before_ ? range_.count - 1 - place : place;
    }
    [[nodiscard]] std::size_t sampleAt(std::size_t place) const { return range_.first + indexAt(place); }
    [[nodiscard]] double valueAt(std::size_t place) const {
        return samples_[indexAt(place)] - fit_->model.offset.high;
    }
    [[nodiscard]] double radiansOf(const Sinusoid& tone) const {
        return 2.0 * std::numbers::pi * fit_->model.cyclesPerSample.high * tone.multiple;
    }

    /// The most that hum and other steady lines put into a block at the tone's frequency.
    [[nodiscard]] double leakage() const {
        // A line's leakage beats with its image's, up to twice the amplitude.
        constexpr double overMedian = 4.0;
        constexpr std::size_t tried = 16;
        const std::span errors(fit_->residual);
        std::vector<double> powers;
        for (std::size_t k = 0; k < tried && errors.size() >= blockSize_; ++k) {
            const auto block = errors.subspan(blockEdge(k, tried, errors.size() - blockSize_), blockSize_);
            const double mean = meanOf(block);
            std::complex<double> sum;
            for (std::size_t j = 0; j < blockSize_; ++j)
                sum += (block[j] - mean) * carrier_[j];
            powers.push_back(2.0 * std::norm(sum / static_cast<double>(blockSize_)));
        }
        return overMedian * medianOf(std::move(powers));
    }

    [[nodiscard]] Block blockAt(std::size_t first, std::size_t count) const {
        const double share = 1.0 / static_cast<double>(count);
        double mean = 0.0;
        double meanError = 0.0;
        for (std::size_t place = first; place < first + count; ++place) {
            mean += share * valueAt(place);
            meanError += share * errors_[place];
        }
        Block block;
        std::complex<double> tone;
        for (std::size_t j = 0; j < count; ++j) {
            const double value = valueAt(first + j) - mean;
            const double error = errors_[first + j] - meanError;
            block.power += share * value * value;
            block.expected += share * (value - error) * (value - error);
            block.error += share * error * error;
            block.gain += share * value * (value - error);
            tone += share * value * carrier_[j];
        }
        block.gain /= std::max(block.expected, 1e-300);
        constexpr double faintest = 1e-4; // -40 dB.
        constexpr double popShare = 0.25; // A pop has less of its power than this at any one frequency.
        const double byChance = highestOfNoise(1.0) * 2.0 * share * block.power;
        const double added = (block.power - fit_->residualPower) * tonePower_ / signalPower_;
        block.holdsTone =
            2.0 * std::norm(tone) > std::max({faintest * tonePower_, byChance, leakage_, popShare * added});
        return block;
    }

    [[nodiscard]] bool hasLargeError(const Block& block) const {
        // A wandering clock makes the error at the ends up to ten times larger.
        constexpr double largeErrors = 30.0;
        return block.error >
               largeErrors * std::max(fit_->residualPower, roundingShare * roundingShare * tonePower_);
    }

    /// Whether the gain falls outwards, at least as fast as in a fade over half of the record.
    [[nodiscard]] bool isFading(std::size_t k) const {
        constexpr std::size_t reach = 4;
        constexpr double minFall = 0.03; // Eight blocks of 512, over half of the record.
        const double inner = k < reach ? 1.0 : blocks_[k - reach].gain;
        const double outer = blocks_[std::min(k + reach, blocks_.size() - 1)].gain;
        const double gain = blocks_[k].gain;
        return inner - outer > minFall * std::min(std::abs(1.0 - gain), std::abs(gain));
    }

    /// Three taps cancel each tone, whatever its level and phase.
    [[nodiscard]] std::vector<double> withoutTones(std::span<const double> errors) const {
        std::vector<double> rest(errors.begin(), errors.end());
        for (std::size_t k = 0; k < tones_.size(); ++k)
            cancelTone(rest, fit_->model.cyclesPerSample.high * tones_[k].multiple, 2 * k);
        return rest;
    }

    /// Whether the signal has about its level in the cycle from this place, or else in the last samples.
    [[nodiscard]] bool soundsFrom(std::size_t first) const {
        first = std::min(first, range_.count - std::min<std::size_t>(range_.count, 3));
        double energy = 0.0;
        double expected = 0.0;
        for (std::size_t place = first; place < std::min(first + cycle_, range_.count); ++place) {
            energy += valueAt(place) * valueAt(place);
            expected += (valueAt(place) - errors_[place]) * (valueAt(place) - errors_[place]);
        }
        return soundingRatio * energy > expected && energy < soundingRatio * expected;
    }

    /// The corner of a straight fade is a break too, but only as large as the slope that follows it. And a
    /// filter rings where the tone or the record ends, but then no tone follows.
    [[nodiscard]] bool continuesAfter(std::size_t place, double size) const {
        // A corner is up to twice the slope, and the tone's phase blurs that.
        constexpr double cornerRatio = 4.0;
        const double slope =
            peakOf(sliceOf(errors_, place, edgeSamples + cycle_)) / static_cast<double>(edgeSamples);
        const std::size_t beyond = place + edgeSamples;
        return size > cornerRatio * slope && beyond < range_.count && soundsFrom(beyond) &&
               blockAt(beyond, std::min(blockSize_, range_.count - beyond)).holdsTone;
    }

    /// Among many tones, lost samples show as the right power with the wrong phases.
    [[nodiscard]] std::optional<std::size_t> findJump() const {
        constexpr double minJump = 0.01;  // A tenth of a radian, squared.
        constexpr double samePower = 0.1; // Beats and noise move a block's power by less.
        const auto jumped = [this](const Block& block) {
            return hasLargeError(block) && block.error > minJump * block.expected &&
                   std::abs(block.power - block.expected) < samePower * block.expected;
        };
        for (std::size_t k = 0; k + 1 < blocks_.size(); ++k)
            if (jumped(blocks_[k]) && jumped(blocks_[k + 1]))
                return sampleAt(k * blockSize_);
        return std::nullopt;
    }

    std::span<const double> samples_;
    std::vector<double> errors_; // By place.
    SampleRange range_;
    bool before_;
    const SineFit* fit_;
    std::span<const Sinusoid> tones_;
    std::size_t cycle_;
    std::size_t blockSize_;
    double tonePower_ = 0.0; // Of the strongest.
    double signalPower_ = 0.0;
    double leakage_ = 0.0;
    std::vector<std::complex<double>> carrier_;
    std::vector<Block> blocks_;
    std::size_t toneEnd_ = 0; // The place beyond which no block holds the tone.
};

} // namespace

void warnOfWhatIsLeftOut(Analysis& analysis, std::span<const double> samples, const SteadySignal& signal,
                         const AnalysisOptions& options) {
    if (analysis.warning(Kind::interrupted) != nullptr)
        return;
    const SampleRange kept{analysis.firstSample, analysis.samples};
    const std::size_t end = kept.first + kept.count;
    for (const SampleRange range : {SampleRange{0, kept.first}, SampleRange{end, samples.size() - end}}) {
        if (range.count == 0)
            continue;
        const Side side(samples, range, kept, signal);
        // A path may settle for an eighth of the tone after it starts, and a filter ring for a 64th before it
        // ends.
        const bool isEdge = options.trimSettling || side.reachesSilence();
        const std::size_t brief = isEdge ? kept.count / (range.first == 0 ? 8 : 64) : 0;
        if (const auto sample = side.findBreak(options.bits)) {
            analysis.warnings.push_back(
                {Kind::glitch,
                 fmt::format("the tone breaks near sample {}, as from a dropout or a click; the "
                             "figures leave that out, and are of samples {} to {}",
                             *sample, kept.first, end - 1)});
        } else if (const auto unlike = side.findMismatch(brief)) {
            analysis.warnings.push_back(
                {Kind::unsettled,
                 fmt::format("the tone has another level or far more error in samples {} to {}; the figures "
                             "leave that out, and are of samples {} to {}",
                             unlike->first, unlike->first + unlike->count - 1, kept.first, end - 1)});
        }
    }
}

} // namespace sinewright
