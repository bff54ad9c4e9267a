#pragma once

#include <algorithm>
#include <cstdint>

/// The hybrid recursive-trigonometric oscillator in integers: the bit-exact twin of
/// fpga/rtl/hrt_core.v. A recurrence makes the samples, and second-order Taylor seeds restart it
/// before its rounding errors can grow. There is no table. Phases and tuning words count 2^-64
/// turns. Everything here is pure and may run on the audio thread.
namespace sinewright::hrt {

/// The word lengths of one build; each is a parameter of the Verilog core too.
struct Format {
    int sampleBits;     ///< Of the output.
    int stateBits;      ///< Of every register: seeds are Q0.n, the recurrence is Q2.(n-2).
    int doublings;      ///< The Taylor series is taken at the angle / 2^doublings.
    int multiplierBits; ///< How many top bits of |y| the recurrence multiplies by.
};

inline constexpr Format format16{16, 32, 12, 26};
inline constexpr Format format24{24, 40, 16, 34};

/// Samples from one reseeding to the next.
inline constexpr unsigned blockLength = 64;

/// A level word is the peak amplitude in units of 2^-levelBits of 2^(sampleBits - 1) codes.
inline constexpr int levelBits = 24;

/// The level word of 0 dBFS, which peaks at the largest positive code.
[[nodiscard]] constexpr std::uint32_t fullScaleLevel(int sampleBits) noexcept {
    return (1U << levelBits) - (1U << (levelBits + 1 - sampleBits));
}

/// floor(a * b / 2^shift), which is exactly what a shift-and-add multiplier leaves.
[[nodiscard]] constexpr std::uint64_t multiply(std::uint64_t a, std::uint64_t b, int shift) noexcept {
    __extension__ using Product = unsigned __int128;
    return static_cast<std::uint64_t>((static_cast<Product>(a) * b) >> shift);
}

/// Whether a phase is nearer to half a turn than to zero, so that its cosine is negative.
[[nodiscard]] constexpr bool isFarHalf(std::uint64_t phase) noexcept {
    return ((phase ^ (phase << 1U)) >> 63U) != 0;
}

/// The Taylor seed: sin^2(a / 2) in Q0.stateBits, where a is the angle from the phase to the
/// nearest multiple of half a turn. The result is at most 1/2, plus a few units of rounding.
[[nodiscard]] constexpr std::uint64_t haversine(Format format, std::uint64_t phase) noexcept {
    constexpr std::uint64_t quarterPi = 0xC90FDAA22168C234; // floor(2^64 pi / 4)
    const int bits = format.stateBits;
    const std::uint64_t inQuadrant = phase << 2U;
    const bool falling = ((phase >> 62U) & 1U) != 0;
    const std::uint64_t quarterTurns = (falling ? ~inQuadrant : inQuadrant) >> (64 - bits);
    const std::uint64_t halfAngle = multiply(quarterPi >> (64 - bits), quarterTurns, bits);

    // z is 4^j sin^2(halfAngle / 2^j). It starts as the second-order Taylor term, and each turn of
    // the loop doubles the angle by sin^2(2x) = 4 sin^2(x) (1 - sin^2(x)).
    std::uint64_t z = multiply(halfAngle, halfAngle, bits);
    for (int j = format.doublings; j > 0; --j) {
        z -= multiply(z, z >> (2 * j), bits);
    }
    return z;
}

/// cos(phase) in Q1.(stateBits - 1), from the Taylor seed. With format16 that is Q31, good to 2^-25.
[[nodiscard]] constexpr std::int64_t cosine(Format format, std::uint64_t phase) noexcept {
    // 1/2 - z as the hardware has it: z passes through the multiplier, which takes one off unless
    // it is zero, and is then complemented.
    const std::uint64_t z = std::max<std::uint64_t>(haversine(format, phase), 1) - 1;
    const std::uint64_t half = (std::uint64_t{1} << (format.stateBits - 1)) - 1;
    const auto size = static_cast<std::int64_t>(half - std::min(half, z));
    return isFarHalf(phase) ? -size : size;
}

/// One block of a sine: seeded on construction, then good for blockLength calls of next().
///
/// The recurrence is Reinsch's, d -= 4 sin^2(word / 2) y and y += d, which stays accurate down to
/// 0 Hz but not up to Nyquist. So above a quarter of the sample rate it runs at the tone's distance
/// from Nyquist, and every other sample is negated on the way out.
class Block {
public:
    constexpr Block(Format format, std::uint64_t phase, std::uint64_t word, std::uint32_t level) noexcept
        : format_(format), alternates_(isFarHalf(word)), coefficient_(haversine(format, word)),
          y_(seed(format, phase, level)),
          d_(((alternates_ ? -1 : 1) * seed(format, phase + word, level)) - y_) {}

    /// The next sample, as a two's complement code of sampleBits.
    [[nodiscard]] constexpr std::int32_t next() noexcept {
        const std::int32_t sample = toCode(negated_ ? ~y_ : y_);
        negated_ = alternates_ && !negated_;
        y_ += d_;
        d_ -= restoringTerm();
        return sample;
    }

private:
    /// level * sin(phase) in Q2.(stateBits - 2).
    [[nodiscard]] static constexpr std::int64_t seed(Format format, std::uint64_t phase,
                                                     std::uint32_t level) noexcept {
        constexpr std::uint64_t quarterTurn = std::uint64_t{1} << 62U;
        const std::int64_t sine = cosine(format, phase - quarterTurn);
        const auto size = static_cast<std::int64_t>(
            multiply(static_cast<std::uint64_t>(sine < 0 ? -sine : sine), level, levelBits + 1));
        return sine < 0 ? -size : size;
    }

    /// 4 sin^2(word / 2) y. The factor 4 is the step from Q0.n to Q2.(n-2).
    [[nodiscard]] constexpr std::int64_t restoringTerm() const noexcept {
        const int dropped = format_.stateBits - 1 - format_.multiplierBits;
        const auto top = static_cast<std::uint64_t>(y_ < 0 ? ~y_ : y_) >> dropped;
        const auto size = static_cast<std::int64_t>(multiply(coefficient_, top, format_.multiplierBits - 1));
        return y_ < 0 ? -size : size;
    }

    /// Rounds to nearest and saturates.
    [[nodiscard]] constexpr std::int32_t toCode(std::int64_t value) const noexcept {
        const std::int64_t halfCodes = value >> (format_.stateBits - 2 - format_.sampleBits);
        const std::int64_t limit = std::int64_t{1} << (format_.sampleBits - 1);
        return static_cast<std::int32_t>(std::clamp((halfCodes + 1) >> 1, -limit, limit - 1));
    }

    Format format_;
    bool alternates_;
    bool negated_ = false;
    std::uint64_t coefficient_;
    std::int64_t y_;
    std::int64_t d_;
};

} // namespace sinewright::hrt
