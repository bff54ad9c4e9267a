#pragma once

#include "files/AtomicFile.h"
#include "files/captures/Capture.h"
#include "measure/Limits.h"
#include "measure/Reading.h"
#include "requests/Arguments.h"

namespace sinewright::requests {

inline constexpr std::string_view dynamicRangeName = "dynamic-range";

/// What `analyze` and `measure` are asked to work out and show.
struct AnalysisRequest {
    measure::Request analysis;
    std::vector<int> channels{1}; ///< To record or read, from 1: one, the two of --cross, or none for all.
    std::optional<int> bits;
    std::optional<std::string> plot;
    std::optional<bool> logFrequency; ///< Empty to choose by the tone.
    std::vector<measure::Limit> limits;
    bool json = false;
    measure::Notes notes; ///< What a report must say of the options themselves.
    std::optional<std::string> saveCalibration, saveImpulse;
    files::Existing existing = files::Existing::refuse; ///< For those two.

    [[nodiscard]] bool allChannels() const noexcept { return channels.empty(); }
};

/// The options that both commands have, and what they say. Throws InputError.
[[nodiscard]] std::vector<Option> analysisOptions();
[[nodiscard]] AnalysisRequest analysisRequestOf(const Arguments& arguments);

/// --save-calibration and --save-impulse, which analysisRequestOf() reads too.
[[nodiscard]] std::vector<Option> sweepFileOptions();

/// A warning for each flag of `analyze` or `measure` that the other options leave with nothing to do, and one
/// note for those of the settings file, which may serve other runs. The reader of a capture speaks for its
/// own options.
[[nodiscard]] measure::Notes notesOnIdleOptions(const Arguments& arguments);

/// Whether the others leave this option of `analyze` with nothing to do.
[[nodiscard]] bool isIdleInAnalysis(const Arguments& arguments, std::string_view option);

/// The options that say how to read a capture file, and what they say. Throws InputError.
[[nodiscard]] std::vector<Option> captureOptions();
[[nodiscard]] captures::CaptureOptions captureOptionsOf(const Arguments& arguments,
                                                        const AnalysisRequest& request);

} // namespace sinewright::requests
