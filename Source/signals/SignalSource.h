#pragma once

#include "signals/Noise.h"
#include "signals/Oscillator.h"
#include "signals/Wave.h"

namespace sinewright {

/// The most samples that any stage of the engine handles at once: few enough to stay in the first cache.
inline constexpr std::size_t chunkSize = 512;

/// Where a signal is.
struct Clock {
    std::uint64_t position = 0; ///< Modulo 2^64: a filter looks back before sample zero.
    Accumulator fundamental;

    [[nodiscard]] constexpr Clock after(std::uint64_t samples) const noexcept {
        return {position + samples, fundamental.after(samples)};
    }
    [[nodiscard]] constexpr Clock before(std::uint64_t samples) const noexcept { return after(0 - samples); }
};

/// Makes a Signal's samples. It claims its memory when it is made. Not thread-safe: call it from one thread
/// at a time.
class SignalSource {
public:
    void set(const Signal& signal) noexcept;
    [[nodiscard]] const Signal& signal() const noexcept { return signal_; }

    /// Whether it is one sine, by a method that can take the level into its one rounding.
    [[nodiscard]] bool appliesGain() const noexcept;

    /// Up to chunkSize samples. Each copy of the signal that has its own phase shift is a `lane`. The gain
    /// must be 1 unless appliesGain().
    void render(std::size_t lane, Clock clock, Phase shift, std::span<double> out, double gain = 1) noexcept;

private:
    template <class List>
    void sum(const List& partials, std::size_t lane, Clock clock, Phase shift, std::span<double> out,
             double gain) noexcept;
    void sweep(std::uint64_t position, Phase shift, std::span<double> out, double gain) noexcept;
    void gateBursts(Clock clock, std::span<double> out) const noexcept;

    Signal signal_;
    Oscillator oscillator_;
    Wave wave_;
    SweepPhase sweep_;
    PinkNoise pink_;
    alignas(64) std::array<double, chunkSize> partial_{};
};

} // namespace sinewright
