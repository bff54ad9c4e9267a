#pragma once

#include "measure/Cancel.h"
#include "measure/Programme.h"
#include "plot/Chart.h"
#include "report/Suite.h"

#include <map>

namespace sinewright::app {

/// What a run has measured, in every form that the app shows or saves. Making one takes time, and belongs off
/// the message thread.
struct Outcome {
    measure::Summary summary;
    std::vector<plot::Chart> charts; ///< They keep alive what they draw.

    // The rest are only for a run that has ended.
    std::string source;                       ///< "suite", "steps", "cancel" or "render".
    measure::Figures figures;                 ///< As the command line's JSON has them.
    std::map<std::string, std::string> files; ///< The bytes of each, by its ending.
    Phrase ending;
    bool isFault = false;
    std::filesystem::path report; ///< Where it was kept, if it was.
    /// A cancellation that has converged: the level of the settings in its `.conf`.
    std::optional<double> playsAtDbfs;
};

// Of a run that is under way. A series must have a step, and a loop a pass.
[[nodiscard]] Outcome soFarOf(const measure::SuiteResult& result);
/// The axis runs over all of `list`, so that it holds still while the curves grow.
[[nodiscard]] Outcome soFarOf(const measure::StepsResult& result, const measure::StepList& list);
[[nodiscard]] Outcome soFarOf(const measure::CancelResult& result);

// Of one that has ended. `details` are the path's.
[[nodiscard]] Outcome outcomeOf(const report::SuiteReport& report, const measure::Figures& details);
[[nodiscard]] Outcome outcomeOf(const measure::StepsResult& result, const measure::StepList& list,
                                const measure::Figures& details);
[[nodiscard]] Outcome outcomeOf(const measure::CancelResult& result, const measure::Figures& details,
                                bool namesPath);

} // namespace sinewright::app
