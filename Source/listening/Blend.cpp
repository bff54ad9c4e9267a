#include "listening/Blend.h"

#include "analysis/PowerSpectrum.h"
#include "analysis/Weighting.h"
#include "listening/Masking.h"
#include "listening/detail/ToneSource.h"
#include "nco/Decibels.h"
#include "vector/Kernels.h"

namespace sinewright::listening {
namespace {

/// A part is turned down this far before it is cut. The coarsest table is then under its threshold.
constexpr double fadeDb = 80;
/// Of the raised error, against the tone. The tone gives way by 3.5 dB at most, to make room for it.
constexpr double highestPeak = 0.5;
constexpr double highestWeightedPower = 0.1;

double weightedPowerOf(std::span<const double> record, double rateHz) {
    const PowerSpectrum spectrum = Periodogram(record.size()).of(record, Window::hann);
    double power = 0;
    for (std::size_t bin = 1; bin < spectrum.bins.size(); ++bin)
        power += spectrum.bins[bin] * weightingGain(Weighting::a, spectrum.frequencyOf(bin) * rateHz);
    return power;
}

/// A gain from 0 to 1.
double faded(double share) noexcept {
    return share <= 0 ? 0 : amplitudeOf(fadeDb * (std::min(share, 1.0) - 1));
}

} // namespace

Blend::Blend(const Tone& tone) {
    const std::size_t length = recordLength(tone);
    std::vector<double> error = ToneSource(errorOf(tone)).take(length);
    FundamentalMeter meter(tone);
    real_.inError = meter.next(error);
    meter.remove(real_.inError, error);
    const Extent extent = kernels().extent(error);
    real_.errorPeak = extent.peak;

    const double amplitude = std::abs(codePeak(codeBits(tone.method)) + real_.inError);
    const double scale =
        1 / std::sqrt(amplitude * amplitude + 2 * extent.sumOfSquares / static_cast<double>(length));
    const double peak = std::max(kernels().extent(ToneSource(tone).take(length)).peak, amplitude);
    stimulus_ = {tone, {}, scale, peak * scale};

    const double tonePower = amplitude * amplitude / 2 * loudnessWeight(tone.hertz());
    if (extent.peak > 0)
        mostGainDb_ = std::max(0.0, decibelsOf(std::min(highestPeak * amplitude / extent.peak,
                                                        std::sqrt(highestWeightedPower * tonePower /
                                                                  weightedPowerOf(error, tone.rate)))));
}

double Blend::errorGainDb(double position) const noexcept {
    return position < real ? decibelsOf(faded(position)) : (std::min(position, raised) - real) * mostGainDb_;
}

double Blend::positionOf(double gainDb) const noexcept {
    if (gainDb <= 0)
        return std::max(real + gainDb / fadeDb, pure);
    return gainDb >= mostGainDb_ ? raised : real + gainDb / mostGainDb_;
}

Mix Blend::at(double position) const noexcept {
    const double gain = amplitudeOf(errorGainDb(position));
    const double added = std::max(gain - 1, 0.0) * real_.errorPeak * stimulus_.scale;
    const double room = stimulus_.peak / (stimulus_.peak + added);
    return {room * faded(alone - position), room * gain, real_.inError, real_.errorPeak};
}

} // namespace sinewright::listening
