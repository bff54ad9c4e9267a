#pragma once

#include "listening/Pair.h"

#include <complex>

namespace sinewright::listening {

/// How much of a tone's fundamental and of its error is played.
struct Mix {
    double tone = 1, error = 1;
    std::complex<double> inError; ///< What the algorithm's error adds to the fundamental, as sine + i cosine.
    double errorPeak = 0;         ///< Before any scale. An error that grows past it is not raised further.
};

/// One scale from the pure tone, through its real error, to that error raised and then alone.
///
/// No position has a higher RMS than the pure tone, nor a higher peak than the real one. The raised error
/// stays 10 dB under the tone, by A-weighting against loudnessWeight(), since a buzz or a hiss sounds that
/// much louder than a sine of its power, and a low or very high tone far quieter.
class Blend {
public:
    /// The positions that have names. Between two, gains change evenly in dB.
    static constexpr double pure = 0, real = 1, raised = 2, alone = 3;

    /// Measures the error, which takes some tens of milliseconds.
    explicit Blend(const Tone& tone);

    [[nodiscard]] const Stimulus& stimulus() const noexcept { return stimulus_; }
    [[nodiscard]] Mix at(double position) const noexcept;
    /// The error's gain against the tone, up to `raised`, where it stops. Minus infinity at `pure`.
    [[nodiscard]] double errorGainDb(double position) const noexcept;
    /// The position that comes nearest to this gain.
    [[nodiscard]] double positionOf(double errorGainDb) const noexcept;

private:
    Stimulus stimulus_;
    Mix real_;
    double mostGainDb_ = 0;
};

} // namespace sinewright::listening
