#pragma once

#include "vector/Kernels.h"
#include "vector/detail/derived/ExactCoefficients.h"
#include "vector/targets/LaneLoops.h"

namespace sinewright {

/// The kernels of the algorithm `exact`. They fuse only what is exact either way, so the portable target
/// gives the same bits as the others. scripts/derive/exact.py proves their error: change the two together.
template <class Lanes>
class ExactKernelsFor {
public:
    [[gnu::flatten]] static void splitSine(Accumulator nco, int phaseBits, double gain, double grid,
                                           std::span<double> heads, double* tails) noexcept {
        // Phase::folded() is |phase + quarter| - quarter.
        Word ahead = Loops::phasesOf({nco.phase + Phase::quarter(), nco.step});
        const Word mask = Loops::word(Phase{~std::uint64_t{0}}.truncated(phaseBits));
        const auto begin = [&] {
            const Word folded = Lanes::abs(ahead & mask) - Loops::word(Phase::quarter());
            ahead = ahead + Loops::word(nco.step * width);
            return Series(folded);
        };
        const Real rounder(0x1.8p52 * grid); // Whatever is added to this is rounded to the grid.
        const auto finish = [&](const Series& series, std::size_t at) {
            const Wide sine = times(times(series.sum, series.x), Real(gain));
            const Real head = grid == 0 ? sine.high + sine.low : (sine.high + rounder) - rounder;
            const std::size_t count = heads.size() - at < width ? heads.size() - at : width;
            Loops::store(head, heads.data() + at, count);
            if (tails != nullptr)
                Loops::store((sine.high - head) + sine.low, tails + at, count);
        };
        // Each step waits for the last, so two vectors take turns.
        for (std::size_t at = 0; at < heads.size(); at += 2 * width) {
            Series one = begin();
            Series other = begin();
#pragma GCC unroll 12
            for (std::size_t term = derived::exactHighs.size() - 1; term > 0; --term) {
                one.step(term - 1);
                other.step(term - 1);
            }
            finish(one, at);
            if (at + width < heads.size())
                finish(other, at + width);
        }
    }

    static void combineSplit(Split a, SplitRow x, Split b, SplitRow y, std::span<double> out) noexcept {
        const Real aHead(a.head), aTail(a.tail), aWhole(a.head + a.tail);
        const Real bHead(b.head), bTail(b.tail), bWhole(b.head + b.tail);
        Loops::fill(out, [=](std::size_t at, std::size_t count) {
            const Real xHead = Loops::load(x.heads + at, count);
            const Real yHead = Loops::load(y.heads + at, count);
            const Real small = (aWhole * Loops::load(x.tails + at, count) + aTail * xHead) +
                               (bWhole * Loops::load(y.tails + at, count) + bTail * yHead);
            return Lanes::multiplyAdd(aHead, xHead, bHead * yHead) + small;
        });
    }

private:
    using Loops = LaneLoops<Lanes>;
    using Real = typename Lanes::Real;
    using Word = typename Lanes::Word;
    static constexpr std::size_t width = Lanes::width;

    /// A double-double in each lane.
    struct Wide {
        Real high, low;
    };

    /// Exact, if a is zero or no smaller than b.
    [[gnu::always_inline]] static Wide plus(Real a, Real b) noexcept {
        const Real high = a + b;
        return {high, b - (high - a)};
    }

    /// Exact.
    [[gnu::always_inline]] static Wide product(Real a, Real b) noexcept {
        const Real high = a * b;
        if constexpr (Lanes::fused) {
            return {high, Lanes::multiplyAdd(a, b, -high)};
        } else { // Dekker's way, by halves of 26 bits.
            const auto top = [](Real x) {
                const Real spread = x * Real(0x1p27 + 1);
                return spread - (spread - x);
            };
            const Real aTop = top(a), aRest = a - aTop;
            const Real bTop = top(b), bRest = b - bTop;
            return {high, ((aTop * bTop - high) + aTop * bRest + aRest * bTop) + aRest * bRest};
        }
    }

    [[gnu::always_inline]] static Wide times(Wide a, Wide b) noexcept {
        const Wide top = product(a.high, b.high);
        return {top.high, (a.high * b.low + a.low * b.high) + top.low};
    }

    [[gnu::always_inline]] static Wide times(Wide a, Real b) noexcept {
        const Wide top = product(a.high, b);
        return {top.high, a.low * b + top.low};
    }

    /// Exact.
    [[gnu::always_inline]] static Wide quarterTurnsOf(Word folded) noexcept {
        const Word lastBits = folded & Word(0x3FF); // The other 53 fit a double.
        return plus(Lanes::toReal(folded - lastBits) * Real(0x1p-62),
                    Lanes::toReal(lastBits) * Real(0x1p-62));
    }

    /// The polynomial of a folded phase, on its way through Horner's rule.
    struct Series {
        Wide x, square;
        Wide sum{Real(derived::exactHighs.back()), Real(0.0)};

        explicit Series(Word folded) noexcept : x(quarterTurnsOf(folded)), square(product(x.high, x.high)) {
            square.low = square.low + (x.high + x.high) * x.low;
        }

        /// In doubles for the small terms, then in double-doubles.
        void step(std::size_t term) noexcept {
            const Real coefficient(derived::exactHighs[term]);
            if (term >= derived::exactLows.size()) {
                sum.high = sum.high * square.high + coefficient;
                return;
            }
            const Wide rest = times(sum, square);
            const Wide top = plus(coefficient, rest.high);
            sum = {top.high, rest.low + (top.low + Real(derived::exactLows[term]))};
        }
    };
};

} // namespace sinewright
