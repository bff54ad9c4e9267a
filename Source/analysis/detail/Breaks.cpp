// Three taps cancel any sine of a tone's frequency, and with it the error of a fit that a slip or a wandering
// clock has spoilt. What is left of distortion recurs in every cycle; a break does not.

#include "analysis/detail/Breaks.h"

#include "analysis/Faults.h"
#include "analysis/PowerSpectrum.h"
#include "analysis/SteadyPart.h"
#include "analysis/detail/Blocks.h"
#include "analysis/detail/Envelope.h"
#include "analysis/detail/Sharpness.h"

#include <algorithm>
#include <complex>
#include <numbers>

namespace sinewright {
namespace {

constexpr double twoPi = 2.0 * std::numbers::pi;

using Event = Sharpness::Event;
constexpr std::size_t eventGap = Sharpness::eventGap;

/// The residual with the tones cancelled, and the size at which it breaks.
struct Sharpened {
    Sharpness sharpness;
    double threshold = 0.0;
};

std::optional<Sharpened> sharpened(const SineFit& fit, std::size_t tones, int bits,
                                   std::span<const Peak> spurs) {
    constexpr std::size_t minBlocks = 4;      // Of fewer, the median may be the break itself.
    constexpr std::size_t shortestBlock = 64; // Noise peaks in it at much the same height each time.
    constexpr double lastPlace = 1e-15;       // Of a double, as a share of the amplitude.
    const double frequency = fit.model.cyclesPerSample.high;
    const std::size_t blocks = fit.residual.size() / std::max(samplesInCycles(frequency, 1.0), shortestBlock);
    if (blocks < minBlocks)
        return std::nullopt;
    Sharpness sharpness(fit.residual, blocks);
    std::vector<Peak> left(spurs.begin(), spurs.end());
    const auto cancel = [&](double at) {
        sharpness.cancel(at);
        for (Peak& spur : left)
            spur.power *=
                std::pow(2.0 * (std::cos(twoPi * spur.cyclesPerSample) - std::cos(twoPi * at)), 2.0);
    };
    for (const Sinusoid& tone : std::span(fit.model.sinusoids).first(tones))
        cancel(frequency * tone.multiple);
    double usual = sharpness.usualPeak();
    // Each more raises the noise by up to 12 dB, so a spur goes only if it makes half of the usual peak.
    constexpr int maxSpurs = 2;
    double floor = std::max(codeStep(bits), lastPlace * fit.model.sinusoids.front().amplitude());
    for (int k = 0; k < maxSpurs && !left.empty(); ++k) {
        const Peak strongest = std::ranges::max(left, {}, &Peak::power);
        if (std::sqrt(2.0 * strongest.power) < 0.5 * std::max(usual, breakRatio * floor))
            break;
        cancel(strongest.cyclesPerSample);
        usual = sharpness.usualPeak();
        floor *= 2.0;
    }
    sharpness.removeSettling(usual);
    return Sharpened{std::move(sharpness), breakRatio * std::max(usual, floor)};
}

/// The period of events that keep time from one end of the record to the other, if they do.
std::optional<double> periodOf(const std::vector<Event>& events, std::size_t samples) {
    // Two random gaps agree within 3% once in 30 times, so that three in a row do once in a thousand.
    constexpr std::size_t minEvents = 4;
    constexpr double tolerance = 0.03;
    constexpr double slackSamples = 3.0;  // For where noise lets an event begin.
    constexpr double regularShare = 0.75; // The rest may be missed in the noise, or be real clicks.
    if (events.size() < minEvents)
        return std::nullopt;
    // A rectifier may make one pulse as it starts to conduct and another as it stops.
    for (const std::size_t pulses : {1U, 2U}) {
        std::vector<double> gaps;
        for (std::size_t k = pulses; k < events.size(); ++k)
            gaps.push_back(static_cast<double>(events[k].first - events[k - pulses].first));
        const double period = medianOf(gaps);
        const auto regular = std::ranges::count_if(gaps, [&](double gap) {
            return std::abs(gap - period * std::max(std::round(gap / period), 1.0)) <=
                   slackSamples + tolerance * period;
        });
        const auto unfilled = static_cast<double>(events.front().first + (samples - events.back().first));
        if (gaps.size() + 1 >= minEvents &&
            static_cast<double>(regular) >= regularShare * static_cast<double>(gaps.size()) &&
            unfilled <= std::max(2.5 * period, (1.0 - regularShare) * static_cast<double>(samples)))
            return period;
    }
    return std::nullopt;
}

/// Tells a pulse that is added to the tones from a fault of the tones themselves, which can recur too.
class ToneCheck {
public:
    ToneCheck(const SineFit& fit, std::size_t tones)
        : fit_(&fit),
          strongest_(std::ranges::max(std::span(fit.model.sinusoids).first(tones), {}, &Sinusoid::amplitude)),
          frequency_(fit.model.cyclesPerSample.high * strongest_.multiple) {}

    /// Whether the signal falls silent or stands still where the event is at its worst.
    [[nodiscard]] bool dropsOut(const Event& event) const {
        constexpr double stillShare = 0.05; // Of what it should have been, or should have moved.
        const auto& errors = fit_->residual;
        std::size_t n = event.first;
        for (std::size_t at = event.first; at <= std::min(event.first + 2, event.last); ++at)
            n = std::abs(errors[at]) > std::abs(errors[n]) ? at : n;
        const double value = modelAt(n) + errors[n];
        const double moved = value - modelAt(n - 1) - errors[n - 1];
        return std::abs(value) < stillShare * std::abs(errors[n]) ||
               std::abs(moved) < stillShare * std::abs(errors[n] - errors[n - 1]);
    }

    /// Whether the tone comes out of the event with another phase or level, by half a sample's worth or more.
    /// A pulse moves it too, by leaking, but only by a small share of its own size.
    [[nodiscard]] bool slips(const Event& event, std::size_t room) const {
        const std::size_t length =
            std::min(room, std::max(samplesInCycles(aliasOf(frequency_), 2.0), 2 * eventGap));
        const std::size_t after = event.last + eventGap / 2;
        if (event.first < length + 2 || after + length > fit_->residual.size())
            return false;
        const double step =
            std::abs(phasorFrom(after, length) - phasorFrom(event.first - 2 - length, length));
        const double turn = std::abs(std::sin(std::numbers::pi * frequency_));
        return step > turn * strongest_.amplitude() && step > 0.25 * event.size;
    }

private:
    [[nodiscard]] double radiansAt(std::size_t n, double frequency) const {
        return twoPi * frequency *
               (static_cast<double>(n) - 0.5 * static_cast<double>(fit_->residual.size() - 1));
    }

    [[nodiscard]] double modelAt(std::size_t n) const {
        double value = 0.0;
        for (const Sinusoid& sinusoid : fit_->model.sinusoids) {
            const double angle = radiansAt(n, fit_->model.cyclesPerSample.high * sinusoid.multiple);
            value += sinusoid.cosine.high * std::cos(angle) + sinusoid.sine.high * std::sin(angle);
        }
        return value;
    }

    [[nodiscard]] std::complex<double> phasorFrom(std::size_t first, std::size_t length) const {
        const auto errors = std::span(fit_->residual).subspan(first, length);
        const double mean = meanOf(errors);
        std::complex<double> sum;
        for (std::size_t j = 0; j < length; ++j)
            sum += (errors[j] - mean) *
                   std::polar(2.0 / static_cast<double>(length), radiansAt(first + j, frequency_));
        return sum;
    }

    const SineFit* fit_;
    Sinusoid strongest_;
    double frequency_;
};

bool areDropouts(const std::vector<Event>& events, double period, const SineFit& fit, std::size_t tones) {
    constexpr std::size_t maxJudged = 60;
    const ToneCheck check(fit, tones);
    const auto judged = std::span(events).first(std::min(events.size(), maxJudged));
    const auto faults = std::ranges::count_if(judged, [&](const Event& event) {
        return check.dropsOut(event) || check.slips(event, static_cast<std::size_t>(period / 2.0));
    });
    // A gap makes two events, of which the first at least is a fault; a pulse seems one about once in twenty.
    return 5 * static_cast<std::size_t>(faults) >= 2 * judged.size();
}

} // namespace

Breaks findBreaks(const SineFit& fit, std::size_t tones, int bits, std::size_t ends,
                  std::span<const Peak> spurs) {
    auto found = sharpened(fit, tones, bits, spurs);
    if (!found)
        return {};
    auto& [sharpness, threshold] = *found;
    const auto glitch = sharpness.firstAbove(threshold, ends);
    if (!glitch)
        return {};
    // If only the tallest pulses of a buzz pass the threshold, the rest lie just under it.
    const std::vector<Event> events = sharpness.eventsAbove(0.5 * threshold, ends);
    const auto period = periodOf(events, fit.residual.size());
    if (!period || areDropouts(events, *period, fit, tones))
        return {glitch};
    // A sharp pulse varies by up to half with where it falls between samples. Beyond that is something else.
    constexpr double loneRatio = 3.0;
    std::vector<double> sizes(events.size());
    std::ranges::transform(events, sizes.begin(), &Event::size);
    return {sharpness.firstAbove(loneRatio * quantileOf(std::move(sizes), 0.75), ends), period};
}

std::optional<std::size_t> findStep(std::span<const double> samples, double cyclesPerSample) {
    constexpr std::size_t hops = 128;
    constexpr std::size_t width = 2 * Envelope::reach; // A step is complete within this many hops.
    // Over the median. That is 8 standard deviations of a random walk, and allows for a median of a dozen.
    constexpr double stepRatio = 12.0;
    constexpr double minStep = 1e-4; // One lost sample turns 1 Hz at 48 kHz by more.
    const std::size_t hop = std::max(samples.size() / hops, samplesInCycles(cyclesPerSample, 1.0));
    if (samples.size() / hop < hops / 2)
        return std::nullopt;
    const Envelope envelope = envelopeOf(samples, cyclesPerSample, hop);
    const auto& values = envelope.values;
    // A tone that sweeps out of the envelope's band passes through its nulls, which would look like steps.
    std::vector<double> sizes(values.size());
    std::ranges::transform(values, sizes.begin(), [](auto value) { return std::abs(value); });
    if (std::ranges::min(sizes) == 0.0 || quantileOf(sizes, 0.25) < 0.5 * quantileOf(sizes, 0.9))
        return std::nullopt;
    // The change across a place less the changes on either side of it leaves nothing of a steady drift.
    const auto changeFrom = [&](std::size_t k) { return values[k + width] / values[k]; };
    std::vector<double> steps;
    for (std::size_t k = width; k + 2 * width < values.size(); ++k)
        steps.push_back(0.5 * std::abs(std::log(changeFrom(k) / changeFrom(k - width)) +
                                       std::log(changeFrom(k) / changeFrom(k + width))));
    const auto largest = std::ranges::max_element(steps);
    if (*largest <= std::max(stepRatio * medianOf(steps), minStep))
        return std::nullopt;
    return envelope.sampleOf(static_cast<std::size_t>(largest - steps.begin()) + width + Envelope::reach);
}

std::optional<std::size_t> findGlitch(const SineFit& fit, int bits) {
    auto found = sharpened(fit, 1, bits, {});
    return found ? found->sharpness.firstAbove(found->threshold, 0) : std::nullopt;
}

} // namespace sinewright
