#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace sinewright {

/// Starts to fetch the cache line so many doubles from here. It need not exist.
[[gnu::always_inline]] inline void prefetch(const double* from, std::ptrdiff_t doubles) noexcept {
    const auto address =
        reinterpret_cast<std::uintptr_t>(from) + static_cast<std::uintptr_t>(doubles) * sizeof(double);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not be moved out of its array.
    __builtin_prefetch(reinterpret_cast<const void*>(address), 0, 2);
}

inline constexpr std::size_t doublesInCacheLine = 8;

/// The sum of some values, and of their squares.
struct Moments {
    double sum = 0.0;
    double squares = 0.0;
};

struct Bounds {
    double least = 0.0;
    double most = 0.0;
};

/// Two numbers that go with a cosine and a sine: their weights in a sinusoid, or inner products with them.
struct CosineAndSine {
    double cosine = 0.0;
    double sine = 0.0;
};

/// Sinusoids are made a block at a time, from a table and the angle-sum rule. A longer block would spread the
/// cost of its first phase further, but would not stay in the fastest cache together with its tables.
inline constexpr std::size_t tableLength = 512;

/// The kernels take this many values at a time, on every target.
inline constexpr std::size_t recordLanes = 16;

/// cos(wj) and sin(wj) for so many j, or a part of each.
template <std::size_t length>
struct alignas(64) SinesOf {
    std::array<double, length> cosine{};
    std::array<double, length> sine{};
};

using SineTable = SinesOf<tableLength>;

/// A SineTable as two factors, in a tenth of the memory: j is a lane plus a multiple of `recordLanes`.
struct FactoredTable {
    SinesOf<recordLanes> lanes;
    SinesOf<tableLength / recordLanes> strides;
};

/// A SineTable beyond double precision: `whole` is the nearest double to `coarse` plus `fine`.
struct SplitTable {
    SineTable whole, coarse, fine;
};

/// One sinusoid over one block, in double precision.
struct PlainSinusoid {
    const FactoredTable* table = nullptr;
    CosineAndSine weights;
    CosineAndSine slopeWeights; ///< Of its slope with the model's phase.
};

/// One beyond it. Sums of coarse weights times coarse entries must be exact.
struct SplitSinusoid {
    const SplitTable* table = nullptr;
    CosineAndSine coarseWeights, fineWeights;
    CosineAndSine slopeWeights;
};

/// A model over one block. Its derivative at sample j is the summed slopes times (firstTime + j) timeScale.
struct BlockModel {
    std::span<const SplitSinusoid> split;
    std::span<const PlainSinusoid> plain;
    double coarseOffset = 0.0, fineOffset = 0.0;
    double firstTime = 0.0, timeScale = 0.0;
};

/// What a model leaves of one block, and the model's derivative there, each times the samples' weights.
struct alignas(64) BlockError {
    struct Signal {
        std::array<double, tableLength> values{};
        alignas(64) double sum = 0.0;
        double withDerivative = 0.0; ///< The inner product with the unweighted derivative.
    };
    Signal residual, derivative;
    double energy = 0.0; ///< Of the unweighted residual.
    std::size_t count = 0;
};

struct BlockProducts {
    CosineAndSine residual, derivative;
};

/// The analyser's inner loops, built once for each vector target. Every target adds up a sum in the same
/// order, so all that fuse multiply-adds give the same bits. Thread-safe.
struct RecordKernels {
    std::string_view name;
    bool fused = false;

    /// Of the values less `centre`.
    Moments (*moments)(std::span<const double> values, double centre) noexcept;

    /// There must be a value.
    Bounds (*bounds)(std::span<const double> values) noexcept;

    /// Of a[i] - b[i]. There must be a value.
    Bounds (*boundsOfDifference)(std::span<const double> a, const double* b) noexcept;

    /// The first i at which sign (a[i] - b[i]) is `limit` or more, or else the size. `b` may be null, for
    /// zeros.
    std::size_t (*firstReaching)(std::span<const double> a, const double* b, double sign,
                                 double limit) noexcept;

    double (*dot)(std::span<const double> a, const double* b) noexcept;

    /// out[i] is the sum of weights[k] rows[k][i].
    void (*weightedSum)(std::span<const double> weights, const double* const* rows,
                        std::span<double> out) noexcept;

    /// x[i] = (x[i] - zero) / unit.
    void (*rescale)(double zero, double unit, std::span<double> x) noexcept;

    /// x[i] = x[i + 2] - tap x[i + 1] + x[i], for all but the last two.
    void (*threeTaps)(double tap, std::span<double> x) noexcept;

    /// out[i] = (x[i] - offset) w[i] over one block, where w is a sinusoid that has been squared so many
    /// times. `x` may be `out`. Returns the moments of w.
    Moments (*window)(const SineTable&, CosineAndSine weights, int squarings, const double* x, double offset,
                      std::span<double> out) noexcept;

    /// out[i] = 10 log10(max(gain powers[i], least)), to 1e-9 dB before its rounding. `least` must be a
    /// normal number.
    void (*decibels)(std::span<const double> powers, double gain, double least, float* out) noexcept;

    /// out = samples - model, over one block. `out` may be `samples`.
    void (*subtract)(const BlockModel&, std::span<const double> samples, double* out) noexcept;

    /// The same, with what a fit needs to know of it. `out` may be null, and so may `weights`, for ones.
    void (*compare)(const BlockModel&, std::span<const double> samples, const double* weights, double* out,
                    BlockError&) noexcept;

    /// The inner products of what compare() gave with a table.
    BlockProducts (*correlate)(const BlockError&, const FactoredTable&) noexcept;

    /// Those of one block of samples as they are.
    CosineAndSine (*project)(std::span<const double> samples, const FactoredTable&) noexcept;
};

/// One for each of availableKernels(), in that order.
[[nodiscard]] std::span<const RecordKernels> availableRecordKernels() noexcept;

/// Those for the target of kernels().
[[nodiscard]] const RecordKernels& recordKernels() noexcept;

} // namespace sinewright
