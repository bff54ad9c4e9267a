#include "model/MeterSettings.h"

#include "measure/RequestText.h"
#include "measure/ToneResult.h"
#include "measure/detail/FigureText.h"
#include "text/Quantity.h"

#include <algorithm>
#include <filesystem>

namespace sinewright::model {
namespace {

using measure::isOff;
using measure::parseChoice;
using measure::parseWholeWithin;
using Text = std::string_view;

bool isWord(Text text, Text word) {
    return lowered(trimmed(text)) == word;
}

/// It is kept as text, and must come back from a saved state as it went in.
void checkIsOneLine(Text text) {
    if (text.find_first_of(Text("\r\n\0", 3)) != Text::npos)
        throw InputError(fmt::format("{} is not one line of text", quoted(text)));
}

void parseBand(MeterSettings& meters, Text text) {
    checkIsOneLine(text);
    const bool full = trimmed(text).empty() || isWord(text, "full") || isOff(text);
    if (!full)
        static_cast<void>(measure::parseBand(text));
    meters.band = full ? "" : trimmed(text);
}

void parseCross(MeterSettings& meters, Text text) {
    const std::vector<int> pair = measure::parseChannelPair(text);
    meters.channel = pair.empty() ? meters.channel : pair.front();
    meters.crossWith = pair.empty() ? 0 : pair.back();
}

/// A project is opened from any folder, so the path is made whole at once.
void parseCalibration(MeterSettings& meters, Text text) {
    checkIsOneLine(text);
    std::error_code error;
    const std::u8string whole =
        std::filesystem::absolute(std::u8string(text.begin(), text.end()), error).u8string();
    meters.calibration = isOff(text) || text.empty() ? std::string()
                         : error                     ? std::string(text)
                                                     : std::string(whole.begin(), whole.end());
}

constexpr std::array all{
    MeterOption{"channel", "Channel", "The channel to look at",
                [](MeterSettings& meters, Text text) {
                    // A file that has `analyze` measure them all leaves the window on the one that it shows.
                    if (!isWord(text, "all"))
                        meters.channel = parseWholeWithin(text, 1, measure::highestChannel);
                },
                [](const MeterSettings& meters) { return std::to_string(meters.channel); }},
    MeterOption{"band", "Band", "Count noise and distortion only here, such as 20:20k; full is all but DC",
                parseBand,
                [](const MeterSettings& meters) { return meters.band.empty() ? "full" : meters.band; }},
    MeterOption{"weighting", "Weighting",
                "Weigh noise and distortion as the ear does: A, ITU-R 468, or 468 with unity at 2 kHz",
                [](MeterSettings& meters, Text text) {
                    meters.weighting = static_cast<Weighting>(parseChoice(text, measure::weightingNames));
                },
                [](const MeterSettings& meters) {
                    return std::string(
                        measure::weightingNames.at(static_cast<std::size_t>(meters.weighting)));
                }},
    MeterOption{"averages", "Averages",
                "Average the power of so many records, which steadies the figures and shows faint spurs",
                [](MeterSettings& meters, Text text) {
                    meters.averages = isWord(text, "all") ? 0
                                      : isOff(text)       ? 1
                                                    : parseWholeWithin(text, 1, MeterSettings::mostAverages);
                },
                [](const MeterSettings& meters) {
                    return meters.averages == 0   ? "all"
                           : meters.averages == 1 ? "off"
                                                  : std::to_string(meters.averages);
                }},
    MeterOption{"record-length", "Record length",
                "The samples in each record; twice as many lower the noise in a bin by 3 dB",
                [](MeterSettings& meters, Text text) {
                    meters.recordLength = isWord(text, "auto")
                                              ? 0
                                              : parseWholeWithin(text, MeterSettings::shortestRecord,
                                                                 MeterSettings::longestRecord);
                },
                [](const MeterSettings& meters) {
                    return meters.recordLength == 0 ? "auto" : std::to_string(meters.recordLength);
                }},
    MeterOption{"harmonics", "Harmonics to", "The highest order to list, and to count in THD",
                [](MeterSettings& meters, Text text) {
                    meters.harmonics = parseWholeWithin(text, 2, maxHarmonicOrder);
                },
                [](const MeterSettings& meters) { return std::to_string(meters.harmonics); }},
    MeterOption{
        "method", "Method",
        "Fit takes away one sine: strict, for a source on the same clock. Notch takes away a band "
        "round it, which forgives the wander between two clocks",
        [](MeterSettings& meters, Text text) { meters.notch = parseChoice(text, measure::methodNames) == 1; },
        [](const MeterSettings& meters) {
            return std::string(measure::methodNames.at(meters.notch ? 1 : 0));
        }},
    MeterOption{
        "calibration", "Calibration",
        "Divide out a notch or an amplifier before the input: a file of Hz, dB and optionally degrees",
        parseCalibration,
        [](const MeterSettings& meters) { return meters.calibration.empty() ? "off" : meters.calibration; }},
    MeterOption{"cross", "Cross with",
                "A second input that hears the same signal: only the noise that both have is counted",
                parseCross, [](const MeterSettings& meters) {
                    return meters.crossWith == 0 || meters.crossWith == meters.channel
                               ? "off"
                               : fmt::format("{},{}", meters.channel, meters.crossWith);
                }}};

std::string hertzText(double hertz) {
    return hertz >= 1e6   ? fmt::format("{:.6g} MHz", hertz / 1e6)
           : hertz >= 1e3 ? fmt::format("{:.6g} kHz", hertz / 1e3)
                          : fmt::format("{:.6g} Hz", hertz);
}

} // namespace

std::span<const MeterOption> meterOptions() {
    return all;
}

const MeterOption* findMeterOption(std::string_view id) {
    const auto found = std::ranges::find(meterOptions(), id, &MeterOption::id);
    return found == meterOptions().end() ? nullptr : &*found;
}

std::vector<SettingLine> applyMeterLines(std::span<const SettingLine> lines, MeterSettings& meters) {
    MeterSettings next = meters;
    std::vector<SettingLine> others;
    for (const SettingLine& line : lines) {
        try {
            if (const MeterOption* option = findMeterOption(line.name))
                option->parse(next, line.value);
            else
                others.push_back(line);
        } catch (const InputError& error) {
            throw InputError(phrase("line {}: {}: {}", line.line, line.name, error.phrase()));
        }
    }
    meters = next;
    return others;
}

std::vector<SettingLine> toLines(const MeterSettings& meters) {
    std::vector<SettingLine> lines;
    for (const MeterOption& option : all)
        if (option.text(meters) != option.text({}))
            lines.push_back({std::string(option.id), option.text(meters)});
    if (!lines.empty() &&
        lines.back().name == "cross") // It names the channel too, and commands take only one.
        std::erase_if(lines, [](const SettingLine& line) { return line.name == "channel"; });
    return lines;
}

AnalysisOptions analysisOptionsOf(const MeterSettings& meters) {
    return {.method = meters.notch ? AnalysisMethod::notch : AnalysisMethod::fit,
            .band = meters.band.empty() ? std::nullopt : std::optional(measure::parseBand(meters.band)),
            .weighting = meters.weighting,
            .highestHarmonic = meters.harmonics};
}

std::string describeBand(const AnalysisOptions& options) {
    std::string weighting = options.weighting == Weighting::none
                                ? ""
                                : measure::weightingLabels.at(static_cast<std::size_t>(options.weighting));
    if (!options.band)
        return weighting;
    return fmt::format("{} to {}{}{}", hertzText(options.band->lowHz), hertzText(options.band->highHz),
                       weighting.empty() ? "" : "  ·  ", weighting);
}

} // namespace sinewright::model
