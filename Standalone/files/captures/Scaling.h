#pragma once

#include "files/captures/Capture.h"

// Each function takes a capture whose samples are still the file's own numbers and brings them to the scale
// on which a 0 dBFS sine has amplitude 1, saying what it assumed. Each throws InputError.
namespace sinewright {

/// Signed integers in words of `wordBits`. Shorter codes may sit at either end of the word.
void scaleWords(Capture& capture, int wordBits, const CaptureOptions& options);

/// Floating-point audio, with full scale at 1.
void scaleFloats(Capture& capture, const CaptureOptions& options);

/// Integers whose word length and coding may have to be inferred. `bitPatterns` are hex or binary, which
/// have no sign of their own.
void scaleCodes(Capture& capture, bool bitPatterns, const CaptureOptions& options);

/// Volts, or numbers of no stated unit.
void scaleMeasurements(Capture& capture, bool inVolts, const CaptureOptions& options);

} // namespace sinewright
