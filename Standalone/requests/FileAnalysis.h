#pragma once

#include "requests/TestSignal.h"

namespace sinewright::requests {

/// What `analyze` does with the file that is its operand. Each function throws InputError.
class FileAnalysis {
public:
    explicit FileAnalysis(const Arguments& arguments);

    [[nodiscard]] const AnalysisRequest& request() const noexcept { return request_; }
    [[nodiscard]] SignalKind signal() const noexcept { return choice_.signal(); }

    /// The channels that were asked for.
    [[nodiscard]] std::vector<measure::Capture> load() const;
    /// One for each channel, or one of both for a cross-spectrum.
    [[nodiscard]] std::vector<measure::Reading> readingsOf(std::vector<measure::Capture> channels,
                                                           const measure::Progress& progress) const;

private:
    std::string path_;
    AnalysisRequest request_;
    captures::CaptureOptions options_;
    ToneSetChoice choice_;
    bool givesFullScale_; // Itself, and not by a settings file.
};

} // namespace sinewright::requests
