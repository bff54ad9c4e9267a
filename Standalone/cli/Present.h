#pragma once

#include "cli/Command.h"
#include "measure/Channels.h"
#include "plot/Canvas.h"
#include "requests/AnalysisRequest.h"

namespace sinewright::cli {

using requests::AnalysisRequest;

/// A result of `analyze` or `measure`, in each form that may be asked for.
struct Presentation {
    measure::Figures figures;
    std::string text;
    std::vector<measure::Verdict> verdicts;
    std::function<plot::Drawing()> drawing;
    bool textIsData = false;                  ///< Then, as with JSON, nothing else goes to standard output.
    std::vector<std::optional<int>> channels; ///< Empty, or for each verdict its channel, if it has one.
};

/// Refuses, before any work, a limit on none of this signal's figures, and a file of a sweep that cannot be
/// written. `byUs` if we are to play it. Throws InputError and IoError.
void checkOutputs(const AnalysisRequest& request, SignalKind signal, bool byUs);

/// Prints the warnings, the report and the verdicts, and writes any plot.
ExitCode present(Presentation result, const AnalysisRequest& request);

/// The same for one reading, with any files of a sweep, and for several channels. `more` follows its figures
/// in JSON.
ExitCode present(const measure::Reading& reading, const AnalysisRequest& request,
                 const measure::Figures& more = {});
ExitCode present(const measure::ChannelsResult& result, const AnalysisRequest& request,
                 const measure::Figures& more = {});

} // namespace sinewright::cli
