#pragma once

#include "vector/Kernels.h"
#include "vector/targets/LaneLoops.h"

namespace sinewright {

/// An odd polynomial of each folded phase, in double and in single. Each step of Horner's rule waits for the
/// last, so both kernels work on several vectors at once, to keep the processor busy.
template <class Lanes>
class PolynomialKernelsFor {
public:
    static void sine(const OddPolynomial& polynomial, Accumulator nco, int phaseBits,
                     std::span<double> out) noexcept {
        byTerms(polynomial.order, [&]<std::size_t terms>() {
            (phaseBits < 64 ? inDouble<terms, true> : inDouble<terms, false>)(polynomial, nco, phaseBits,
                                                                              out);
        });
    }

    static void singleSine(const OddPolynomial& polynomial, Accumulator nco, int phaseBits,
                           std::span<double> out) noexcept {
        byTerms(polynomial.order, [&]<std::size_t terms>() {
            (phaseBits < 32 ? inSingle<terms, true> : inSingle<terms, false>)(polynomial, nco, phaseBits,
                                                                              out);
        });
    }

private:
    using Loops = LaneLoops<Lanes>;
    using Real = typename Lanes::Real;
    using Word = typename Lanes::Word;
    using Single = typename Lanes::Single;
    static constexpr std::size_t width = Lanes::width;

    /// A vector on its way through Horner's rule.
    template <class Vector>
    struct Horner {
        Vector x, square, sum;
    };

    /// Calls work<terms>(), with the polynomial's number of terms as a constant.
    template <std::size_t terms = 8, class Work>
    [[gnu::always_inline]] static void byTerms(int order, Work work) noexcept {
        if constexpr (terms > 1)
            if (static_cast<std::size_t>(order / 2) + 1 < terms)
                return byTerms<terms - 1>(order, work);
        work.template operator()<terms>();
    }

    /// Fills `out` from next(to), which writes `count` samples. The last few take the same path as the rest.
    template <std::size_t count, class Next>
    [[gnu::always_inline]] static void fillBy(std::span<double> out, Next next) noexcept {
        double* to = out.data();
        std::size_t left = out.size();
        for (; left >= count; left -= count, to += count)
            next(to);
        if (left > 0) {
            std::array<double, count> part{};
            next(part.data());
            std::memcpy(to, part.data(), left * sizeof(double));
        }
    }

    template <std::size_t terms, bool cut>
    [[gnu::flatten]] static void inDouble(const OddPolynomial& polynomial, Accumulator nco, int phaseBits,
                                          std::span<double> out) noexcept {
        // The angle stays in the phase's own units, and the coefficients take the power of two: exact, and
        // free.
        std::array<Real, terms> scaled{};
        double scale = 0x1p-63;
        for (std::size_t term = 0; term < terms; ++term, scale *= 0x1p-126)
            scaled[term] = Real(polynomial.coefficients[term]) * Real(scale);

        // Twice the phase wraps to the angle from the nearest zero crossing, and the sine falls through that
        // crossing if the phase is negative a quarter turn on. So Phase::folded() takes the fewest
        // operations.
        Word doubled = Loops::phasesOf({nco.phase * 2, nco.step * 2});
        Word ahead = Loops::phasesOf({nco.phase + Phase::quarter(), nco.step});
        const Word stride = Loops::word(nco.step * width);
        const Word mask = Loops::word(Phase{~std::uint64_t{0}}.truncated(phaseBits) * 2);
        const auto begin = [&] {
            const Real angle = Lanes::toReal(cut ? doubled & mask : doubled);
            const Horner<Real> begun{Lanes::negatedWith(angle, ahead), angle * angle, scaled.back()};
            doubled = doubled + (stride + stride);
            ahead = ahead + stride;
            return begun;
        };

        fillBy<2 * width>(out, [&](double* to) {
            Horner<Real> one = begin();
            Horner<Real> other = begin();
#pragma GCC unroll 8
            for (std::size_t term = terms - 1; term > 0; --term) {
                one.sum = Lanes::multiplyAdd(one.sum, one.square, scaled[term - 1]);
                other.sum = Lanes::multiplyAdd(other.sum, other.square, scaled[term - 1]);
            }
            // Adding zero turns a minus zero into plus.
            Lanes::store(Lanes::multiplyAdd(one.sum, one.x, Real(0.0)), to);
            Lanes::store(Lanes::multiplyAdd(other.sum, other.x, Real(0.0)), to + width);
        });
    }

    template <std::size_t terms, bool cut>
    [[gnu::flatten]] static void inSingle(const OddPolynomial& polynomial, Accumulator nco, int phaseBits,
                                          std::span<double> out) noexcept {
        std::array<Single, terms> coefficients{};
        for (std::size_t term = 0; term < terms; ++term)
            coefficients[term] = Single(static_cast<float>(polynomial.coefficients[term]));

        // A vector of singles takes the top halves of two of phases. Phase::folded() is |phase + quarter| -
        // quarter.
        constexpr std::size_t lanes = Lanes::singleWidth;
        Word even = Loops::phasesOf({nco.phase + Phase::quarter(), nco.step * 2});
        Word odd = even + Loops::word(nco.step);
        const Word stride = Loops::word(nco.step * lanes);
        const auto mask = static_cast<std::int32_t>(Phase{~std::uint64_t{0}}.truncated(phaseBits).top(32));
        const auto nextX = [&] {
            const auto ahead = Lanes::topHalves(even, odd);
            even = even + stride;
            odd = odd + stride;
            return Lanes::toSingle(Lanes::abs(cut ? ahead & mask : ahead) - (1 << 30)) * Single(0x1p-30F);
        };

        // Unfused, the steps wait twice as long. So they form a pipeline, whose stage n has taken n of them.
        std::array<Horner<Single>, terms> stages{};
        Single x = nextX();
        const auto advance = [&] {
#pragma GCC unroll 8
            for (std::size_t stage = terms - 1; stage > 0; --stage) {
                const Horner<Single>& last = stages[stage - 1];
                stages[stage] = {last.x, last.square,
                                 last.sum * last.square + coefficients[terms - 1 - stage]};
            }
            stages[0] = {x, x * x, coefficients.back()};
            x = nextX();
        };
#pragma GCC unroll 8
        for (std::size_t stage = 0; stage < terms; ++stage)
            advance();
        fillBy<lanes>(out, [&](double* to) {
            Lanes::store(Lanes::withinUnit(stages.back().sum * stages.back().x), to);
            advance();
        });
    }
};

} // namespace sinewright
