#pragma once

#include "algorithms/HrtModel.h"
#include "board/Protocol.h"

#include <array>

namespace sinewright {

/// What the C++ model says that a board plays, a block at a time, from phase zero.
class ModelBoard {
public:
    using Samples = std::array<std::int32_t, hrt::blockLength>;

    explicit ModelBoard(hrt::Format format) : format_(format) {}

    /// The phase runs on from the last block, whatever the tone.
    Samples play(const board::Tone& tone) {
        const std::uint64_t word = tone.word << (64 - board::wordBits);
        hrt::Block block(format_, phase_, word, tone.muted ? 0 : tone.level);
        phase_ += word * hrt::blockLength;
        Samples samples{};
        for (auto& sample : samples)
            sample = block.next();
        return samples;
    }

private:
    hrt::Format format_;
    std::uint64_t phase_ = 0;
};

} // namespace sinewright
