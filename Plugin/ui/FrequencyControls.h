#pragma once

#include "model/Instrument.h"

#include <juce_gui_basics/juce_gui_basics.h>

// The ways to move the frequency without typing it.
namespace sinewright::ui {

enum class Interval : std::uint8_t { third, octave };

/// A step to what cannot be played is refused, and the foot of the window says why.
void stepFrequency(model::Instrument& instrument, Interval interval, bool up);

/// Logarithmic, from 10 Hz to just under half the rate. It never jumps to a click.
class FrequencySlider final : public juce::Slider {
public:
    explicit FrequencySlider(model::Instrument& instrument);

    void show(const model::Setup& setup);
    void mouseDoubleClick(const juce::MouseEvent& event) override;
    bool keyPressed(const juce::KeyPress& key) override;

private:
    const Setting& setting_ = *findSetting("frequency");
    model::Instrument& instrument_;
};

/// Down and up, by an octave and by a third of one.
class FrequencyButtons final : public juce::Component {
public:
    explicit FrequencyButtons(model::Instrument& instrument);
    void resized() override;

private:
    std::array<juce::TextButton, 4> buttons_;
};

} // namespace sinewright::ui
