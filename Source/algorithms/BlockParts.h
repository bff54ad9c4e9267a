#pragma once

#include "nco/Accumulator.h"

#include <algorithm>
#include <span>

namespace sinewright {

/// Some samples within one block of the endless signal, whose blocks come in batches.
struct BlockPart {
    Accumulator start;     ///< At the first sample of the batch.
    std::size_t block = 0; ///< Within the batch.
    std::size_t first = 0; ///< Within the block.
    std::span<double> out;

    [[nodiscard]] std::size_t last() const noexcept { return first + out.size(); }
};

/// Cuts `out` at every multiple of `length` in the endless signal, wherever it begins, and calls use(part).
template <std::size_t length, std::size_t batch, class Use>
void forEachBlockPart(Accumulator nco, std::uint64_t position, std::span<double> out, Use use) noexcept {
    for (std::size_t done = 0; done < out.size();) {
        const std::size_t inBatch = (position + done) % (length * batch);
        const std::size_t first = inBatch % length;
        const std::size_t count = std::min(out.size() - done, length - first);
        use(BlockPart{nco.after(done).before(inBatch), inBatch / length, first, out.subspan(done, count)});
        done += count;
    }
}

} // namespace sinewright
