#pragma once

#include "analysis/PowerSpectrum.h"

#include <array>
#include <string_view>

// The masking model of van de Par, Kohlrausch, Heusdens, Jensen and Jensen (2005), for steady sounds. All is
// thread-safe.
namespace sinewright::listening {

/// The power in each auditory filter, after the outer and middle ear, of a sound at some level.
using Excitation = std::array<double, 64>;

/// Of a sine at 0 dB SPL.
[[nodiscard]] Excitation excitationOf(double hertz);

/// Of a spectrum in which a mean square of `reference` is 0 dB SPL.
[[nodiscard]] Excitation excitationOf(const PowerSpectrum& spectrum, double rateHz, double reference);

/// How loud a sine is beside one at 1 kHz, as a gain in power, erring on the quiet side: the A-weighting, but
/// above 11 kHz, where that flatters the ear, the threshold in quiet.
[[nodiscard]] double loudnessWeight(double hertz);

/// The sound level that is assumed of a tone, unless another is given: about that of loud speech.
inline constexpr double usualSplDb = 70;

/// A tone's sound level in dB SPL, as typed. Throws InputError.
[[nodiscard]] double parseSpl(std::string_view text);

/// A tone and its error, when the tone is at 0 dB SPL.
struct Prediction {
    Excitation tone{}, error{};

    /// How far the error is above its threshold of hearing beside the tone at this sound level, from -400 dB.
    /// The gains multiply their amplitudes.
    [[nodiscard]] double audibilityDb(double splDb, double toneGain = 1, double errorGain = 1) const;
};

} // namespace sinewright::listening
