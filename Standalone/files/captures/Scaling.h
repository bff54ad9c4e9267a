#pragma once

#include "files/captures/Capture.h"

#include <span>

// Each function takes a capture whose samples are still the file's own numbers and brings them to the scale
// on which a 0 dBFS sine has amplitude 1, saying what it assumed. Each throws InputError.
namespace sinewright::captures {

/// Signed integers in words of `wordBits`. Shorter codes may sit at either end of the word.
void scaleWords(Capture& capture, int wordBits, const CaptureOptions& options);

/// Floating-point audio, with full scale at 1.
void scaleFloats(Capture& capture, const CaptureOptions& options);

enum class NumberUnit { none, volts, other };

/// What a file says of its numbers.
struct NumberKind {
    NumberUnit unit = NumberUnit::none;
    double factor = 1.0;         ///< To volts.
    bool bitPatterns = false;    ///< Hex or binary, which have no sign of their own.
    std::optional<int> bits;     ///< The word length, if it is stated.
    std::string_view bitsSource; ///< Where, such as "the heading".
};

/// The numbers of a table or an array: codes, volts, fractions of full scale or a bit stream.
void scaleNumbers(Capture& capture, const NumberKind& kind, CaptureOptions options);

/// Whether --bits says so, or else the values are all 0 and 1, or all -1 and 1. There must be some.
[[nodiscard]] bool isBitStream(std::span<const double> values, const CaptureOptions& options);

} // namespace sinewright::captures
