#include "ui/listen/BlendSlider.h"

#include "listening/Blend.h"
#include "ui/Theme.h"

namespace sinewright::ui {
namespace {

using listening::Blend;

constexpr std::array names{"Pure tone", "Real error", "Error raised", "Error alone"};
constexpr int nameHeight = 16;

} // namespace

BlendSlider::BlendSlider() {
    theme::describe(
        track_, "Error",
        "From the pure tone, through the real error, to that error raised and then alone (Left and "
        "Right). It is never louder than the tone.");
    track_.setRange(Blend::pure, Blend::alone);
    track_.setValue(Blend::real, juce::dontSendNotification);
    track_.setWantsKeyboardFocus(true);
    track_.onValueChange = [this] { onPosition(track_.getValue()); };
    addAndMakeVisible(track_);
}

double BlendSlider::Track::snapValue(double value, DragMode mode) {
    constexpr double reach = 0.04;
    return mode != notDragging && std::abs(value - std::round(value)) < reach ? std::round(value) : value;
}

void BlendSlider::show(double position) {
    if (track_.getThumbBeingDragged() < 0)
        track_.setValue(position, juce::dontSendNotification);
}

void BlendSlider::step(int steps) {
    constexpr double perName = 10;
    onPosition((std::round(track_.getValue() * perName) + steps) / perName);
}

juce::Rectangle<int> BlendSlider::areaOfName(std::size_t position) const {
    const int width = theme::width(theme::font(theme::smallText), names[position]) + 2;
    const int centre = juce::roundToInt(track_.getPositionOfValue(static_cast<double>(position)));
    return juce::Rectangle(centre - width / 2, getHeight() - nameHeight, width, nameHeight)
        .constrainedWithin(getLocalBounds());
}

void BlendSlider::paint(juce::Graphics& g) {
    g.setFont(theme::font(theme::smallText));
    g.setColour(theme::quiet);
    for (std::size_t position = 0; position < names.size(); ++position) {
        g.drawText(names[position], areaOfName(position), juce::Justification::centred);
        const float x = track_.getPositionOfValue(static_cast<double>(position));
        g.fillRect(x - 0.5F, static_cast<float>(track_.getBounds().getCentreY() + 4), 1.0F, 4.0F);
    }
}

void BlendSlider::resized() {
    track_.setBounds(getLocalBounds().withTrimmedBottom(nameHeight).removeFromBottom(20));
}

void BlendSlider::mouseDown(const juce::MouseEvent& event) {
    for (std::size_t position = 0; isEnabled() && position < names.size(); ++position)
        if (areaOfName(position).expanded(6).contains(event.getPosition()))
            onPosition(static_cast<double>(position));
}

} // namespace sinewright::ui
