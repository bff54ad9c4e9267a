#include "analysis/ErrorCycle.h"

#include "analysis/Analysis.h"

#include <algorithm>
#include <cmath>

namespace sinewright {

std::vector<ErrorAtPhase> errorOverOneCycle(const Analysis& analysis, std::size_t points) {
    if (!analysis.tone || points == 0)
        return {};
    const double step = analysis.tone->frequencyHz / analysis.rateHz;
    // The nudge keeps a phase that recurs exactly on a slice's edge in one slice.
    const double start = analysis.tone->phaseDegrees / 360.0 + 1e-6;
    std::vector<ErrorAtPhase> sums(points);
    std::vector<double> counts(points);
    for (std::size_t n = 0; n < analysis.residual.size(); ++n) {
        const double cycles = start + step * static_cast<double>(n);
        const double turns = cycles - std::floor(cycles);
        const std::size_t slice =
            std::min(static_cast<std::size_t>(turns * static_cast<double>(points)), points - 1);
        const double error = analysis.residual[n];
        ErrorAtPhase& sum = sums[slice];
        sum = counts[slice] == 0.0 ? ErrorAtPhase{turns, error, error, error}
                                   : ErrorAtPhase{sum.turns + turns, std::min(sum.lowest, error),
                                                  sum.mean + error, std::max(sum.highest, error)};
        counts[slice] += 1.0;
    }
    std::vector<ErrorAtPhase> cycle;
    for (std::size_t slice = 0; slice < points; ++slice) {
        if (counts[slice] > 0.0) {
            const ErrorAtPhase& sum = sums[slice];
            cycle.push_back({sum.turns / counts[slice], sum.lowest, sum.mean / counts[slice], sum.highest});
        }
    }
    return cycle;
}

} // namespace sinewright
