#include "signals/SignalSource.h"

#include "vector/Kernels.h"

namespace sinewright {
namespace {

constexpr bool isBeforeZero(std::uint64_t position) noexcept {
    return static_cast<std::int64_t>(position) < 0;
}

/// The top half of the 128-bit product.
constexpr std::uint64_t wholeCycles(TuningWord step, std::uint64_t samples) noexcept {
    constexpr std::uint64_t low = 0xFFFFFFFF;
    const std::uint64_t inner =
        (step.bits >> 32U) * (samples & low) + ((step.bits & low) * (samples & low) >> 32U);
    const std::uint64_t outer = (step.bits & low) * (samples >> 32U) + (inner & low);
    return (step.bits >> 32U) * (samples >> 32U) + (inner >> 32U) + (outer >> 32U);
}

/// Dunn's J-test: a square wave of half scale at a quarter of the rate, and one of 1 LSB at a 192nd of it.
double jtest(std::uint64_t position, int bits) noexcept {
    return (position % 4 < 2 ? -0.5 : 0.5) - (position % 192 < 96 ? 0 : std::ldexp(1.0, 1 - bits));
}

template <class List>
bool isOneSine(const List& partials) noexcept {
    return partials.size() == 1 && partials[0].amplitude == 1;
}

} // namespace

void SignalSource::set(const Signal& signal) noexcept {
    signal_ = signal;
    oscillator_.set(signal.method);
    if (isWave(signal.kind))
        wave_ = Wave(signal.kind, signal.highestOrder);
    if (isSweep(signal.kind))
        sweep_.set(signal.sweep);
    if (signal.kind == SignalKind::pink)
        pink_.set(signal.noiseRate);
}

bool SignalSource::appliesGain() const noexcept {
    return oscillator_.appliesGain() && (isSweep(signal_.kind) || isOneSine(signal_.partials));
}

template <class List>
void SignalSource::sum(const List& partials, std::size_t lane, Clock clock, Phase shift,
                       std::span<double> out, double gain) noexcept {
    const std::size_t count = partials.size();
    const bool alone = isOneSine(partials);
    if (!alone)
        std::ranges::fill(out, 0.0);
    for (std::size_t index = count; index-- > 0;) { // The small ones first, for the least rounding.
        const Partial partial = partials[index];
        oscillator_.render(lane * count + index, partial.at(clock.position, clock.fundamental, shift),
                           clock.position, alone ? out : std::span(partial_).first(out.size()), gain);
        if (!alone)
            kernels().addScaled(partial.amplitude, partial_.data(), out);
    }
}

void SignalSource::sweep(std::uint64_t position, Phase shift, std::span<double> out, double gain) noexcept {
    for (double& sample : out) {
        const Phase phase = isBeforeZero(position) ? signal_.sweep.from * position : sweep_.at(position);
        oscillator_.render(0, {phase + shift, {}}, position++, {&sample, 1}, gain);
    }
}

void SignalSource::gateBursts(Clock clock, std::span<double> out) const noexcept {
    for (double& sample : out) {
        const std::uint64_t cycle = wholeCycles(clock.fundamental.step, clock.position);
        if (isBeforeZero(clock.position++) || cycle % (signal_.burstOn + signal_.burstOff) >= signal_.burstOn)
            sample = 0;
    }
}

void SignalSource::render(std::size_t lane, Clock clock, Phase shift, std::span<double> out,
                          double gain) noexcept {
    const CounterRandom noise{~signal_.seed}; // Apart from the dither that the same seed makes.
    if (isWave(signal_.kind))
        sum(wave_, lane, clock, shift, out, gain);
    else if (isSweep(signal_.kind))
        sweep(clock.position, shift, out, gain);
    else if (signal_.kind == SignalKind::jtest)
        std::ranges::generate(out, [&] { return jtest(clock.position++, signal_.jtestBits); });
    else if (signal_.kind == SignalKind::white)
        std::ranges::generate(out, [&] { return WhiteNoise::at(noise.stream(0), clock.position++); });
    else if (signal_.kind == SignalKind::pink)
        pink_.render(noise.stream(0), clock.position, out);
    else
        sum(signal_.partials, lane, clock, shift, out, gain);
    if (signal_.kind == SignalKind::burst)
        gateBursts(clock, out);
}

} // namespace sinewright
