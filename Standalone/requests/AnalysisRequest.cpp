#include "requests/AnalysisRequest.h"

#include "analysis/signals/DynamicRange.h"
#include "files/PlotFile.h"
#include "files/ResponseFiles.h"
#include "measure/RequestText.h"
#include "platform/Path.h"
#include "requests/Existing.h"
#include "text/Quantity.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

namespace sinewright::requests {
namespace {

using measure::isOff;

enum class Part { automatic, steady, whole };

using Names = std::vector<std::string>;

// Each in the order of its enumeration.
const Names methods(measure::methodNames.begin(), measure::methodNames.end());
const Names weightings(measure::weightingNames.begin(), measure::weightingNames.end());
const Names radixes{"decimal", "hex", "binary"};
const Names codings{"signed", "offset"};
const Names decimalMarks{"point", "comma"};
const Names parts{"auto", "steady", "whole"};
const Names axes{"linear", "log"};

template <class Choice>
std::optional<Choice> choiceOf(const Arguments& arguments, std::string_view option, const Names& names) {
    return arguments.parsed(option, [&](std::string_view text) {
        const std::vector<std::string_view> views(names.begin(), names.end());
        return static_cast<Choice>(measure::parseChoice(text, views));
    });
}

double parseFrequency(std::string_view text) {
    const double hertz = parseHertz(text).toDouble();
    if (hertz < 1e-12)
        throw InputError(fmt::format("{} must be above zero", quoted(text)));
    return hertz;
}

std::optional<double> parsePeakVolts(std::string_view text) {
    if (isOff(text))
        return std::nullopt;
    const Level level = parseLevel(text);
    if (!level.isVoltage() || !(level.voltsRms() > 1e-12 && level.voltsRms() < 1e12))
        throw InputError(
            fmt::format("{} is not a voltage above zero, such as 2Vrms or 3.3Vpp", quoted(text)));
    return std::numbers::sqrt2 * level.voltsRms();
}

std::optional<std::uint64_t> parseCount(std::string_view text) {
    if (isOff(text))
        return std::nullopt;
    const std::uint64_t count = parseWhole(text);
    if (count < minAnalysisSamples)
        throw InputError(
            fmt::format("{} is too short; {} samples are the fewest", quoted(text), minAnalysisSamples));
    return count;
}

/// --channel and --cross exclude each other.
void readChannels(AnalysisRequest& request, const Arguments& arguments) {
    arguments.forEach("channel", [&](std::string_view text) {
        request.channels = lowered(trimmed(text)) == "all"
                               ? std::vector<int>{}
                               : std::vector{measure::parseWholeWithin(text, 1, measure::highestChannel)};
    });
    const std::vector<int> pair =
        arguments.parsed("cross", measure::parseChannelPair).value_or(std::vector<int>{});
    request.analysis.cross = !pair.empty();
    if (!pair.empty())
        request.channels = pair;
    if (request.channels.size() != 1 && arguments.has("column"))
        throw InputError(
            phrase("`column` picks one column; leave it out, and `channel` all or `cross` counts the "
                   "columns that hold a signal"));
}

void readResponseFiles(AnalysisRequest& request, const Arguments& arguments) {
    arguments.forEach("calibration", [&](std::string_view path) {
        if (!isOff(path))
            request.analysis.calibration =
                std::make_shared<measure::Calibration>(files::loadCalibration(platform::pathOf(path)));
    });
    const bool isSweep = lowered(trimmed(arguments.text("signal").value_or(""))).starts_with("sweep");
    const auto fileOf = [&](std::string_view option) -> std::optional<std::string> {
        if (!isSweep && arguments.isFromFile(option))
            return std::nullopt; // The file may serve a sweep too.
        return arguments.parsed(option, [&](std::string_view path) {
            if (!isSweep || request.allChannels())
                throw InputError(
                    "it keeps the response of one channel; give --signal sweep, and no --channel all");
            if (path == "-")
                throw InputError("standard output carries the report; name a file");
            if (option == "save-impulse")
                files::checkImpulseName(platform::pathOf(path));
            return std::string(path);
        });
    };
    request.saveCalibration = fileOf("save-calibration");
    request.saveImpulse = fileOf("save-impulse");
    request.existing = existingOf(arguments);
}

} // namespace

std::vector<Option> analysisOptions() {
    return inGroup(
        "Analysis",
        {
            {"channel",
             "N",
             "The channel to measure, from 1 (default 1), or all, with their differences",
             false,
             {},
             "cross"},
            {"cross",
             "A,B",
             "Two channels that hear the same signal: count only the noise that they have in common",
             false,
             {},
             "channel"},
            {"calibration", "FILE",
             "Divide out a notch or an amplifier before the input: rows of Hz, dB and optionally degrees"},
            {"bits", "N",
             "The converter's word length, if the samples' is longer or unknown; 1 for a bit stream"},
            {"method", "NAME",
             "fit (default) counts all but one sine as error; notch forgives a wandering clock", false,
             methods},
            {"band", "LOW:HIGH", "Count noise and distortion only here, such as 20:20k (default all but DC)"},
            {"weighting", "NAME", "none (default), a, 468, or 468-2k for unity at 2 kHz", false, weightings},
            {"harmonics", "N", "The highest harmonic to list and to count in THD (default 10)"},
            {"histogram", "",
             "Also INL, DNL and missing codes, from a sine, a ramp or a triangle that just overdrives the "
             "converter"},
            {"plot", "FILE", "Draw the spectrum and the residual in a .png or .svg, replacing it"},
            {"plot-axis", "NAME", "The plot's frequency axis: linear or log (default by the tone)", false,
             axes},
            {"require", "LIMIT", "Exit with 1 unless a figure of --json meets this, such as 'sfdr_db>=120'",
             true},
        });
}

AnalysisRequest analysisRequestOf(const Arguments& arguments) {
    const Part part = choiceOf<Part>(arguments, "part", parts).value_or(Part::automatic);
    const bool dynamicRange = lowered(trimmed(arguments.text("signal").value_or(""))) == dynamicRangeName;
    AnalysisOptions options{
        .method = choiceOf<AnalysisMethod>(arguments, "method", methods).value_or(AnalysisMethod::fit),
        .band = arguments.parsed("band", measure::parseBand),
        .weighting = choiceOf<Weighting>(arguments, "weighting", weightings)
                         .value_or(dynamicRange ? dynamicRangeWeighting : Weighting::none),
        .findSteadyPart = part != Part::whole,
        .toneHz = arguments.parsed("carrier", parseFrequency),
        .trimSettling = part == Part::steady};
    options.highestHarmonic =
        wholeOf(arguments, "harmonics", 2, maxHarmonicOrder).value_or(options.highestHarmonic);
    AnalysisRequest request{.analysis = {options, arguments.isOn("histogram"), dynamicRange},
                            .bits = wholeOf(arguments, "bits", 1, 53),
                            .plot = arguments.text("plot"),
                            .logFrequency = choiceOf<bool>(arguments, "plot-axis", axes),
                            .json = arguments.json()};
    arguments.forEach("plot", [](std::string_view path) {
        static_cast<void>(files::imageFormatOf(platform::pathOf(path)));
    });
    arguments.forEach("require",
                      [&](std::string_view text) { request.limits.push_back(measure::parseLimit(text)); });
    readChannels(request, arguments);
    readResponseFiles(request, arguments);
    request.notes = notesOnIdleOptions(arguments);
    return request;
}

std::vector<Option> sweepFileOptions() {
    return inGroup("Analysis",
                   {{"save-calibration", "FILE", "Keep a sweep's gain and phase, for --calibration"},
                    {"save-impulse", "FILE", "Keep a sweep's impulse response in a .wav"}});
}

std::vector<Option> captureOptions() {
    return inGroup(
        "Capture",
        {
            {"column",
             "NAME",
             "A table's column, by number from 1 or by part of its heading; all reads every row in order",
             false,
             {},
             "channel"},
            {"rate", "HZ", "The sample rate, if the file has none or a wrong one"},
            {"full-scale", "VOLTS", "The largest sine that the converter takes, such as 2Vrms or 3.3Vpp"},
            {"format",
             "NAME",
             "Of a raw file: s8 to s32, u8 to u32, f32 or f64; add `be` for big-endian",
             false,
             {"s8", "s16", "s24", "s32", "u8", "u16", "u24", "u32", "f32", "f64"}},
            {"channels", "N",
             "The channels that take turns in a raw file, or in one column or array (default 1)"},
            {"decimal", "MARK", "The decimal mark in text: point or comma", false, decimalMarks},
            {"radix", "NAME", "Of codes in text: decimal, hex or binary", false, radixes},
            {"coding", "NAME", "Of codes with no sign: signed (two's complement) or offset (binary)", false,
             codings},
            {"start", "N", "Skip this many samples"},
            {"samples", "N", "Read at most this many samples"},
            {"part", "NAME",
             "auto (default) leaves out silence and fades, steady any settling too, whole nothing", false,
             parts},
            {"carrier", "HZ",
             "Measure the tone within 2% of this frequency, not the strongest; it may be above half the "
             "rate"},
        });
}

captures::CaptureOptions captureOptionsOf(const Arguments& arguments, const AnalysisRequest& request) {
    captures::CaptureOptions options{
        .channel = arguments.has("channel") && request.channels.size() == 1
                       ? std::optional(request.channels.front())
                       : std::nullopt,
        .column = arguments.text("column"),
        .rateHz = arguments.parsed("rate", parseFrequency),
        .bits = request.bits,
        .fullScaleVolts = arguments.parsed("full-scale", parsePeakVolts).value_or(std::nullopt),
        .rawFormat = arguments.parsed("format", captures::parseRawFormat),
        .channels = wholeOf(arguments, "channels", 1, 1024),
        .radix = choiceOf<captures::Radix>(arguments, "radix", radixes),
        .coding = choiceOf<captures::Coding>(arguments, "coding", codings),
        .start = arguments.parsed("start", parseWhole).value_or(0),
        .count = arguments.parsed("samples", parseCount).value_or(std::nullopt)};
    if (const auto comma = choiceOf<bool>(arguments, "decimal", decimalMarks))
        options.decimalMark = *comma ? ',' : '.';
    return options;
}

} // namespace sinewright::requests
