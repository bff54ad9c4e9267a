#include "files/captures/Capture.h"

#include "analysis/Analysis.h"
#include "files/captures/InputBytes.h"
#include "files/captures/Readers.h"
#include "text/Errors.h"
#include "text/Text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sinewright {
namespace {

bool hasExtension(std::string_view name, std::initializer_list<std::string_view> extensions) {
    const std::string lower = lowered(name);
    return std::ranges::any_of(extensions,
                               [&](std::string_view extension) { return lower.ends_with(extension); });
}

/// Passes on a capture of audio or raw samples, unless an option was given that it had no use for.
Capture withoutTableOptions(Capture capture, const CaptureOptions& options) {
    if (options.column)
        throw InputError(
            "--column is for a text table; pick a channel of audio or raw samples with --channel");
    if (options.radix || options.decimalMark)
        throw InputError(fmt::format("{} is for a text table, and this is audio or raw samples; leave it out",
                                     options.radix ? "--radix" : "--decimal"));
    if (options.coding && capture.scale.unit != CaptureScale::Unit::codes)
        throw InputError("--coding is for a text table, or for codes in the low --bits of a longer word; "
                         "here the header or --format gives the coding, so leave it out");
    return capture;
}

Capture readAnyKind(std::string_view bytes, std::string_view name, CaptureOptions options) {
    if (bytes.empty())
        throw InputError("it is empty");
    if (auto audio = readAudioCapture(bytes, options))
        return withoutTableOptions(*std::move(audio), options);
    if (options.rawFormat && !hasExtension(name, {".csv", ".tsv", ".txt", ".hex"}))
        return withoutTableOptions(readRawCapture(bytes, *options.rawFormat, options.rawChannels, options),
                                   options);
    if (hasExtension(name, {".raw", ".pcm"}))
        throw InputError(
            "a raw file does not say how it stores its samples; give --format, such as s16, s24 or f32");
    if (bytes.starts_with("PK\x03\x04"))
        throw InputError("it is a workbook or a zip archive; save the table as CSV");
    if (hasExtension(name, {".hex"}) && !options.radix)
        options.radix = Radix::hex;
    if (options.rawFormat && options.rawFormat->kind != RawFormat::Kind::floating && !options.bits)
        options.bits = 8 * options.rawFormat->bytes; // All that --format can say of a table.
    return readTextCapture(bytes, options);
}

} // namespace

std::size_t samplesToRead(std::uint64_t available, const CaptureOptions& options) {
    if (available == 0)
        throw InputError("it holds no samples");
    if (options.start >= available)
        throw InputError(
            fmt::format("--start {} is past the last of its {} samples", options.start, available));
    const std::uint64_t count = std::min(available - options.start, options.count.value_or(available));
    if (count > maxAnalysisSamples)
        throw InputError(
            fmt::format("{} samples are more than the {} (64Mi) that can be analysed at once; pick a "
                        "part with --start and --samples, such as --samples 10M",
                        count, maxAnalysisSamples));
    return count;
}

std::size_t channelToRead(std::size_t channels, const CaptureOptions& options) {
    const int channel = options.channel.value_or(1);
    if (channel < 1 || static_cast<std::size_t>(channel) > channels)
        throw InputError(fmt::format("there is no channel {}; it has {}, counted from 1", channel, channels));
    return static_cast<std::size_t>(channel - 1);
}

std::string channelText(std::size_t index, std::size_t channels) {
    return channels > 1 ? fmt::format(", channel {} of {}", index + 1, channels) : "";
}

Capture readCapture(std::string_view bytes, std::string_view name, const CaptureOptions& options) {
    Capture capture = readAnyKind(bytes, name, options);
    capture.start = options.start;
    const auto bad =
        std::ranges::find_if(capture.samples, [](double sample) { return !(std::abs(sample) < 1e100); });
    if (bad != capture.samples.end())
        throw InputError(
            fmt::format("sample {} (counted from 0) is {}; every sample must be a finite number",
                        options.start + static_cast<std::uint64_t>(bad - capture.samples.begin()), *bad));
    if (options.rateHz && capture.rateHz && std::abs(*capture.rateHz / *options.rateHz - 1.0) > 1e-6)
        capture.assumed.push_back(fmt::format("--rate is used, not the file's {:.9g} Hz", *capture.rateHz));
    if (options.rateHz)
        capture.rateHz = options.rateHz;
    if (!capture.scale.volts)
        capture.scale.volts = options.fullScaleVolts;
    return capture;
}

Capture loadCapture(const std::string& path, const CaptureOptions& options) {
    try {
        return readCapture(InputBytes(path).view(), path, options);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", path == "-" ? "standard input" : quoted(path), error.what()));
    }
}

} // namespace sinewright
