#include "listening/detail/ToneSource.h"

#include "analysis/PowerSpectrum.h"
#include "output/Quantiser.h"

namespace sinewright::listening {

void ToneSource::begin(const Tone& tone, Phase start) noexcept {
    oscillator_.set(tone.method);
    nco_ = {start, tone.playedWord()};
    position_ = 0;
    ditheredBits_ = tone.ditheredBits;
}

void ToneSource::render(std::span<double> out) noexcept {
    oscillator_.render(0, nco_.after(position_), position_, out);
    if (ditheredBits_ != 0) {
        for (const double room = Quantiser::headroom(ditheredBits_, Dither::tpdf); double& sample : out)
            sample *= room;
        Quantiser().process(ditheredBits_, Dither::tpdf, {}, position_, out);
    }
    position_ += out.size();
}

std::vector<double> ToneSource::take(std::size_t samples) {
    std::vector<double> record(samples);
    render(record);
    return record;
}

Tone idealOf(const Tone& tone) noexcept {
    Tone ideal = tone.by(0);
    ideal.word = tone.playedWord();
    return ideal;
}

Tone errorOf(Tone tone) noexcept {
    tone.method.errorOnly = true;
    return tone;
}

std::size_t recordLength(const Tone& tone) noexcept {
    return std::min<std::size_t>(tone.rate, 192000);
}

FundamentalMeter::FundamentalMeter(const Tone& tone)
    : sines_(idealOf(tone)), cosines_(idealOf(tone), Phase::quarter()),
      window_(windowWeights(Window::hann, recordLength(tone))), sine_(window_.size()),
      cosine_(window_.size()) {}

std::complex<double> FundamentalMeter::next(std::span<const double> record) {
    sines_.render(sine_);
    cosines_.render(cosine_);
    double inPhase = 0;
    double inQuadrature = 0;
    double weight = 0;
    for (std::size_t at = 0; at < window_.size(); ++at) {
        inPhase += window_[at] * record[at] * sine_[at];
        inQuadrature += window_[at] * record[at] * cosine_[at];
        weight += window_[at];
    }
    return {2 * inPhase / weight, 2 * inQuadrature / weight};
}

void FundamentalMeter::remove(std::complex<double> fundamental, std::span<double> record) const noexcept {
    for (std::size_t at = 0; at < record.size(); ++at)
        record[at] -= fundamental.real() * sine_[at] + fundamental.imag() * cosine_[at];
}

} // namespace sinewright::listening
