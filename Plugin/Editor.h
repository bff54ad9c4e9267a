#pragma once

#include "ui/Frame.h"

#include <juce_audio_processors/juce_audio_processors.h>

namespace sinewright::plugin {

/// The panel in the window of a VST3 or AU host.
class Editor final : public juce::AudioProcessorEditor, private juce::Timer {
public:
    Editor(juce::AudioProcessor& owner, model::Instrument& instrument);
    ~Editor() override;

    void resized() override;
    void setScaleFactor(float scale) override;

private:
    void timerCallback() override;

    ui::Frame frame_;
    juce::ComponentBoundsConstrainer limits_;
};

} // namespace sinewright::plugin
