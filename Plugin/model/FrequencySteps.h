#pragma once

#include "text/Decimal.h"

namespace sinewright::model {

/// Exactly twice the frequency, or half of it.
[[nodiscard]] Decimal octaveFrom(const Decimal& hertz, bool up);

/// The next of the third-octave centres of ISO 266, such as 1000, 1250, 1600 and 2000 Hz. A frequency that
/// stands for one, as 997 Hz does, steps as that one would.
[[nodiscard]] Decimal thirdFrom(const Decimal& hertz, bool up);

/// The three significant digits that a slider can reach.
[[nodiscard]] Decimal draggedFrequency(double hertz);

} // namespace sinewright::model
