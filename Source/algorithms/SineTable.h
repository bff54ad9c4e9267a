#pragma once

#include "algorithms/Fixed.h"
#include "algorithms/Minimax.h"

#include <vector>

namespace sinewright {

/// `scale` times the sines of the accumulator's next 2^addressBits phases, rounded. Not for the audio thread.
template <class Entry>
[[nodiscard]] std::vector<Entry> tabulate(Accumulator nco, int addressBits, std::int64_t scale) {
    std::vector<double> sines(std::size_t{1} << addressBits);
    kernels().sine(Minimax::polynomial(), nco, 64, sines);
    std::vector<Entry> entries(sines.size());
    std::ranges::transform(sines, entries.begin(), [&](double sine) {
        return static_cast<Entry>(roundToWhole(sine * static_cast<double>(scale)));
    });
    return entries;
}

/// A turn in 2^bits parts.
[[nodiscard]] constexpr Phase turnOver2To(int bits) noexcept {
    return {std::uint64_t{1} << (64 - bits)};
}

inline constexpr int mostSineTableBits = 16;

/// One cycle in 2^addressBits 16-bit codes. The first call builds every size, and belongs in a prepare().
[[nodiscard]] inline std::span<const std::int16_t> sineTable(int addressBits) {
    static const auto tables = [] {
        std::array<std::vector<std::int16_t>, mostSineTableBits + 1> all;
        for (int bits = 1; bits <= mostSineTableBits; ++bits)
            all[bits] = tabulate<std::int16_t>({{}, turnOver2To(bits)}, bits, fixed::peak);
        return all;
    }();
    return tables[addressBits];
}

} // namespace sinewright
