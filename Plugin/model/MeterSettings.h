#pragma once

#include "analysis/Analysis.h"
#include "text/SettingsFile.h"

#include <cstdint>

namespace sinewright::model {

/// How the window measures. Like the calibration of Output, it belongs to the bench and not to a signal.
struct MeterSettings {
    static constexpr std::uint32_t shortestRecord = 4096, longestRecord = 1U << 20U;
    static constexpr int mostAverages = 10000;

    int channel = 1;  ///< A file for the commands may name one that is absent; the last then stands in.
    std::string band; ///< As typed; empty for all but DC.
    Weighting weighting = Weighting::none;
    int averages = 1;               ///< Zero for all records since the last reset.
    std::uint32_t recordLength = 0; ///< Zero for half a second or more.
    int harmonics = 10;
    // These three are for the input alone.
    bool notch = false;
    std::string calibration; ///< A file's whole path, or nothing.
    int crossWith = 0;       ///< A second channel, or zero.

    friend bool operator==(const MeterSettings&, const MeterSettings&) = default;
};

/// One of them, described once for settings files, saved state and the window. Where `analyze` has the same
/// option, this has its name and takes its text.
struct MeterOption {
    std::string_view id, label, help;
    void (*parse)(MeterSettings&, std::string_view); ///< Throws InputError, and changes nothing then.
    std::string (*text)(const MeterSettings&);
};

[[nodiscard]] std::span<const MeterOption> meterOptions();
/// Null if there is none.
[[nodiscard]] const MeterOption* findMeterOption(std::string_view id);

/// Applies each line that names an option, and returns the others. Throws InputError, naming the line, and
/// changes nothing then.
std::vector<SettingLine> applyMeterLines(std::span<const SettingLine> lines, MeterSettings& meters);
/// A line for each that is not at its default.
[[nodiscard]] std::vector<SettingLine> toLines(const MeterSettings& meters);

/// With no calibration, which has to be read first.
[[nodiscard]] AnalysisOptions analysisOptionsOf(const MeterSettings& meters);

/// "20 Hz to 20 kHz · A-weighted", or nothing for the full band with no weighting.
[[nodiscard]] std::string describeBand(const AnalysisOptions& options);

} // namespace sinewright::model
