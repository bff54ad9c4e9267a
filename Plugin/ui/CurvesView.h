#pragma once

#include "plot/CurvePlot.h"

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// The colours of the library's curves in the window.
[[nodiscard]] plot::CurveStyle curveStyle();

/// Panels of curves, one above another, or as many of the first ones as have room.
class CurvesView final : public juce::Component {
public:
    void show(std::vector<plot::CurvePanel> panels);
    void paint(juce::Graphics& g) override;

private:
    std::vector<plot::CurvePanel> panels_;
};

} // namespace sinewright::ui
