#include "ui/CurvesView.h"

#include "ui/JuceCanvas.h"
#include "ui/Theme.h"

namespace sinewright::ui {

plot::CurveStyle curveStyle() {
    return {.curves = {toPlot(theme::accent), toPlot(theme::caution), toPlot(theme::input),
                       toPlot(theme::fault), toPlot(theme::quiet)},
            .text = toPlot(theme::text),
            .numbers = toPlot(theme::quiet),
            .grid = toPlot(theme::line, 0.6),
            .underTrace = toPlot(theme::accent, 0.12)};
}

void CurvesView::show(std::vector<plot::CurvePanel> panels) {
    panels_ = std::move(panels);
    repaint();
}

/// Where there is width but no height for another row, the later panels stand side by side.
void CurvesView::paint(juce::Graphics& g) {
    constexpr int leastHeight = 130, leastWidth = 280;
    const auto count = static_cast<int>(panels_.size());
    if (count == 0)
        return;
    const int rows = std::clamp(getHeight() / leastHeight, 1, count);
    const int inLastRow = std::clamp(getWidth() / leastWidth, 1, count - rows + 1);
    JuceCanvas canvas(g);
    auto area = getLocalBounds();
    auto panel = panels_.begin();
    for (int row = 0; row < rows; ++row) {
        auto strip = area.removeFromTop(getHeight() / rows);
        for (int left = row + 1 == rows ? inLastRow : 1; left > 0; --left) {
            const auto frame = juce::BorderSize<int>(24, 64, 42, 14)
                                   .subtractedFrom(strip.removeFromLeft(strip.getWidth() / left));
            g.setColour(theme::well);
            g.fillRect(frame);
            plot::drawCurves(canvas, toPlot(frame.toFloat()), *panel++, curveStyle());
        }
    }
}

} // namespace sinewright::ui
