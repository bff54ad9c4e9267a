#pragma once

#include "algorithms/Minimax.h"

#include <tuple>

namespace sinewright {

/// The registry. DAW sessions store a position in this list, so a new algorithm goes at the end.
using Algorithms = std::tuple<Minimax>;

} // namespace sinewright
