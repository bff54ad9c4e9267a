#pragma once

#include <optional>
#include <span>
#include <vector>

namespace sinewright {

struct Peak;
struct PowerSpectrum;

/// A spectrum for drawing, as a coherent record with no window would give it: each tone is one line at
/// its true level, and noise reads its power in one bin. No leakage limits its depth.
struct Spectrum {
    double binHz = 0.0;
    std::vector<float> levelsDbfs; ///< From DC to half the rate.
    double floorDbfs = 0.0;        ///< The median bin, to choose an axis by.

    struct Levels {
        double lowest;
        double mean; ///< Of the power.
        double highest;
    };

    /// The bins from `lowHz` up to but not including `highHz`, as for one column of pixels, if any.
    [[nodiscard]] std::optional<Levels> between(double lowHz, double highHz) const noexcept;
};

/// Draws the `lines` that a fit took out over the steep-windowed spectrum of what it left.
[[nodiscard]] Spectrum drawableSpectrum(const PowerSpectrum& rest, std::span<const Peak> lines,
                                        double rateHz);

} // namespace sinewright
