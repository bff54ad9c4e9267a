#pragma once

#include <cstddef>
#include <vector>

namespace sinewright {

struct Analysis;

/// The residual at one phase of the carrier, over all of the record's cycles.
struct ErrorAtPhase {
    double turns = 0.0; ///< 0 to 1, from where the carrier rises through zero.
    double lowest = 0.0;
    double mean = 0.0; ///< Noise averages out of this and leaves the distortion.
    double highest = 0.0;
};

/// Folds the residual onto one cycle of the carrier, in order of phase. Of the `points` slices, those
/// that no sample falls in are left out. Empty if there is no tone.
[[nodiscard]] std::vector<ErrorAtPhase> errorOverOneCycle(const Analysis& analysis, std::size_t points);

} // namespace sinewright
