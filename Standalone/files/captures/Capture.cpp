#include "files/captures/Capture.h"

#include "analysis/Analysis.h"
#include "analysis/detail/Blocks.h"
#include "files/captures/Readers.h"
#include "platform/InputFile.h"
#include "platform/Path.h"
#include "text/Errors.h"
#include "text/Text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace sinewright::captures {
namespace {

bool hasExtension(std::string_view name, std::initializer_list<std::string_view> extensions) {
    const std::string lower = lowered(name);
    return std::ranges::any_of(extensions,
                               [&](std::string_view extension) { return lower.ends_with(extension); });
}

/// Passes on a capture that is no text, unless an option was given that it had no use for.
Capture withoutTableOptions(Capture capture, const CaptureOptions& options) {
    if (options.column)
        throw InputError(
            phrase("`column` is for a text table; pick a channel of audio or raw samples with `channel`"));
    if (options.radix || options.decimalMark)
        throw InputError(phrase("{} is for a text table, and this is audio or raw samples; leave it out",
                                options.radix ? phrase("`radix`") : phrase("`decimal`")));
    if (options.coding && capture.scale.unit != CaptureScale::Unit::codes)
        throw InputError(
            phrase("`coding` is for a text table, or for codes in the low `bits` of a longer word; "
                   "here the header or `format` gives the coding, so leave it out"));
    return capture;
}

/// Empty if the bytes have no header that says how they store their samples.
std::optional<Capture> readWithHeader(std::string_view bytes, const CaptureOptions& options) {
    std::optional<Capture> capture = readAudioCapture(bytes, options);
    if (capture && options.channels)
        warnOfNoEffect(*capture, phrase("`channels`"), "the file's header gives its channels");
    if (!capture)
        capture = readNumpyCapture(bytes, options);
    if (capture && options.rawFormat)
        warnOfNoEffect(*capture, phrase("`format`"), "the file's header gives its format");
    return capture;
}

Capture readBareSamples(std::string_view bytes, RawFormat format, const CaptureOptions& options) {
    const int channels = options.channels.value_or(options.player.channels.value_or(1));
    Capture capture = readRawCapture(bytes, "raw", format, static_cast<std::size_t>(channels), options);
    if (!options.rawFormat)
        capture.assumed.push_back(phrase("the samples are raw, in the settings file's format (`format`)"));
    return capture;
}

/// All that --format can say of text is the word length.
Capture readText(std::string_view bytes, std::string_view name, CaptureOptions options) {
    if (hasExtension(name, {".hex"}) && !options.radix)
        options.radix = Radix::hex;
    const bool formatIsUnused =
        options.rawFormat && (options.bits || options.rawFormat->kind == RawFormat::Kind::floating);
    if (options.rawFormat && !formatIsUnused)
        options.bits = 8 * options.rawFormat->bytes;
    Capture capture = readTextCapture(bytes, options);
    if (formatIsUnused)
        warnOfNoEffect(capture, phrase("`format`"), "this is text, not raw samples");
    return capture;
}

Capture readAnyKind(std::string_view bytes, std::string_view name, const CaptureOptions& options) {
    if (bytes.empty())
        throw InputError("it is empty");
    if (auto capture = readWithHeader(bytes, options))
        return withoutTableOptions(*std::move(capture), options);
    const bool namedRaw = hasExtension(name, {".raw", ".pcm"});
    const std::optional<RawFormat> format = options.rawFormat ? options.rawFormat : options.player.format;
    const bool isText =
        !namedRaw && (hasExtension(name, {".csv", ".tsv", ".txt", ".hex"}) || isTextOfNumbers(bytes));
    if (!namedRaw && (isText || !options.rawFormat))
        refuseOtherKinds(bytes, name);
    if (format && !isText)
        return withoutTableOptions(readBareSamples(bytes, *format, options), options);
    if (namedRaw)
        throw InputError(phrase(
            "a raw file does not say how it stores its samples; give `format`, such as s16, s24 or f32"));
    return readText(bytes, name, options);
}

/// A flag comes first, then the file itself, then the player's settings.
void resolveRate(Capture& capture, const CaptureOptions& options) {
    const auto differsFromFile = [&](std::optional<double> rate) {
        return rate && capture.rateHz && std::abs(*capture.rateHz / *rate - 1.0) > 1e-6;
    };
    if (differsFromFile(options.rateHz))
        capture.assumed.push_back(phrase("`rate` is used, not the file's {:.9g} Hz", *capture.rateHz));
    if (options.rateHz) {
        capture.rateHz = options.rateHz;
    } else if (differsFromFile(options.player.rateHz)) {
        capture.assumed.push_back(
            phrase("the capture's own rate is used, not the settings file's {:.9g} Hz (`rate`)",
                   *options.player.rateHz));
    } else if (!capture.rateHz && options.player.rateHz) {
        capture.rateHz = options.player.rateHz;
        capture.assumed.push_back(phrase("the rate comes from the settings file (`rate`)"));
    }
}

template <class Read>
auto readFile(const std::string& path, Read read) {
    constexpr std::size_t maxPiped = std::size_t{1} << 31U;
    try {
        platform::InputFile file(path == "-" ? std::nullopt : std::optional(platform::pathOf(path)));
        if (const std::string_view mapped = file.map(); !mapped.empty())
            return read(mapped);
        const std::string piped = file.read(maxPiped);
        if (piped.size() == maxPiped && !file.read(1).empty())
            throw InputError(phrase(
                "it is longer than the 2 GiB that can be read from a pipe; save it to a file, and pick "
                "a part with `start` and `samples`"));
        return read(piped);
    } catch (const std::system_error& error) {
        throw InputError("cannot read it: " + error.code().message());
    }
}

/// readFile(), with the file's name in its errors.
template <class Read>
auto load(const std::string& path, Read read) {
    try {
        return readFile(path, read);
    } catch (const InputError& error) {
        throw InputError(phrase("{}: {}", path == "-" ? "standard input" : quoted(path), error.phrase()));
    }
}

} // namespace

std::size_t samplesToRead(std::uint64_t available, const CaptureOptions& options) {
    if (available == 0)
        throw InputError("it holds no samples");
    if (options.start >= available)
        throw InputError(phrase("`start` {} is past the last of its {} samples", options.start, available));
    const std::uint64_t count = std::min(available - options.start, options.count.value_or(available));
    if (count > maxAnalysisSamples)
        throw InputError(phrase("{} samples are more than the {} (64Mi) that can be analysed at once; pick a "
                                "part with `start` and `samples`, such as `samples` 10M",
                                count, maxAnalysisSamples));
    return count;
}

void checkColumnCount(std::size_t columns) {
    constexpr std::size_t maxColumns = 4096;
    if (columns > maxColumns)
        throw InputError(fmt::format("it has more than the {} columns that can be read", maxColumns));
}

std::size_t framesOf(std::size_t values, std::size_t channels, Capture& capture) {
    if (values % channels != 0)
        capture.warnings.push_back(
            fmt::format("the last {} of its {} values make no whole frame of {} channels, and were not read",
                        values % channels, values, channels));
    return values / channels;
}

std::size_t channelToRead(std::size_t channels, const CaptureOptions& options) {
    const int channel = options.channel.value_or(1);
    if (channel < 1 || static_cast<std::size_t>(channel) > channels)
        throw InputError(fmt::format("there is no channel {}; it has {}, counted from 1", channel, channels));
    return static_cast<std::size_t>(channel - 1);
}

void setChannel(Capture& capture, std::size_t index, std::size_t channels) {
    capture.channel = static_cast<int>(index + 1);
    capture.channelCount = static_cast<int>(channels);
}

std::string channelText(std::size_t index, std::size_t channels) {
    return channels > 1 ? fmt::format(", channel {} of {}", index + 1, channels) : "";
}

void warnOfNoEffect(Capture& capture, const Phrase& option, const Phrase& reason) {
    capture.warnings.push_back(phrase("{} has no effect: {}", option, reason));
}

Capture readCapture(std::string_view bytes, std::string_view name, const CaptureOptions& options) {
    Capture capture = readAnyKind(bytes, name, options);
    capture.start += options.start;
    if (const auto bad = firstUnusable(capture.samples))
        throw InputError(fmt::format("sample {} (counted from 0) is {}; every sample must be a finite number",
                                     capture.start + *bad, capture.samples[*bad]));
    resolveRate(capture, options);
    if (!capture.scale.volts && options.player.fullScaleVolts && capture.scale.known) {
        capture.scale.volts = options.player.fullScaleVolts;
        capture.assumed.push_back(
            phrase("the voltage of full scale is the player's, from the settings file (`full-scale`)"));
    }
    if (!capture.scale.volts)
        capture.scale.volts = options.fullScaleVolts;
    return capture;
}

Capture loadCapture(const std::string& path, const CaptureOptions& options) {
    return load(path, [&](std::string_view bytes) { return readCapture(bytes, path, options); });
}

std::vector<Capture> loadCaptures(const std::string& path, const CaptureOptions& options,
                                  std::span<const int> wanted) {
    return load(path, [&](std::string_view bytes) { return readCaptures(bytes, path, options, wanted); });
}

void withBytesOf(const std::string& path, const std::function<void(std::string_view)>& read) {
    load(path, read);
}

} // namespace sinewright::captures
