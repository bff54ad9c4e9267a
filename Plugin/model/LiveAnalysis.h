#pragma once

#include "measure/Average.h"
#include "model/MeterSettings.h"
#include "model/Reading.h"
#include "model/Recorder.h"
#include "model/SharedSettings.h"

namespace sinewright::model {

/// What the meters look at, and how.
struct Aim {
    bool input = false;
    MeterSettings meters; ///< Its channels exist, and what is only for the input is off for the output.
    /// If not, we are sending nothing, and what comes is someone else's tone.
    bool ours = true;
    bool inStep = true;                 ///< See Tap::inputInStep.
    std::shared_ptr<const Setup> setup; ///< Never null. Its settings are fitted to its IoConfig.

    friend bool operator==(const Aim&, const Aim&) = default;
};

/// What a recorder must gather for that.
[[nodiscard]] RecordShape shapeOf(const Aim& aim);

/// A reading of no samples, with that signal's meters.
[[nodiscard]] Reading blankReadingOf(const Aim& aim);

/// Measures records as `analyze` would if it were told what is being played, and averages them.
/// Not thread-safe: call it from one thread at a time, and never from the audio thread.
class LiveAnalysis {
public:
    /// The average starts afresh when `epoch` changes. What cannot be measured is a warning.
    [[nodiscard]] Reading read(Record record, const Aim& aim, std::uint64_t epoch = 0);

private:
    [[nodiscard]] measure::Reading measure(Record record, const Aim& aim);
    [[nodiscard]] std::shared_ptr<const measure::Calibration> calibrationAt(const std::string& path);

    std::optional<measure::Average> average_;
    std::uint64_t epoch_ = 0;
    std::string calibrationKey_; ///< Its path, size and time.
    std::shared_ptr<const measure::Calibration> calibration_;
};

} // namespace sinewright::model
