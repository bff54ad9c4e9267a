#pragma once

#include "analysis/Analysis.h"

// Dynamic range, after AES17: THD+N with a tone so quiet that it makes little distortion, but keeps the
// converter from muting, referred to full scale.
namespace sinewright {

inline constexpr double dynamicRangeLevelDbfs = -60.0;
inline constexpr Weighting dynamicRangeWeighting = Weighting::itu468At2k;

/// `tone` was played at dynamicRangeLevelDbfs. The path's gain does not matter.
[[nodiscard]] inline double dynamicRangeDb(const ToneFigures& tone) noexcept {
    return tone.sinadDb - dynamicRangeLevelDbfs;
}

} // namespace sinewright
