#include "app/work/ChartsView.h"

#include "ui/CurvesView.h"
#include "ui/JuceCanvas.h"
#include "ui/Theme.h"

namespace sinewright::app {

ChartsView::ChartsView() {
    setTitle("Charts");
    setViewedComponent(&sheet_, false);
    setScrollBarsShown(true, false);
    setScrollBarThickness(ui::theme::padding - 4);
}

void ChartsView::show(std::vector<plot::Chart> charts) {
    const bool follows = !sheet_.charts.empty() && charts.size() > sheet_.charts.size() &&
                         getViewArea().getBottom() >= sheet_.getHeight();
    juce::StringArray descriptions;
    for (const plot::Chart& chart : charts)
        descriptions.add(ui::theme::toJuce(chart.description));
    setDescription(descriptions.joinIntoString(". "));
    sheet_.charts = std::move(charts);
    resized();
    if (follows)
        setViewPosition(0, sheet_.getHeight());
    sheet_.repaint();
}

void ChartsView::resized() {
    // The least in which a chart's heading, legend and numbers stay clear of each other.
    constexpr int leastWidth = 380, leastHeight = 160;
    const int count = std::max(static_cast<int>(sheet_.charts.size()), 1);
    const int width = std::max(getWidth() - getScrollBarThickness(), 1);
    // A curve's three share an axis, and a stereo suite's come in pairs.
    const bool isMany = count > 3;
    sheet_.columns = isMany && width >= 2 * leastWidth ? 2 : 1;
    const int rows = (count + sheet_.columns - 1) / sheet_.columns;
    const int wanted = isMany ? std::max(leastHeight, width / sheet_.columns * 3 / 8) : leastHeight;
    sheet_.rowHeight = std::max(getHeight() / std::clamp(getHeight() / wanted, 1, rows), 1);
    sheet_.setSize(width, rows * sheet_.rowHeight);
    Viewport::resized();
}

void ChartsView::Sheet::paint(juce::Graphics& g) {
    const juce::BorderSize<int> margins(28, 66, 48, 18); // As a chart asks for, round its frame.
    const int width = getWidth() / columns;
    ui::JuceCanvas canvas(g);
    for (int place = 0; const plot::Chart& chart : charts) {
        const juce::Rectangle cell(place % columns * width, place / columns * rowHeight, width, rowHeight);
        ++place;
        const auto frame = margins.subtractedFrom(cell).toFloat();
        if (frame.isEmpty() || !g.clipRegionIntersects(cell))
            continue;
        g.setColour(ui::theme::well);
        g.fillRect(frame);
        chart.draw(canvas, ui::toPlot(frame), ui::curveStyle());
    }
}

} // namespace sinewright::app
