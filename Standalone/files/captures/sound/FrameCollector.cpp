#include "analysis/Analysis.h"
#include "analysis/detail/LargeBuffers.h"
#include "files/captures/sound/Decoders.h"
#include "text/Errors.h"

#include <fmt/format.h>

namespace sinewright::captures {

// A stream may not know its length; then one sample past the limit is read, to find out.
FrameCollector::FrameCollector(std::size_t channels, std::optional<std::uint64_t> frames,
                               const CaptureOptions& options)
    : options_(&options), channel_(channelToRead(channels, options)), lengthKnown_(frames.has_value()),
      wanted_(frames ? samplesToRead(*frames, options)
                     : std::min<std::uint64_t>(options.count.value_or(UINT64_MAX), maxAnalysisSamples + 1)),
      levels_(channels) {
    makeRoom(capture_.samples, lengthKnown_ ? wanted_ : 0);
}

void FrameCollector::addFrames(std::span<const double> interleaved) {
    const std::size_t channels = levels_.size();
    if (channels == 1) {
        capture_.samples.insert(capture_.samples.end(), interleaved.begin(), interleaved.end());
        return;
    }
    for (std::size_t first = 0; first < interleaved.size(); first += channels)
        add([&](std::size_t channel) { return interleaved[first + channel]; });
}

Capture FrameCollector::finish(std::string_view description) {
    if (lengthKnown_ && stillWanted() > 0)
        refuseAsDamaged();
    static_cast<void>(samplesToRead(position(), *options_));
    setChannel(capture_, channel_, levels_.size());
    noteLouderChannel(capture_, levels_, channel_, *options_);
    capture_.description = fmt::format("{}{}", description, channelText(channel_, levels_.size()));
    return std::move(capture_);
}

void FrameCollector::refuseAsDamaged() const {
    throw InputError(
        phrase("it is truncated or damaged after sample {}; to measure what is before that, give `samples`",
               position()));
}

} // namespace sinewright::captures
