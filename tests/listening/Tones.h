#pragma once

#include "listening/Playback.h"
#include "support/Signals.h"

namespace sinewright::listening {

/// As for with(): "algorithm table, table-bits 8".
[[nodiscard]] inline Tone toneWith(const std::string& text) {
    return toneOf(with(text));
}

/// The next samples of one channel.
[[nodiscard]] inline Samples next(Playback& playback, std::size_t count) {
    Samples samples(count);
    playback.render(std::array{samples.data()}, count);
    return samples;
}

/// A second of a cue, once it has faded in.
[[nodiscard]] inline Samples secondOf(const Cue& cue) {
    const std::uint32_t rate = cue.pair[0].tone.rate;
    Playback playback;
    playback.play(cue);
    static_cast<void>(next(playback, rate / 20));
    return next(playback, rate);
}

} // namespace sinewright::listening
