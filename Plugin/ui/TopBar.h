#pragma once

#include "model/Instrument.h"
#include "ui/Controls.h"

namespace sinewright::ui {

/// The top of the window: the name, the workspaces, any alert, the presets and A/B.
class TopBar final : public juce::Component {
public:
    explicit TopBar(model::Instrument& instrument);

    [[nodiscard]] SegmentedControl& workspaces() noexcept { return workspaces_; }

    void show(const Settings& settings);
    /// None for empty words.
    void setAlert(std::string_view words, std::function<void()> onClick);
    void setLocked(bool locked) { setEnabled(!locked); }

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    void loadChosenPreset();

    model::Instrument& instrument_;
    SegmentedControl workspaces_;
    juce::TextButton alert_;
    juce::ComboBox presets_;
    std::optional<Settings> preset_; ///< The menu names a preset until its settings are changed.
    SegmentedControl sides_;
    juce::TextButton copy_;
};

} // namespace sinewright::ui
