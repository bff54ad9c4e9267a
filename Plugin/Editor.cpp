#include "Editor.h"

namespace sinewright::plugin {

Editor::Editor(juce::AudioProcessor& owner, model::Instrument& instrument)
    : AudioProcessorEditor(owner), frame_(instrument, true, ui::unappliedSystemScale()) {
    addAndMakeVisible(frame_);
    setLookAndFeel(&frame_.panel().getLookAndFeel());
    setSize(frame_.getWidth(), frame_.getHeight());
    frame_.limit(limits_);
    setConstrainer(&limits_);
    setResizable(true, true);
    frame_.onSizeWanted = [this](juce::Rectangle<int> size) {
        frame_.limit(limits_);
        setSize(size.getWidth(), size.getHeight());
    };
#if JUCE_LINUX
    if (juce::PluginHostType().isArdour())
        startTimerHz(2);
#endif
}

Editor::~Editor() {
    setResizable(false, false);
    setLookAndFeel(nullptr);
}

void Editor::resized() {
    frame_.setBounds(getLocalBounds());
}

/// A host that scales the window has seen to the system's scale.
void Editor::setScaleFactor(float scale) {
    AudioProcessorEditor::setScaleFactor(scale);
    if (scale != 1)
        frame_.setSystemScale(1);
}

/// On X11 Ardour takes the size at which a window opens for its least, and takes another only from one that
/// cannot be resized. So this one is such for a moment, at its least size, and then goes back.
void Editor::timerCallback() {
    if (!isShowing())
        return;
    stopTimer();
    const juce::Rectangle<int> size = getLocalBounds();
    setResizable(false, true);
    setSize(limits_.getMinimumWidth(), limits_.getMinimumHeight());
    setResizable(true, true);
    setSize(size.getWidth(), size.getHeight());
}

} // namespace sinewright::plugin
