#pragma once

#include "nco/Accumulator.h"

#include <array>
#include <cstring>
#include <span>

namespace sinewright {

/// What the kernels share, over a target's `Lanes`: its Real and Word vectors and a few operations on them.
/// Everything is a member of a template on those, so the linker can never swap in code built for another
/// target.
template <class Lanes>
struct LaneLoops {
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

    /// The first `count` lanes to memory.
    [[gnu::always_inline]] static void store(Real x, double* to, std::size_t count) noexcept {
        if (count == width)
            return Lanes::store(x, to);
        std::array<double, width> part{};
        Lanes::store(x, part.data());
        std::memcpy(to, part.data(), count * sizeof(double));
    }

    /// Fills `out` from next(offset, lanes). The last, partial vector takes the same path as the rest.
    template <class Next>
    [[gnu::always_inline]] static void fill(std::span<double> out, Next next) noexcept {
        double* const data = out.data();
        const std::size_t whole = out.size() / width * width;
#pragma GCC unroll 4
        for (std::size_t at = 0; at < whole; at += width)
            Lanes::store(next(at, width), data + at);
        if (const std::size_t rest = out.size() - whole; rest > 0)
            store(next(whole, rest), data + whole, rest);
    }

    /// A phase in every lane.
    [[gnu::always_inline]] static Word word(Phase phase) noexcept {
        return Word(static_cast<std::int64_t>(phase.bits));
    }

    /// An accumulator's next phases, one in each lane. They are made in registers, a bit of the lane's number
    /// at a time: a vector that is loaded from scalar stores has to wait for all the work before it.
    [[gnu::always_inline]] static Word phasesOf(Accumulator nco) noexcept {
        static constexpr std::array<std::array<std::int64_t, 8>, 3> lanesWithBit{
            {{0, -1, 0, -1, 0, -1, 0, -1}, {0, 0, -1, -1, 0, 0, -1, -1}, {0, 0, 0, 0, -1, -1, -1, -1}}};
        Word phases = word(nco.phase);
        Word step = word(nco.step);
        for (std::size_t bit = 0; (1U << bit) < width; ++bit, step = step + step)
            phases = phases + (step & Lanes::load(lanesWithBit[bit].data()));
        return phases;
    }
};

} // namespace sinewright
