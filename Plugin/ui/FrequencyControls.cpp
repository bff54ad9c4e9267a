#include "ui/FrequencyControls.h"

#include "model/FrequencySteps.h"
#include "model/Wording.h"
#include "ui/Theme.h"

namespace sinewright::ui {

void stepFrequency(model::Instrument& instrument, Interval interval, bool up) {
    const Decimal now = instrument.setup()->settings.frequency;
    try {
        const Decimal next = (interval == Interval::octave ? model::octaveFrom : model::thirdFrom)(now, up);
        instrument.type(*findSetting("frequency"), next.text());
    } catch (const InputError& error) {
        instrument.postStatus({"Frequency was not changed: " + model::labelled(error), true});
    }
}

FrequencySlider::FrequencySlider(model::Instrument& instrument)
    : Slider(LinearHorizontal, NoTextBox), instrument_(instrument) {
    theme::describe(
        *this, "Frequency slider",
        "Drag for the frequency, or step it by thirds with the arrow keys; double-click to reset");
    setSliderSnapsToMousePosition(false);
    setScrollWheelEnabled(false);
    setWantsKeyboardFocus(true);
    onValueChange = [this] {
        instrument_.edit(
            [&](Settings& settings) { settings.frequency = model::draggedFrequency(std::exp2(getValue())); });
    };
    onDragStart = [this] { instrument_.setGesture(setting_, true); };
    onDragEnd = [this] { instrument_.setGesture(setting_, false); };
}

void FrequencySlider::show(const model::Setup& setup) {
    constexpr double lowestHz = 10.0,
                     highestShare = 0.495; // Rounded to three digits, it is still under a half.
    if (getThumbBeingDragged() >= 0)
        return;
    setRange(std::log2(lowestHz), std::log2(std::max(highestShare * setup.io.rate, 2 * lowestHz)));
    setValue(std::log2(std::max(setup.settings.frequency.toDouble(), lowestHz)), juce::dontSendNotification);
}

void FrequencySlider::mouseDoubleClick(const juce::MouseEvent& /*event*/) {
    instrument_.reset(setting_);
}

bool FrequencySlider::keyPressed(const juce::KeyPress& key) {
    const bool up = key == juce::KeyPress::rightKey || key == juce::KeyPress::upKey;
    if (!up && key != juce::KeyPress::leftKey && key != juce::KeyPress::downKey)
        return false;
    stepFrequency(instrument_, Interval::third, up);
    return true;
}

FrequencyButtons::FrequencyButtons(model::Instrument& instrument) {
    struct Step {
        std::string_view caption, name, help;
        Interval interval;
        bool up;
    };
    constexpr std::array steps{
        Step{"−oct", "Octave down", "Half the frequency (Page Down in its field)", Interval::octave, false},
        Step{"−⅓", "Third down", "The next lower third-octave centre (Shift+Page Down)", Interval::third,
             false},
        Step{"+⅓", "Third up", "The next higher third-octave centre (Shift+Page Up)", Interval::third, true},
        Step{"+oct", "Octave up", "Twice the frequency (Page Up in its field)", Interval::octave, true}};
    for (std::size_t at = 0; at < steps.size(); ++at) {
        const Step step = steps.at(at);
        juce::TextButton& button = buttons_.at(at);
        theme::describe(button, step.name, step.help);
        button.setButtonText(theme::toJuce(step.caption));
        button.setColour(juce::TextButton::buttonColourId, theme::card);
        button.setColour(juce::TextButton::textColourOffId, theme::quiet);
        button.setWantsKeyboardFocus(false); // The field and the slider have keys for the same.
        button.onClick = [&instrument, step] { stepFrequency(instrument, step.interval, step.up); };
        addAndMakeVisible(button);
    }
}

void FrequencyButtons::resized() {
    auto area = getLocalBounds();
    for (juce::TextButton& button : buttons_)
        button.setBounds(area.removeFromLeft(getWidth() / static_cast<int>(buttons_.size())));
}

} // namespace sinewright::ui
