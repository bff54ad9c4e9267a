#include "ui/ChartsView.h"

#include "ui/JuceCanvas.h"
#include "ui/Theme.h"

namespace sinewright::ui {
namespace {

plot::CurveStyle curveStyle() {
    return {.curves = {toPlot(theme::accent), toPlot(theme::caution), toPlot(theme::input),
                       toPlot(theme::fault), toPlot(theme::quiet)},
            .text = toPlot(theme::text),
            .numbers = toPlot(theme::quiet),
            .grid = toPlot(theme::line, 0.6),
            .underTrace = toPlot(theme::accent, 0.12)};
}

} // namespace

ChartsView::ChartsView() {
    setTitle("Charts");
    setHelpText("The wheel or the arrow keys scroll through any that have no room");
    setViewedComponent(&sheet_, false);
    setScrollBarsShown(true, false);
    setScrollBarThickness(theme::padding - 4);
}

void ChartsView::show(std::vector<plot::Chart> charts) {
    const bool follows = !sheet_.charts.empty() && charts.size() > sheet_.charts.size() &&
                         getViewArea().getBottom() >= sheet_.getHeight();
    juce::StringArray descriptions;
    for (const plot::Chart& chart : charts)
        descriptions.add(theme::toJuce(chart.description));
    setDescription(descriptions.joinIntoString(". "));
    sheet_.charts = std::move(charts);
    resized();
    if (follows)
        setViewPosition(0, sheet_.getHeight());
    sheet_.repaint();
}

void ChartsView::resized() {
    // The least in which a chart's heading, legend and numbers stay clear of each other.
    constexpr int leastWidth = 380, leastHeight = 140;
    // The chart at the top stays there, though the rows change their height.
    const int first = juce::roundToInt(1.0 * getViewPositionY() / sheet_.rowHeight) * sheet_.columns;
    const int oldHeight = sheet_.rowHeight;
    const int count = std::max(static_cast<int>(sheet_.charts.size()), 1);
    const int width = std::max(getWidth() - getScrollBarThickness(), 1);
    // A curve's three share an axis, and a stereo suite's come in pairs.
    const bool isMany = count > 3;
    sheet_.columns = isMany && width >= 2 * leastWidth ? 2 : 1;
    const int rows = (count + sheet_.columns - 1) / sheet_.columns;
    const int wanted = isMany ? std::max(leastHeight, width / sheet_.columns * 3 / 8) : leastHeight;
    const int inView = std::min((getHeight() + wanted / 2) / wanted, getHeight() / leastHeight);
    sheet_.rowHeight = std::max(getHeight() / std::clamp(inView, 1, rows), 1);
    sheet_.setSize(width, rows * sheet_.rowHeight);
    Viewport::resized();
    if (sheet_.rowHeight != oldHeight)
        setViewPosition(0, first / sheet_.columns * sheet_.rowHeight);
}

void ChartsView::Sheet::paint(juce::Graphics& g) {
    const juce::BorderSize<int> margins(26, 66, 44, 18); // As a chart asks for, round its frame.
    const int width = getWidth() / columns;
    JuceCanvas canvas(g);
    for (int place = 0; const plot::Chart& chart : charts) {
        const juce::Rectangle cell(place % columns * width, place / columns * rowHeight, width, rowHeight);
        ++place;
        const auto frame = margins.subtractedFrom(cell).toFloat();
        if (frame.isEmpty() || !g.clipRegionIntersects(cell))
            continue;
        g.setColour(theme::well);
        g.fillRect(frame);
        chart.draw(canvas, toPlot(frame), curveStyle());
    }
}

} // namespace sinewright::ui
