#pragma once

#include "paths/Paths.h"
#include "requests/AnalysisRequest.h"

// What every procedure on a signal path is asked for with.
namespace sinewright::requests {

/// Those of every signal path. The first is --device.
[[nodiscard]] std::vector<Option> pathOptions();

/// Each function throws InputError and IoError.
struct Setup {
    const Arguments& arguments;
    const AnalysisRequest& request;
    Settings settings;

    [[nodiscard]] measure::Test test() const;
    /// For a series, which chooses its own length unless one was given, and should not fall to one dropout.
    [[nodiscard]] measure::Test testForSeries() const;

    /// Refuses, before any sound, a limit on none of these figures and a plot that cannot be written.
    void checkOutputs(const measure::Figures& blank) const;
    void checkPlot() const;

    [[nodiscard]] paths::PathRequest pathRequest() const;
    /// A recording needs all the `signals` that will be played.
    [[nodiscard]] std::unique_ptr<measure::SignalPath> openPath(std::span<const Settings> signals = {}) const;
};

} // namespace sinewright::requests
