#pragma once

#include "analysis/Analysis.h"
#include "analysis/Components.h"
#include "analysis/PowerSpectrum.h"

#include <span>

namespace sinewright {

/// The width of the range of 2^bits steps, where the largest positive code is 1.
[[nodiscard]] double fullRangeOf(int bits) noexcept;

/// From the noise's power in the band: weighted, and not.
[[nodiscard]] IdleNoise idleNoiseOf(double power, double flatPower, const Passband& band, int bits) noexcept;

/// Gives the analysis the noise of these samples as an idle channel, unless they are constant or a tone that
/// was not asked for dominates the band. `periodogram` must be planned for them.
void addIdleNoise(Analysis& analysis, std::span<const double> samples, const AnalysisOptions& options,
                  Periodogram& periodogram);

/// Whether a tone is so faint, and at such a frequency, that it is likelier to be the hum of an idle input.
[[nodiscard]] bool mayBeIdleHum(const ToneFigures& tone) noexcept;

} // namespace sinewright
