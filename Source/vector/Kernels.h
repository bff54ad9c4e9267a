#pragma once

#include "nco/Accumulator.h"
#include "vector/CounterRandom.h"

#include <array>
#include <span>
#include <string_view>

namespace sinewright {

/// c[0] x + c[1] x^3 + ..., for x in quarter turns.
struct OddPolynomial {
    static constexpr int highestOrder = 15;
    std::array<double, 8> coefficients{};
    int order = highestOrder;
};

/// The peak and energy of some samples.
struct Extent {
    double peak = 0;
    double sumOfSquares = 0;
};

/// A number as a head of few bits, whose products are exact, and the tail that is left.
struct Split {
    double head = 0, tail = 0;
};

struct SplitRow {
    const double* heads = nullptr;
    const double* tails = nullptr;
};

/// The inner loops, built once for each vector target. A sample never depends on its place in a block, and
/// all targets that fuse multiply-adds give the same bits. Thread-safe.
struct Kernels {
    std::string_view name;
    bool fused = false;

    /// The polynomial, by Horner's rule, of each folded phase, cut to its top `phaseBits` (2 to 64).
    void (*sine)(const OddPolynomial&, Accumulator, int phaseBits, std::span<double> out) noexcept;

    /// out[i] = a x[i] + b y[i].
    void (*combine)(double a, const double* x, double b, const double* y, std::span<double> out) noexcept;

    /// sum[i] += gain x[i].
    void (*addScaled)(double gain, const double* x, std::span<double> sum) noexcept;

    Extent (*extent)(std::span<const double>) noexcept;

    /// x[i] = round(x[i] largest + dither) / (largest + 1), with TPDF dither from `position` on, or none.
    void (*quantise)(double largest, const CounterRandom* dither, std::uint64_t position,
                     std::span<double> x) noexcept;

    /// As sine(), but of 32 phase bits at most, with each product and sum rounded to single, and held
    /// within 1.
    void (*singleSine)(const OddPolynomial&, Accumulator, int phaseBits, std::span<double> out) noexcept;

    /// gain times the sine of each phase, cut to its top `phaseBits`, to 80 bits. A head is the nearest
    /// multiple of `grid`, a power of two, or the nearest double if that is zero. `tails` may be null.
    void (*splitSine)(Accumulator, int phaseBits, double gain, double grid, std::span<double> heads,
                      double* tails) noexcept;

    /// out[i] = a x[i] + b y[i], rounded once, where the heads' products and their sum are exact.
    void (*combineSplit)(Split a, SplitRow x, Split b, SplitRow y, std::span<double> out) noexcept;

    std::size_t lanes = 1; ///< Doubles in a vector.
};

/// Those that this processor can run, the fastest first and the portable ones last.
[[nodiscard]] std::span<const Kernels> availableKernels() noexcept;

/// The fastest, unless the environment variable SINEWRIGHT_VECTOR names another that is available.
/// The first call chooses, and belongs off the audio thread; making a Generator sees to that.
[[nodiscard]] const Kernels& kernels() noexcept;

/// To the nearest whole number, halves to even, for |x| under 2^51. Unlike std::nearbyint, it vectorises on
/// every target.
[[nodiscard]] constexpr double roundToWhole(double x) noexcept {
    return (x + 0x1.8p52) - 0x1.8p52;
}

} // namespace sinewright
