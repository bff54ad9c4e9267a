#pragma once

#include "vector/Kernels.h"

#include <cstring>
#include <utility>

namespace sinewright {

/// The kernels, written once over a target's `Lanes`: its Real and Word vectors and a few operations on them.
/// Everything is a member of this template, so the linker can never swap in code built for another target.
template <class Lanes>
class KernelsFor {
public:
    static Kernels table(std::string_view name) noexcept {
        return {name, Lanes::fused, sine, combine, addScaled, extent, quantise};
    }

private:
    using Real = typename Lanes::Real;
    using Word = typename Lanes::Word;
    static constexpr std::size_t width = Lanes::width;

    /// The first `count` lanes from memory, and zeros.
    [[gnu::always_inline]] static Real load(const double* from, std::size_t count) noexcept {
        if (count == width)
            return Lanes::load(from);
        std::array<double, width> part{};
        std::memcpy(part.data(), from, count * sizeof(double));
        return Lanes::load(part.data());
    }

    /// Fills `out` from next(offset, lanes). The last, partial vector takes the same path as the rest.
    template <class Next>
    [[gnu::always_inline]] static void fill(std::span<double> out, Next next) noexcept {
        double* const data = out.data();
        const std::size_t whole = out.size() / width * width;
#pragma GCC unroll 4
        for (std::size_t at = 0; at < whole; at += width)
            Lanes::store(next(at, width), data + at);
        if (const std::size_t rest = out.size() - whole; rest > 0) {
            std::array<double, width> part{};
            Lanes::store(next(whole, rest), part.data());
            std::memcpy(data + whole, part.data(), rest * sizeof(double));
        }
    }

    template <std::size_t terms>
    static void sineOfTerms(const OddPolynomial& polynomial, Accumulator nco, int phaseBits,
                            std::span<double> out) noexcept {
        // x stays in the phase's own units, and the coefficients take the power of two: exact, and free.
        std::array<double, terms> scaled{};
        double scale = 0x1p-62;
        for (std::size_t term = 0; term < terms; ++term, scale *= 0x1p-124)
            scaled[term] = polynomial.coefficients[term] * scale;

        // Phase::folded() is |phase + quarter| - quarter.
        const auto word = [](Phase phase) { return Word(static_cast<std::int64_t>(phase.bits)); };
        std::array<std::int64_t, width> first{};
        for (std::size_t lane = 0; lane < width; ++lane)
            first[lane] = static_cast<std::int64_t>((nco.after(lane).phase + Phase::quarter()).bits);
        Word phases = Lanes::load(first.data());
        const Word stride = word(nco.step * width);
        const Word mask = word(Phase{~std::uint64_t{0}}.truncated(phaseBits));
        const Word quarter = word(Phase::quarter());

        fill(out, [&](std::size_t, std::size_t) {
            const Real x = Lanes::toReal(Lanes::abs(phases & mask) - quarter);
            const Real square = x * x;
            phases = phases + stride;
            Real sum(scaled[terms - 1]);
#pragma GCC unroll 8
            for (std::size_t term = terms - 1; term > 0; --term)
                sum = Lanes::multiplyAdd(sum, square, Real(scaled[term - 1]));
            return sum * x;
        });
    }

    static void sine(const OddPolynomial& polynomial, Accumulator nco, int phaseBits,
                     std::span<double> out) noexcept {
        static constexpr std::array byOrder{sineOfTerms<1>, sineOfTerms<2>, sineOfTerms<3>, sineOfTerms<4>,
                                            sineOfTerms<5>, sineOfTerms<6>, sineOfTerms<7>, sineOfTerms<8>};
        byOrder[polynomial.order / 2](polynomial, nco, phaseBits, out);
    }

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
