#pragma once

#include "analysis/Cancellation.h"
#include "measure/Reading.h"

// The loop of analysis/Cancellation.h, run through a signal path.
namespace sinewright::measure {

struct CancelResult {
    struct Pass {
        Settings played;
        Figures figures;
    };

    Cancellation loop; ///< Still running if it was stopped, or a fault ended it.
    CancellationGoal goal;
    std::string title;
    std::string conditions;
    std::vector<Pass> passes;
    Phrase fault;

    // These need the loop to have a pass.
    /// The place of the pass to report: the one that converged, or else the best.
    [[nodiscard]] std::size_t finalPass() const;
    /// The places among a pass's readings of the harmonics that were ever loudest, in rising order.
    [[nodiscard]] std::vector<std::size_t> loudest(std::size_t most) const;
    /// Those of the loop itself.
    [[nodiscard]] Figures figures() const;
};

/// Throws InputError if there is nothing to cancel, or the test cannot be played.
void check(const Test& test, CancellationGoal goal);

/// Settings with no length get 2 s a pass. Progress starts again with each pass, before which `onPass` is
/// given the result so far. Once there is a pass, a fault only ends the run; before that it throws as
/// takeReading() does.
[[nodiscard]] CancelResult cancelHarmonics(SignalPath& path, const Test& test, CancellationGoal goal,
                                           const Control& control = {},
                                           const std::function<void(const CancelResult&)>& onPass = {});

} // namespace sinewright::measure
