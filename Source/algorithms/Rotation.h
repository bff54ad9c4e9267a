#pragma once

#include "algorithms/Algorithm.h"
#include "nco/ExactMath.h"

#include <algorithm>

namespace sinewright {

/// A point in IEEE single, turned through the step by one complex multiplication for each sample. The rounded
/// multiplier is up to 4e-8 off the unit circle and off its angle, and every sample compounds that: the phase
/// drifts, and the tone either fades or grows until saturation holds it at its set level.
struct Rotation {
    static constexpr AlgorithmInfo info{
        .id = "rotation",
        .summary = "Recursive complex rotation in single precision: it drifts",
        .promisedSfdr = 80,
        .cost = {4 * sizeof(float), 4},
        .kind = AlgorithmKind::drifting,
    };

    static void render(const Run& run, std::span<double> out) noexcept {
        auto& state = run.state.as<State>();
        // A new step alone keeps the point, so that what has drifted does not snap back with a click.
        if (!state.running || state.next.phase != run.nco.phase)
            state.point = pointAt(run.nco.phase);
        if (!state.running || state.next.step != run.nco.step)
            state.turn = pointAt(run.nco.step);
        const Point turn = state.turn;
        Point point = state.point;
        for (double& sample : out) {
            sample = point.y;
            point = {point.x * turn.x - point.y * turn.y, point.x * turn.y + point.y * turn.x};
            if (const float size = std::max(std::abs(point.x), std::abs(point.y)); size > 1 || size < faded)
                point = size > 1 ? saturated(point) : Point{};
        }
        state = {run.nco.after(out.size()), point, turn, true};
    }

private:
    /// A tone this small is stopped, well before it reaches the denormal numbers, which are slow.
    static constexpr float faded = 0x1p-64F;

    struct Point {
        float x = 0, y = 0;
    };

    struct State {
        Accumulator next;
        Point point, turn;
        bool running = false;
    };

    [[nodiscard]] static Point pointAt(Phase phase) noexcept {
        return {static_cast<float>(exactCosine(phase).high), static_cast<float>(exactSine(phase).high)};
    }

    [[nodiscard]] static Point saturated(Point point) noexcept {
        return {std::clamp(point.x, -1.0F, 1.0F), std::clamp(point.y, -1.0F, 1.0F)};
    }
};

} // namespace sinewright
