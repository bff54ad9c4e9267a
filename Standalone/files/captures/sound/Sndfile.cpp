#include "files/captures/Scaling.h"
#include "files/captures/Smoothness.h"
#include "files/captures/sound/Decoders.h"
#include "text/Errors.h"
#include "vector/detail/RecordKernels.h"

#include <fmt/format.h>
#include <sndfile.h>

#include <algorithm>
#include <cerrno>
#include <memory>

namespace sinewright::captures {
namespace {

/// Bytes in memory, as a file for libsndfile.
struct MemoryFile {
    std::string_view bytes;
    sf_count_t position = 0;

    static MemoryFile& of(void* self) { return *static_cast<MemoryFile*>(self); }
    static sf_count_t length(void* self) { return static_cast<sf_count_t>(of(self).bytes.size()); }
    static sf_count_t tell(void* self) { return of(self).position; }

    static sf_count_t seek(sf_count_t offset, int whence, void* self) {
        const sf_count_t origin = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? tell(self) : length(self);
        return of(self).position = origin + std::clamp(offset, -origin, length(self) - origin);
    }

    static sf_count_t read(void* out, sf_count_t count, void* self) {
        MemoryFile& file = of(self);
        const auto copied =
            static_cast<sf_count_t>(file.bytes.copy(static_cast<char*>(out), static_cast<std::size_t>(count),
                                                    static_cast<std::size_t>(file.position)));
        file.position += copied;
        return copied;
    }
};

/// The bits of a lossless integer format, else 0.
int wordBitsOf(int subtype) {
    switch (subtype) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8:
        return 8;
    case SF_FORMAT_PCM_16:
    case SF_FORMAT_ALAC_16:
        return 16;
    case SF_FORMAT_ALAC_20:
        return 20;
    case SF_FORMAT_PCM_24:
    case SF_FORMAT_ALAC_24:
        return 24;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_ALAC_32:
        return 32;
    default:
        return 0;
    }
}

std::string codecName(int subtype) {
    SF_FORMAT_INFO info{.format = subtype};
    return sf_command(nullptr, SFC_GET_FORMAT_INFO, &info, sizeof info) == 0 ? info.name : "compressed";
}

/// libsndfile gives fractions of full scale, and each is divided by `unit`.
void collect(SNDFILE* file, std::size_t channels, double unit, FrameCollector& collector) {
    const auto start = static_cast<sf_count_t>(collector.position());
    if (start > 0 && sf_seek(file, start, SEEK_SET) < 0)
        throw InputError(phrase("`start` cannot reach sample {} in it; convert it to plain WAV", start));
    constexpr std::size_t blockFrames = 4096;
    std::vector<double> block(blockFrames * channels);
    while (collector.stillWanted() > 0) {
        const auto frames = sf_readf_double(
            file, block.data(), static_cast<sf_count_t>(std::min(blockFrames, collector.stillWanted())));
        if (sf_error(file) != SF_ERR_NO_ERROR)
            collector.refuseAsDamaged();
        if (frames <= 0)
            return;
        const auto values = std::span(block).first(static_cast<std::size_t>(frames) * channels);
        recordKernels().rescale(0.0, unit, values);
        collector.addFrames(values);
    }
}

} // namespace

std::optional<Capture> readWithSndfile(std::string_view bytes, std::string_view kind,
                                       const CaptureOptions& options) {
    MemoryFile memory{bytes};
    SF_VIRTUAL_IO access{MemoryFile::length, MemoryFile::seek, MemoryFile::read, nullptr, MemoryFile::tell};
    SF_INFO info{};
    errno = 0;
    const std::unique_ptr<SNDFILE, decltype(&sf_close)> file(
        sf_open_virtual(&access, SFM_READ, &info, &memory), sf_close);
    if (!file && errno == ENOMEM)
        throw std::bad_alloc();
    if (!file)
        return std::nullopt;
    const int subtype = info.format & SF_FORMAT_SUBMASK;
    const int wordBits = wordBitsOf(subtype);
    const bool isLossy = wordBits == 0 && subtype != SF_FORMAT_FLOAT && subtype != SF_FORMAT_DOUBLE;
    const std::string words = wordBits > 0                 ? fmt::format("{}-bit", wordBits)
                              : isLossy                    ? codecName(subtype)
                              : subtype == SF_FORMAT_FLOAT ? "32-bit float"
                                                           : "64-bit float";
    const auto channels = static_cast<std::size_t>(info.channels);
    // A lossy codec's length may be only an estimate.
    const bool lengthKnown = info.frames != SF_COUNT_MAX && !isLossy;
    FrameCollector collector(channels, lengthKnown ? std::optional<std::uint64_t>(info.frames) : std::nullopt,
                             options);
    collect(file.get(), channels, wordBits > 0 ? 1.0 / halfRangeOf(wordBits) : 1.0, collector);
    Capture capture = collector.finish(fmt::format("{}, {}", kind, words));
    capture.rateHz = info.samplerate;
    if (isLossy)
        capture.assumed.push_back(
            fmt::format("{} is lossy, so the figures include the codec's own noise and distortion", words));
    if (wordBits == 0) {
        scaleFloats(capture, options);
        return capture;
    }
    scaleWords(capture, wordBits, options);
    return capture;
}

} // namespace sinewright::captures
