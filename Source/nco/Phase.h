#pragma once

#include "nco/DoubleDouble.h"

#include <cstdint>

namespace sinewright {

/// An angle, as a share of one turn in 64 bits. It wraps by itself and never loses precision.
struct Phase {
    std::uint64_t bits = 0;

    [[nodiscard]] static constexpr Phase quarter() noexcept { return {std::uint64_t{1} << 62U}; }
    [[nodiscard]] static constexpr Phase half() noexcept { return {std::uint64_t{1} << 63U}; }

    /// Whole turns fall away.
    [[nodiscard]] static Phase fromTurns(DoubleDouble turns) noexcept {
        const auto wrapped = [](double part) {
            const double scaled = std::nearbyint((part - std::nearbyint(part)) * 0x1p64);
            return scaled < 0x1p63 ? static_cast<std::uint64_t>(static_cast<std::int64_t>(scaled))
                                   : half().bits;
        };
        return {wrapped(turns.high) + wrapped(turns.low)};
    }
    [[nodiscard]] static Phase fromDegrees(double degrees) noexcept {
        return fromTurns(DoubleDouble{degrees} / DoubleDouble{360});
    }

    /// The top `count` bits, 1 to 64, as a number: a table's index.
    [[nodiscard]] constexpr std::uint64_t top(int count) const noexcept { return bits >> (64 - count); }

    /// With all but the top `count` bits, 1 to 64, cleared.
    [[nodiscard]] constexpr Phase truncated(int count) const noexcept { return {top(count) << (64 - count)}; }

    /// In [-1, 1].
    [[nodiscard]] constexpr double signedHalfTurns() const noexcept {
        return static_cast<double>(static_cast<std::int64_t>(bits)) * 0x1p-63;
    }

    /// Range reduction, exact because it is done on the integer: the angle within a quarter turn of zero,
    /// from -2^62 to 2^62, that has the same sine.
    [[nodiscard]] constexpr std::int64_t folded() const noexcept {
        const bool falling = ((bits + quarter().bits) & half().bits) != 0;
        return static_cast<std::int64_t>(falling ? half().bits - bits : bits);
    }

    /// folded(), in [-1, 1].
    [[nodiscard]] constexpr double foldedQuarterTurns() const noexcept {
        return static_cast<double>(folded()) * 0x1p-62;
    }

    friend constexpr Phase operator+(Phase a, Phase b) noexcept { return {a.bits + b.bits}; }
    friend constexpr Phase operator-(Phase a, Phase b) noexcept { return {a.bits - b.bits}; }
    friend constexpr Phase operator*(Phase a, std::uint64_t times) noexcept { return {a.bits * times}; }
    friend constexpr bool operator==(Phase, Phase) noexcept = default;
};

} // namespace sinewright
