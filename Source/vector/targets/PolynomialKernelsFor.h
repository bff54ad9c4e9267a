#pragma once

#include "vector/Kernels.h"
#include "vector/targets/LaneLoops.h"

namespace sinewright {

/// An odd polynomial of each folded phase, in double and in single.
template <class Lanes>
class PolynomialKernelsFor {
public:
    static void sine(const OddPolynomial& polynomial, Accumulator nco, int phaseBits,
                     std::span<double> out) noexcept {
        byTerms(polynomial.order, [&]<std::size_t terms> {
            if (phaseBits == 64)
                inDouble<terms, false>(polynomial, nco, phaseBits, out);
            else
                inDouble<terms, true>(polynomial, nco, phaseBits, out);
        });
    }

    static void singleSine(const OddPolynomial& polynomial, Accumulator nco, int phaseBits,
                           std::span<double> out) noexcept {
        byTerms(polynomial.order, [&]<std::size_t terms> {
            if (phaseBits >= 32)
                inSingle<terms, false>(polynomial, nco, phaseBits, out);
            else
                inSingle<terms, true>(polynomial, nco, phaseBits, out);
        });
    }

private:
    using Loops = LaneLoops<Lanes>;
    using Real = typename Lanes::Real;
    using Word = typename Lanes::Word;
    using Single = typename Lanes::Single;
    static constexpr std::size_t width = Lanes::width;

    template <std::size_t terms = 8, class Work>
    [[gnu::always_inline]] static void byTerms(int order, Work work) noexcept {
        if constexpr (terms > 1)
            if (static_cast<std::size_t>(order / 2) + 1 < terms)
                return byTerms<terms - 1>(order, work);
        work.template operator()<terms>();
    }

    /// Calls step(0), step(1) and so on, with no loop.
    template <std::size_t count, class Step>
    [[gnu::always_inline]] static void unrolled(Step step) noexcept {
        [&]<std::size_t... index>(std::index_sequence<index...>) {
            (step(index), ...);
        }
        (std::make_index_sequence<count>{});
    }

    /// Fills `out` from next<vectors>(to), which writes that many times `lanes` samples. Each step of
    /// Horner's rule waits for the last, so several vectors take turns, to keep the processor busy.
    template <std::size_t lanes, std::size_t together, class Next>
    [[gnu::always_inline]] static void fillTogether(std::span<double> out, Next next) noexcept {
        double* to = out.data();
        std::size_t left = out.size();
        for (; left >= together * lanes; left -= together * lanes, to += together * lanes)
            next.template operator()<together>(to);
        for (; left >= lanes; left -= lanes, to += lanes)
            next.template operator()<1>(to);
        if (left > 0) {
            std::array<double, lanes> part{};
            next.template operator()<1>(part.data());
            std::memcpy(to, part.data(), left * sizeof(double));
        }
    }

    template <std::size_t terms, bool cut>
    [[gnu::flatten]] static void inDouble(const OddPolynomial& polynomial, Accumulator nco, int phaseBits,
                                          std::span<double> out) noexcept {
        // x stays in the phase's own units, and the coefficients take the power of two: exact, and free.
        std::array<double, terms> scaled{};
        double scale = 0x1p-63;
        for (std::size_t term = 0; term < terms; ++term, scale *= 0x1p-126)
            scaled[term] = polynomial.coefficients[term] * scale;

        // Twice the phase wraps to the angle from the nearest zero crossing, and the sine falls through that
        // crossing if the phase is negative a quarter turn on. That is Phase::folded() in the fewest
        // operations.
        Word doubled = Loops::phasesOf({nco.phase * 2, nco.step * 2});
        Word ahead = Loops::phasesOf({nco.phase + Phase::quarter(), nco.step});
        const Word stride = Loops::word(nco.step * width);
        const Word mask = Loops::word(Phase{~std::uint64_t{0}}.truncated(phaseBits) * 2);

        fillTogether<width, 4>(out, [&]<std::size_t vectors>(double* to) {
            std::array<Real, vectors> x, square, sum;
            unrolled<vectors>([&](std::size_t each) {
                const Real angle = Lanes::toReal(cut ? doubled & mask : doubled);
                square[each] = angle * angle;
                x[each] = Lanes::negatedWith(angle, ahead);
                sum[each] = Real(scaled[terms - 1]);
                doubled = doubled + (stride + stride);
                ahead = ahead + stride;
            });
            unrolled<(terms - 1) * vectors>([&](std::size_t step) {
                const std::size_t each = step % vectors;
                sum[each] =
                    Lanes::multiplyAdd(sum[each], square[each], Real(scaled[terms - 2 - step / vectors]));
            });
            unrolled<vectors>([&](std::size_t each) { // Adding zero turns a minus zero into plus.
                Lanes::store(Lanes::multiplyAdd(sum[each], x[each], Real(0.0)), to + each * width);
            });
        });
    }

    template <std::size_t terms, bool cut>
    [[gnu::flatten]] static void inSingle(const OddPolynomial& polynomial, Accumulator nco, int phaseBits,
                                          std::span<double> out) noexcept {
        std::array<float, terms> coefficients{};
        for (std::size_t term = 0; term < terms; ++term)
            coefficients[term] = static_cast<float>(polynomial.coefficients[term]);

        // A vector of singles takes the top halves of two of phases.
        constexpr std::size_t lanes = sizeof(Single) / sizeof(float);
        Word even = Loops::phasesOf({nco.phase + Phase::quarter(), nco.step * 2});
        Word odd = even + Loops::word(nco.step);
        const Word stride = Loops::word(nco.step * lanes);
        const auto mask = static_cast<std::int32_t>(Phase{~std::uint64_t{0}}.truncated(phaseBits).top(32));

        // Unfused, the chain of steps is twice as long as in double.
        fillTogether<lanes, 8>(out, [&]<std::size_t vectors>(double* to) {
            std::array<Single, vectors> x, square, sum;
            unrolled<vectors>([&](std::size_t each) {
                const auto ahead = Lanes::topHalves(even, odd);
                x[each] =
                    Lanes::toSingle(Lanes::abs(cut ? ahead & mask : ahead) - (1 << 30)) * Single(0x1p-30F);
                square[each] = x[each] * x[each];
                sum[each] = Single(coefficients[terms - 1]);
                even = even + stride;
                odd = odd + stride;
            });
            unrolled<(terms - 1) * vectors>([&](std::size_t step) {
                const std::size_t each = step % vectors;
                sum[each] = sum[each] * square[each] + Single(coefficients[terms - 2 - step / vectors]);
            });
            unrolled<vectors>([&](std::size_t each) {
                Lanes::store(Lanes::withinUnit(sum[each] * x[each]), to + each * lanes);
            });
        });
    }
};

} // namespace sinewright
