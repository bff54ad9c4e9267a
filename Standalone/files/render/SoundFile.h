#pragma once

#include "files/render/SampleWriter.h"

// All that libsndfile does for writing.
namespace sinewright {

/// What stands before and after the samples.
struct Wrapping {
    std::string header, trailer;
};

/// Found by having libsndfile write the whole file with the samples left out. The sizes are then right from
/// the first byte, so a WAV can go down a pipe, which libsndfile itself refuses to do.
[[nodiscard]] Wrapping wrappingFor(const FileLayout& layout);

[[nodiscard]] std::unique_ptr<SampleWriter> makeFlacWriter(AtomicFile& file, const FileLayout& layout);

} // namespace sinewright
