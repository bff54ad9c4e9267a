#include "analysis/Analysis.h"
#include "files/captures/ByteOrder.h"
#include "files/captures/Chunks.h"
#include "files/captures/Readers.h"
#include "files/captures/Scaling.h"
#include "text/Errors.h"
#include "text/Text.h"

#include <fmt/core.h>
#include <sndfile.h>

#include <algorithm>
#include <cmath>
#include <memory>

namespace sinewright {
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

/// The bits of a linear integer format, else 0.
int wordBitsOf(int format) {
    switch (format & SF_FORMAT_SUBMASK) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8:
        return 8;
    case SF_FORMAT_PCM_16:
        return 16;
    case SF_FORMAT_PCM_24:
        return 24;
    case SF_FORMAT_PCM_32:
        return 32;
    default:
        return 0;
    }
}

std::vector<double> readChannel(SNDFILE* file, const SF_INFO& info, std::size_t channel,
                                const CaptureOptions& options) {
    // A FLAC stream may not know its length; then read one sample past the limit, to find out.
    const bool lengthKnown = info.frames != SF_COUNT_MAX;
    const std::size_t wanted = lengthKnown || options.count
                                   ? samplesToRead(static_cast<std::uint64_t>(info.frames), options)
                                   : maxAnalysisSamples + 1;
    if (options.start > 0 && sf_seek(file, static_cast<sf_count_t>(options.start), SEEK_SET) < 0)
        throw InputError(fmt::format("it is truncated or damaged before sample {}", options.start));
    const auto channels = static_cast<std::size_t>(info.channels);
    constexpr std::size_t blockFrames = 4096;
    std::vector<double> block(blockFrames * channels);
    std::vector<double> samples;
    samples.reserve(lengthKnown ? wanted : 0);
    while (samples.size() < wanted) {
        const auto frames = sf_readf_double(
            file, block.data(), static_cast<sf_count_t>(std::min(blockFrames, wanted - samples.size())));
        if (sf_error(file) != SF_ERR_NO_ERROR || (frames <= 0 && lengthKnown))
            throw InputError(
                fmt::format("it is truncated or damaged after sample {}", options.start + samples.size()));
        if (frames <= 0)
            break;
        for (std::size_t frame = 0; frame < static_cast<std::size_t>(frames); ++frame)
            samples.push_back(block[frame * channels + channel]);
    }
    samples.resize(samplesToRead(options.start + samples.size(), options));
    return samples;
}

Capture readWithLibrary(std::string_view bytes, std::string_view kind, const CaptureOptions& options) {
    MemoryFile memory{bytes};
    SF_VIRTUAL_IO access{MemoryFile::length, MemoryFile::seek, MemoryFile::read, nullptr, MemoryFile::tell};
    SF_INFO info{};
    const std::unique_ptr<SNDFILE, decltype(&sf_close)> file(
        sf_open_virtual(&access, SFM_READ, &info, &memory), sf_close);
    if (!file)
        throw InputError(fmt::format("its {} header is truncated or damaged ({})", kind,
                                     printable(trimmed(sf_strerror(nullptr)))));
    const auto channels = static_cast<std::size_t>(info.channels);
    const std::size_t channel = channelToRead(channels, options);
    Capture capture{.samples = readChannel(file.get(), info, channel, options), .rateHz = info.samplerate};

    const int wordBits = wordBitsOf(info.format);
    const int subtype = info.format & SF_FORMAT_SUBMASK;
    const std::string words = wordBits > 0                  ? fmt::format("{}-bit", wordBits)
                              : subtype == SF_FORMAT_FLOAT  ? "32-bit float"
                              : subtype == SF_FORMAT_DOUBLE ? "64-bit float"
                                                            : "compressed";
    capture.description = fmt::format("{}, {}{}", kind, words, channelText(channel, channels));
    if (wordBits == 0) {
        scaleFloats(capture, options);
        return capture;
    }
    const double halfRange = std::ldexp(1.0, wordBits - 1);
    for (double& sample : capture.samples)
        sample *= halfRange;
    scaleWords(capture, wordBits, options);
    return capture;
}

/// A WAV of 40 to 64-bit integers, if that is what it is.
std::optional<Capture> readLongWords(const Chunks& chunks, const CaptureOptions& options) {
    const auto field = [&](std::size_t at, std::size_t size) {
        return at + size <= chunks.format.size() ? integerOf(chunks.format.substr(at, size), chunks.bigEndian)
                                                 : 0;
    };
    constexpr std::uint64_t integers = 1;
    constexpr std::uint64_t extensible = 0xFFFE;
    const std::uint64_t channels = field(2, 2);
    const std::uint64_t width = channels > 0 ? field(12, 2) / channels : 0;
    if ((field(0, 2) == extensible ? field(24, 2) : field(0, 2)) != integers || width <= 4 || width > 8 ||
        field(4, 4) == 0)
        return std::nullopt;
    const RawFormat format{RawFormat::Kind::signedCode, static_cast<int>(width), chunks.bigEndian};
    Capture capture = readRawCapture(chunks.sound, format, static_cast<int>(channels), options);
    capture.rateHz = static_cast<double>(field(4, 4));
    capture.description.replace(0, std::string_view("raw").size(), chunks.kind);
    return capture;
}

} // namespace

std::optional<Capture> readAudioCapture(std::string_view bytes, const CaptureOptions& options) {
    // Only a clear signature counts: libsndfile's own guesses would take some raw files and UTF-16 for MPEG.
    const std::optional<Chunks> chunks = readChunks(bytes);
    if (!chunks)
        return bytes.starts_with("fLaC") ? std::optional(readWithLibrary(bytes, "FLAC", options))
                                         : std::nullopt;
    if (!chunks->hasSound)
        throw InputError(fmt::format("it is truncated or damaged: the {} file ends before its samples begin",
                                     chunks->kind));
    if (chunks->missingBytes > 0 && !options.count)
        throw InputError(
            fmt::format("it is truncated: {} of the {} bytes of samples that its header promises are "
                        "missing; to measure what is there, give --samples",
                        chunks->missingBytes, chunks->missingBytes + chunks->sound.size()));
    if (auto capture = readLongWords(*chunks, options))
        return capture;
    return readWithLibrary(bytes, chunks->kind, options);
}

} // namespace sinewright
