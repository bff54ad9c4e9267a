#pragma once

#include "algorithms/Chebyshev.h"
#include "algorithms/Cordic.h"
#include "algorithms/Exact.h"
#include "algorithms/Hrt.h"
#include "algorithms/Hrt24.h"
#include "algorithms/HrtPaper.h"
#include "algorithms/HybridQuartic.h"
#include "algorithms/Minimax.h"
#include "algorithms/MinimaxF32.h"
#include "algorithms/MinimaxF40.h"
#include "algorithms/Parabola.h"
#include "algorithms/Piecewise.h"
#include "algorithms/Resonator.h"
#include "algorithms/Rotation.h"
#include "algorithms/Rt.h"
#include "algorithms/Sunderland.h"
#include "algorithms/Sunderland1984.h"
#include "algorithms/Sunderland3.h"
#include "algorithms/SunderlandBlock.h"
#include "algorithms/Table.h"
#include "algorithms/TableLinear.h"
#include "algorithms/Taylor.h"
#include "algorithms/TaylorSegments.h"

#include <tuple>

namespace sinewright {

/// The registry. DAW sessions store a position in this list, so a new algorithm goes at the end.
using Algorithms =
    std::tuple<Minimax, MinimaxF40, MinimaxF32, Taylor, Chebyshev, Parabola, Table, TableLinear, Sunderland,
               Sunderland3, Sunderland1984, SunderlandBlock, Rotation, Resonator, Cordic, Piecewise,
               TaylorSegments, HybridQuartic, Rt, HrtPaper, Hrt, Hrt24, Exact>;

} // namespace sinewright
