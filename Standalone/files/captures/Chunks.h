#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace sinewright {

/// What the chunks of a WAV or AIFF file say, beyond what libsndfile tells: it reads a truncated file
/// without a word, and has no integers of more than 32 bits.
struct Chunks {
    std::string_view kind; ///< "WAV", "RF64" or "AIFF".
    bool bigEndian = false;
    std::string_view format;        ///< A WAV's `fmt ` chunk.
    std::string_view sound;         ///< As much of the samples' chunk as there is.
    std::uint64_t missingBytes = 0; ///< Of that chunk. A stream's header, which cannot know, misses none.
    bool hasSound = false;
};

/// Empty if the bytes do not begin as one of those files.
[[nodiscard]] std::optional<Chunks> readChunks(std::string_view bytes) noexcept;

} // namespace sinewright
