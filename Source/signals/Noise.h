#pragma once

#include "vector/CounterRandom.h"

#include <array>
#include <span>

namespace sinewright {

/// White noise, uniform, with the RMS of a sine that peaks at 1.
struct WhiteNoise {
    static constexpr double peak = 1.2247448713915890; // sqrt(3 / 2).

    [[nodiscard]] static constexpr double at(CounterRandom random, std::uint64_t position) noexcept {
        return peak * random.uniform(position);
    }
};

/// Noise that falls by 3.01 dB an octave from 10 Hz to the top of the band, with the same RMS.
/// A ladder of poles and zeros gives that slope against 2 sin(w/2), and a short FIR bends it to be against w.
class PinkNoise {
public:
    /// The room that its peaks are given: six standard deviations.
    static constexpr double peak = 4.2426406871192848;

    /// After this many seconds the filters have forgotten their start, to the last bit.
    static constexpr std::uint64_t memorySeconds = 6;

    void set(std::uint32_t rate) noexcept;
    void render(CounterRandom random, std::uint64_t position, std::span<double> out) noexcept;

private:
    struct Rung {
        double pole = 0, zero = 0, state = 0;
    };
    static constexpr std::size_t reach = 8; // Of the FIR, each side of its centre.

    [[nodiscard]] double powerAt(double radians) const noexcept;

    std::array<Rung, 16> ladder_{};
    std::size_t rungs_ = 0;
    std::array<double, reach + 1> taps_{};
    double gain_ = 1;
};

} // namespace sinewright
