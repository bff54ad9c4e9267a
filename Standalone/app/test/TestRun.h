#pragma once

#include "app/test/Procedures.h"
#include "app/work/Job.h"

// The Test workspace's work, each for a Job's thread. They throw InputError and IoError.
namespace sinewright::app {

/// What the page asks for.
struct TestOrder {
    const Procedure* procedure = nullptr;
    requests::Arguments arguments;
};

/// Is given an outcome on the message thread.
using ShowOutcome = std::function<void(const std::shared_ptr<const Outcome>&)>;

struct Agenda {
    Phrase words;
    double topDbfs = 0;
};

/// What it would play. It opens no path, and reads no recording.
[[nodiscard]] Agenda agendaOf(const TestOrder& order);

/// Shows the results as they come, and the last once its report and its numbers are in `folder`. A run that
/// is stopped, or meets a fault, ends so too if it has any result.
void runTest(const TestOrder& order, const std::filesystem::path& folder, Job& job, const ShowOutcome& show);

/// Writes every signal into one file, to be played and recorded by other means.
void renderTest(const TestOrder& order, const std::filesystem::path& file, Job& job, const ShowOutcome& show);

} // namespace sinewright::app
