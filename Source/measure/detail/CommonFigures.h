#pragma once

#include "measure/ToneResult.h"

// The figures and the words that more than one kind of result has.
namespace sinewright::measure {

/// Distortion in decibels, with the same in per cent as its remark.
[[nodiscard]] Figure ratioFigure(std::string key, Value decibels, std::string label, Layout layout);
[[nodiscard]] Figure gainFigure(Value decibels, Layout layout);
[[nodiscard]] Figure clockFigure(const Value& ppm);

/// What a result says of its cross-spectrum.
[[nodiscard]] Figures crossFigures(const ToneResult& result);
/// For one that has not converged, in so many records of the result's length.
[[nodiscard]] Phrase warningOfConvergence(const ToneResult& result, const CrossNoise& noise,
                                          std::uint64_t records = 1);

/// From `samples` to `capture`. `method` is the figures that say how the tones were taken out.
void addConditions(Figures& figures, const ToneResult& record, const Figures& method);
void addNotes(Figures& figures, const Capture& capture, std::vector<Phrase> warnings);

[[nodiscard]] Value edgesOf(const ToneResult& record, const std::optional<Band>& band);

/// In a unit that keeps it short. With `digits`, to exactly so many significant ones.
[[nodiscard]] std::string frequencyText(const ToneResult& record, double hertz, int digits = 0);
[[nodiscard]] std::string bandTextOf(const ToneResult& record);
[[nodiscard]] std::string conditionsOf(const ToneResult& record);

} // namespace sinewright::measure
