#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::app {

/// What is being done, over a thin bar.
class ProgressLine final : public juce::Component {
public:
    ProgressLine() { setTitle("Progress"); }

    /// `done` is from 0 to 1.
    void show(std::string_view words, double done);
    void paint(juce::Graphics& g) override;

private:
    double done_ = 0;
};

} // namespace sinewright::app
