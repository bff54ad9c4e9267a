#pragma once

#include "vector/Kernels.h"
#include "vector/targets/ExactKernelsFor.h"
#include "vector/targets/LaneLoops.h"
#include "vector/targets/PolynomialKernelsFor.h"

namespace sinewright {

/// The kernels, written once over a target's `Lanes`.
template <class Lanes>
class KernelsFor : LaneLoops<Lanes> {
public:
    static Kernels table(std::string_view name) noexcept {
        return {.name = name,
                .fused = Lanes::fused,
                .sine = PolynomialKernelsFor<Lanes>::sine,
                .combine = combine,
                .addScaled = addScaled,
                .extent = extent,
                .quantise = quantise,
                .singleSine = PolynomialKernelsFor<Lanes>::singleSine,
                .splitSine = ExactKernelsFor<Lanes>::splitSine,
                .combineSplit = ExactKernelsFor<Lanes>::combineSplit,
                .lanes = width};
    }

private:
    using Loops = LaneLoops<Lanes>;
    using Loops::fill;
    using Loops::load;
    using Loops::width;
    using typename Loops::Real;

    static void combine(double a, const double* x, double b, const double* y,
                        std::span<double> out) noexcept {
        fill(out, [=](std::size_t at, std::size_t count) {
            return Lanes::multiplyAdd(Real(a), load(x + at, count), Real(b) * load(y + at, count));
        });
    }

    static void addScaled(double gain, const double* x, std::span<double> sum) noexcept {
        fill(sum, [=, before = sum.data()](std::size_t at, std::size_t count) {
            return Lanes::multiplyAdd(Real(gain), load(x + at, count), load(before + at, count));
        });
    }

    static Extent extent(std::span<const double> samples) noexcept {
        Real peak(0.0);
        Real energy(0.0);
        const auto take = [&](Real x) {
            peak = Lanes::max(peak, Lanes::abs(x));
            energy = energy + x * x;
        };
        const std::size_t whole = samples.size() / width * width;
        for (std::size_t at = 0; at < whole; at += width)
            take(Lanes::load(samples.data() + at));
        if (whole < samples.size())
            take(load(samples.data() + whole, samples.size() - whole));

        std::array<double, width> peaks{};
        std::array<double, width> energies{};
        Lanes::store(peak, peaks.data());
        Lanes::store(energy, energies.data());
        Extent result;
        for (std::size_t lane = 0; lane < width; ++lane)
            result = {peaks[lane] > result.peak ? peaks[lane] : result.peak,
                      result.sumOfSquares + energies[lane]};
        return result;
    }

    // Plain loops, which the compiler vectorises, 64-bit multiplies and all.
    static void quantise(double largest, const CounterRandom* dither, std::uint64_t position,
                         std::span<double> x) noexcept {
        const double lsb = 1 / (largest + 1);
        if (dither == nullptr) {
            for (double& sample : x)
                sample = roundToWhole(sample * largest) * lsb;
            return;
        }
        const CounterRandom random = *dither;
        for (double& sample : x)
            sample = roundToWhole(sample * largest + random.triangular(position++)) * lsb;
    }
};

} // namespace sinewright
