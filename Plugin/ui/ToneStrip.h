#pragma once

#include "ui/FrequencyControls.h"
#include "ui/SettingControls.h"

namespace sinewright::ui {

/// The three things that are always at hand: the frequency, the level and the Output switch.
class ToneStrip final : public juce::Component {
public:
    explicit ToneStrip(model::Instrument& instrument);

    /// Whether a setting's control is here, and so on no page.
    [[nodiscard]] static bool holds(const Setting& setting);

    /// While `auditioning`, the tone that sounds is not the one that these settings produce.
    void show(const model::Setup& setup, bool auditioning);
    /// All but Output.
    void setLocked(bool locked);
    void focusFrequency() { frequency_.grabKeyboardFocus(); }
    void focusLevel() { level_.grabKeyboardFocus(); }

    void paint(juce::Graphics& g) override;
    void resized() override;
    void mouseDoubleClick(const juce::MouseEvent& event) override;

private:
    class OutputSwitch final : public juce::Button {
    public:
        OutputSwitch() : Button("Output") {}
        void paintButton(juce::Graphics& g, bool hovered, bool pressed) override;

        bool blocked = false; ///< On, but the settings cannot be played.
    };

    model::Instrument& instrument_;
    const Setting& frequencySetting_ = *findSetting("frequency");
    const Setting& levelSetting_ = *findSetting("level");
    juce::Rectangle<int> frequencyCard_, levelCard_;
    bool locked_ = false;
    juce::String levelUnit_, otherLevel_;

    ValueField frequency_, level_;
    FrequencySlider frequencySlider_{instrument_};
    FrequencyButtons frequencySteps_{instrument_};
    ReadOut produced_, word_;
    SettingSlider levelSlider_{levelSetting_, instrument_};
    OutputSwitch output_;
};

} // namespace sinewright::ui
