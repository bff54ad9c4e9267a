#pragma once

#include <cstddef>
#include <span>

namespace sinewright {

/// The value that sorting would put at this index. It reorders them.
[[nodiscard]] double valueOfRank(std::span<double> values, std::size_t rank);

} // namespace sinewright
