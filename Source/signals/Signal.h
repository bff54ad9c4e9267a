#pragma once

#include "algorithms/Algorithm.h"
#include "signals/BoundedList.h"
#include "signals/Sweep.h"

namespace sinewright {

/// Saved state stores these by name, and DAW sessions by position: a new one goes at the end.
enum class SignalKind : std::uint8_t {
    sine,
    smpte,
    din,
    ccif,
    tones,
    multitone,
    sweep,
    sweepLinear,
    jtest,
    burst,
    square,
    triangle,
    saw,
    white,
    pink,
    silence
};

inline constexpr std::array<std::string_view, 16> signalNames{
    "sine",  "smpte", "din",    "ccif",     "tones", "multitone", "sweep", "sweep-linear",
    "jtest", "burst", "square", "triangle", "saw",   "white",     "pink",  "silence"};

[[nodiscard]] constexpr bool isWave(SignalKind kind) noexcept {
    return kind == SignalKind::square || kind == SignalKind::triangle || kind == SignalKind::saw;
}
[[nodiscard]] constexpr bool isSweep(SignalKind kind) noexcept {
    return kind == SignalKind::sweep || kind == SignalKind::sweepLinear;
}
[[nodiscard]] constexpr bool isNoise(SignalKind kind) noexcept {
    return kind == SignalKind::white || kind == SignalKind::pink;
}
/// Whether an algorithm makes it.
[[nodiscard]] constexpr bool isMadeOfSines(SignalKind kind) noexcept {
    return !isNoise(kind) && kind != SignalKind::jtest && kind != SignalKind::silence;
}
/// Whether it is built on the Frequency setting.
[[nodiscard]] constexpr bool hasFundamental(SignalKind kind) noexcept {
    return kind == SignalKind::sine || kind == SignalKind::burst || isWave(kind) || isSweep(kind);
}

inline constexpr std::size_t maxTones = 2048;

/// One sine of a sum: a tone with its own step, or a harmonic that is locked to the fundamental.
struct Partial {
    TuningWord step;         ///< Zero for a harmonic.
    std::uint32_t order = 0; ///< Zero for a tone.
    Phase phase;
    double amplitude = 1;

    /// Its accumulator at a sample, when the whole signal is shifted in phase.
    [[nodiscard]] constexpr Accumulator at(std::uint64_t position, Accumulator fundamental,
                                           Phase shift) const noexcept {
        if (order == 0)
            return Accumulator{phase + shift, step}.after(position);
        return {phase + (fundamental.phase + shift) * order, fundamental.step * order};
    }

    friend constexpr bool operator==(const Partial&, const Partial&) = default;
};

using Partials = BoundedList<Partial, maxTones>;

/// How each sine of a signal is made.
struct Method {
    std::size_t algorithm = 0; ///< Its place in the registry.
    AlgorithmOptions options;
    int phaseBits = 64;
    int amplitudeBits = 0; ///< Zero for no rounding after the algorithm.
    bool errorOnly = false;

    friend constexpr bool operator==(const Method&, const Method&) = default;
};

/// A signal, but for its level and its fundamental's frequency, which can change while it sounds.
/// Its peak is 1, or for noise its RMS is that of a sine with that peak.
struct Signal {
    SignalKind kind = SignalKind::silence;
    Method method;
    Partials partials;              ///< Of any sum of sines but a band-limited wave.
    std::uint32_t highestOrder = 0; ///< Of a band-limited wave.
    Sweep sweep;
    std::uint64_t burstOn = 0, burstOff = 0; ///< Cycles.
    int jtestBits = 0;
    std::uint64_t seed = 0;
    std::uint32_t noiseRate = 0;

    friend bool operator==(const Signal&, const Signal&) = default;
};

} // namespace sinewright
