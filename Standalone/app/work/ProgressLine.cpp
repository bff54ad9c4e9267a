#include "app/work/ProgressLine.h"

#include "ui/Theme.h"

namespace sinewright::app {

namespace theme = ui::theme;

void ProgressLine::show(std::string_view words, double done) {
    if (getDescription() == theme::toJuce(words) && std::abs(done - done_) * getWidth() < 1)
        return;
    setDescription(theme::toJuce(words));
    done_ = std::clamp(done, 0.0, 1.0);
    repaint();
}

void ProgressLine::paint(juce::Graphics& g) {
    auto area = getLocalBounds().toFloat();
    const auto bar = area.removeFromBottom(4);
    g.setColour(theme::line);
    g.fillRoundedRectangle(bar, 2);
    g.setColour(theme::accent);
    g.fillRoundedRectangle(bar.withWidth(bar.getWidth() * static_cast<float>(done_)), 2);
    g.setColour(theme::text);
    g.setFont(theme::font(theme::bodyText));
    g.drawText(getDescription(), area, juce::Justification::centredLeft);
}

} // namespace sinewright::app
