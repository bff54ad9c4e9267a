#pragma once

#include "measure/Figure.h"

#include <juce_core/juce_core.h>

namespace sinewright::app {

/// Puts lines of JSON on standard output, in order. A thread of its own does it, as a result can be megabytes
/// long and its reader slow. Only for the message thread.
class Printer {
public:
    Printer() = default;
    /// Waits until all are written.
    ~Printer();
    Printer(const Printer&) = delete;
    Printer& operator=(const Printer&) = delete;

    /// Is left out if the reader has fallen far behind.
    void printReading(measure::Figures line);
    /// The figures of `more` replace or follow those of `line`.
    void printResult(measure::Figures line, std::shared_ptr<const measure::Figures> more);

private:
    juce::ThreadPool writer_{1};
};

} // namespace sinewright::app
