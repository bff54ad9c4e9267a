#pragma once

#include "analysis/SineFit.h"

#include <cstddef>
#include <optional>
#include <span>

namespace sinewright {

/// One code of a word of this length, where the largest positive code is 1; zero for 0 bits (floats).
[[nodiscard]] double codeStep(int bits) noexcept;

/// How many samples sit on a flat top or bottom that the fitted carrier passes through.
/// A sine that only touches full scale has none.
[[nodiscard]] std::size_t countClipped(std::span<const double> samples, const SineFit& fit, int bits);

/// The first sample at which the fit's residual breaks, as it does at a dropout, a slip or a click.
[[nodiscard]] std::optional<std::size_t> findGlitch(const SineFit& fit, int bits);

} // namespace sinewright
