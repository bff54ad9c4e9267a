#pragma once

#include "listening/Tone.h"
#include "signals/Oscillator.h"

#include <complex>

namespace sinewright::listening {

/// Makes a Tone from its first sample on, as its algorithm gives it. It claims its memory when it is made.
/// Not thread-safe: call it from one thread at a time.
class ToneSource {
public:
    ToneSource() = default;
    explicit ToneSource(const Tone& tone, Phase start = {}) { begin(tone, start); }

    void begin(const Tone& tone, Phase start = {}) noexcept;
    void render(std::span<double> out) noexcept;
    [[nodiscard]] std::vector<double> take(std::size_t samples);

private:
    Oscillator oscillator_;
    Accumulator nco_;
    std::uint64_t position_ = 0;
    int ditheredBits_ = 0;
};

/// The pure tone at the pitch at which this one is played.
[[nodiscard]] Tone idealOf(const Tone& tone) noexcept;

/// The tone less the ideal sine.
[[nodiscard]] Tone errorOf(Tone tone) noexcept;

/// A second's worth, or at a high rate as many as are quick to measure.
[[nodiscard]] std::size_t recordLength(const Tone& tone) noexcept;

/// Finds a tone's fundamental in one record after another, from its first sample on.
class FundamentalMeter {
public:
    explicit FundamentalMeter(const Tone& tone);

    /// Of the next recordLength() samples: a + ib for a sin x + b cos x, where sin x is the ideal tone.
    [[nodiscard]] std::complex<double> next(std::span<const double> record);
    /// Takes that sinusoid out of the record that was measured last.
    void remove(std::complex<double> fundamental, std::span<double> record) const noexcept;

private:
    ToneSource sines_, cosines_;
    std::vector<double> window_, sine_, cosine_;
};

} // namespace sinewright::listening
