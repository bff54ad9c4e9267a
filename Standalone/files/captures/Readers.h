#pragma once

#include "files/captures/Capture.h"

// The reader of each kind of capture, and what they share. Each throws InputError.
namespace sinewright {

/// Empty if the bytes are no kind of audio file.
[[nodiscard]] std::optional<Capture> readAudioCapture(std::string_view bytes, const CaptureOptions& options);
[[nodiscard]] Capture readRawCapture(std::string_view bytes, RawFormat format, int channels,
                                     const CaptureOptions& options);
[[nodiscard]] Capture readTextCapture(std::string_view bytes, const CaptureOptions& options);

/// How many samples to read from options.start, of a file that has this many. Refuses too many.
[[nodiscard]] std::size_t samplesToRead(std::uint64_t available, const CaptureOptions& options);

/// The chosen channel's index from 0.
[[nodiscard]] std::size_t channelToRead(std::size_t channels, const CaptureOptions& options);

/// Such as ", channel 1 of 2"; empty if there is only one.
[[nodiscard]] std::string channelText(std::size_t index, std::size_t channels);

} // namespace sinewright
