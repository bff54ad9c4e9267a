#pragma once

#include <cstdint>

namespace sinewright {

/// Random bits that are a function of their position (the SplitMix64 sequence), so that noise and dither
/// can start at any sample, be cut into any blocks, and be computed in vector lanes.
struct CounterRandom {
    std::uint64_t key = 0;

    [[nodiscard]] constexpr std::uint64_t bits(std::uint64_t position) const noexcept {
        std::uint64_t z = key + (position + 1) * 0x9E3779B97F4A7C15;
        z = (z ^ z >> 30U) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27U) * 0x94D049BB133111EB;
        return z ^ z >> 31U;
    }

    /// An independent sequence for each number.
    [[nodiscard]] constexpr CounterRandom stream(std::uint64_t number) const noexcept {
        return {bits(number)};
    }

    /// Uniform in [-1, 1].
    [[nodiscard]] constexpr double uniform(std::uint64_t position) const noexcept {
        return static_cast<double>(static_cast<std::int64_t>(bits(position))) * 0x1p-63;
    }

    /// Triangular in (-1, 1), with a mean of exactly zero: the difference of two uniform numbers.
    [[nodiscard]] constexpr double triangular(std::uint64_t position) const noexcept {
        const std::uint64_t both = bits(position);
        return static_cast<std::int32_t>((both >> 33U) - (both & 0x7FFFFFFFU)) * 0x1p-31;
    }
};

} // namespace sinewright
