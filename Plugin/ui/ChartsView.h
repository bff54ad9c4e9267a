#pragma once

#include "plot/Chart.h"

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// Charts in rows, which fill the view if they fit and else scroll.
class ChartsView final : public juce::Viewport {
public:
    ChartsView();

    /// A view that shows the last row goes on doing so as more are added.
    void show(std::vector<plot::Chart> charts);
    void resized() override;

private:
    struct Sheet final : juce::Component {
        void paint(juce::Graphics& g) override;

        std::vector<plot::Chart> charts;
        int columns = 1, rowHeight = 1;
    };

    Sheet sheet_;
};

} // namespace sinewright::ui
