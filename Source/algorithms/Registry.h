#pragma once

#include "algorithms/Algorithm.h"

namespace sinewright {

/// An algorithm behind one interface, so that it is chosen once for each block.
struct Algorithm {
    AlgorithmInfo info;
    void (*render)(const Run&, std::span<double> out) noexcept;
    TuningWord (*playable)(TuningWord) noexcept;
    Cost (*cost)(const AlgorithmOptions&) noexcept;

    /// Whether it moves a frequency to one of its own, whatever the accumulator could make.
    [[nodiscard]] bool hasOwnFrequencies() const noexcept {
        const TuningWord awkward = Phase::fromDegrees(7);
        return playable(awkward) != awkward;
    }

    [[nodiscard]] AlgorithmOptions usualOptions() const noexcept {
        return {info.order.usual, info.tableBits.usual, info.iterations.usual};
    }
};

/// All of AlgorithmList.h, in its order. The first call builds their tables, and belongs off the audio
/// thread; making a Generator sees to that.
[[nodiscard]] std::span<const Algorithm> algorithms() noexcept;

} // namespace sinewright
