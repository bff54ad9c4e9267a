#pragma once

#include "listening/Masking.h"
#include "listening/Tone.h"
#include "measure/Comparison.h"

namespace sinewright::listening {

/// From an analysis that still holds its residual. Empty if it found no tone, or if the record is too short
/// to part the ear's bands.
[[nodiscard]] std::optional<Prediction> predictionOf(const Analysis& analysis);

/// measure::measureContender(), and its audibility beside a tone at this sound level.
void measureAndPredict(measure::Contender& contender, double splDb);

/// What a second of a tone measures, and how it is predicted to sound.
struct Rating {
    Tone tone;
    double sfdrDb = 0, sinadDb = 0;
    Prediction prediction;
};

/// It takes some tens of milliseconds. Throws InputError if the method leaves no tone to measure.
[[nodiscard]] Rating ratingOf(const Tone& tone);

/// The output's own dither and rounding, as an error beside this tone at this level.
[[nodiscard]] Prediction noiseOf(SampleFormat format, const Tone& tone, double levelDbfs);

} // namespace sinewright::listening
