#pragma once

#include "model/Instrument.h"

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// The foot of the window: what has just happened or is wrong, what is being sent, and the window's scale.
class StatusBar final : public juce::Component {
public:
    explicit StatusBar(model::Instrument& instrument);

    /// While Output's switch is out of sight, it says that the tone is on.
    void show(const model::Setup& setup, bool switchInSight);
    /// Follows the description of the stream.
    void setDetail(const std::string& detail) { detail_ = detail; }
    /// It grows for a long message, which so is never cut short and never covers the stream.
    [[nodiscard]] int heightFor(int width);

    /// Returns whether it is a key that changes the scale.
    bool stepScale(const juce::KeyPress& key);

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    void followStatus();
    void setScale(int percent);

    model::Instrument& instrument_;
    std::optional<model::Instrument::StatusMessage> status_;
    std::uint64_t statusRevision_ = 0;
    juce::uint32 statusTimeMs_ = 0;
    std::string detail_;
    juce::Colour colour_;
    juce::TextLayout message_;
    int messageWidth_ = 0; ///< That it was laid out for.
    juce::Label stream_;
    int streamWidth_ = 0;
    juce::ComboBox scale_;
    int shownScale_ = 0;
};

} // namespace sinewright::ui
