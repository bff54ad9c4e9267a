#pragma once

#include "app/DevicePage.h"
#include "app/FilePage.h"
#include "ui/Panel.h"

namespace sinewright {

/// The app's one window: the plugin's panel, with pages for devices and files.
class AppWindow final : public juce::DocumentWindow, public juce::FileDragAndDropTarget, private juce::Timer {
public:
    /// With `reporting`, each reading also goes to standard output.
    explicit AppWindow(bool reporting);
    ~AppWindow() override;

    void open(const std::filesystem::path& settingsFile) { openSettings(settingsFile, *instrument_, rig_); }

    void closeButtonPressed() override { juce::JUCEApplication::quit(); }
    void activeWindowStatusChanged() override;
    bool keyPressed(const juce::KeyPress& key) override;
    bool isInterestedInFileDrag(const juce::StringArray& files) override { return files.size() == 1; }
    void filesDropped(const juce::StringArray& files, int /*x*/, int /*y*/) override {
        open(files[0].toStdString());
    }

private:
    void timerCallback() override;

    std::unique_ptr<Instrument> instrument_ = std::make_unique<Instrument>();
    Memory memory_{*instrument_};
    Rig rig_{*instrument_, memory_.recall()};
    Panel panel_{*instrument_, false};
    DevicePage& devices_ = panel_.addPage("Device", std::make_unique<DevicePage>(rig_));
    FilePage& files_ = panel_.addPage("File", std::make_unique<FilePage>(*instrument_, rig_));
    int ticks_ = 0;
};

} // namespace sinewright
