#pragma once

#include "algorithms/Registry.h"
#include "signals/Signal.h"

#include <vector>

namespace sinewright {

/// The peak of D-bit codes in a float stream, (2^(D-1) - 1) / 2^(D-1); 1 for D = 0, which is no codes.
[[nodiscard]] double codePeak(int bits) noexcept;

/// The width of the codes that a method makes, or zero.
[[nodiscard]] int codeBits(const Method& method) noexcept;

/// Makes sines by a Method: the algorithm, then rounding, then, if asked, the error alone.
/// It claims its memory when it is made. Not thread-safe: call it from one thread at a time.
class Oscillator {
public:
    /// Recursions that can sound at once, each with its own state.
    static constexpr std::size_t capacity = maxTones;

    /// Every recursion starts afresh.
    void set(const Method& method) noexcept;

    /// Whether a level can go into the algorithm's one rounding.
    [[nodiscard]] bool appliesGain() const noexcept;

    /// One block of the tone numbered `tone`. The gain must be 1 unless appliesGain().
    void render(std::size_t tone, Accumulator nco, std::uint64_t position, std::span<double> out,
                double gain = 1) noexcept;

private:
    std::span<const Algorithm> algorithms_ = algorithms();
    Method method_;
    std::vector<ToneState> states_{capacity};
    SharedCache cache_;
};

/// A method's sample at the top of the cycle, over its nominal peak, if that is more than 1: some
/// polynomials overshoot.
[[nodiscard]] double overshoot(const Method& method) noexcept;

} // namespace sinewright
