#pragma once

#include "algorithms/Hrt.h"
#include "algorithms/Hrt24.h"
#include "algorithms/Minimax.h"

#include <tuple>

namespace sinewright {

/// The registry. DAW sessions store a position in this list, so a new algorithm goes at the end.
using Algorithms = std::tuple<Minimax, Hrt, Hrt24>;

} // namespace sinewright
