#pragma once

#include "app/DevicePage.h"
#include "app/FilePage.h"
#include "ui/Frame.h"

namespace sinewright::app {

/// The app's one window: the plugin's panel, with pages for devices and files.
class AppWindow final : public juce::DocumentWindow, public juce::FileDragAndDropTarget, private juce::Timer {
public:
    /// With `reporting`, each reading also goes to standard output.
    explicit AppWindow(bool reporting);
    ~AppWindow() override;

    void open(const std::filesystem::path& settingsFile) {
        openSettings(settingsFile, *instrument_, manager_);
    }

    void closeButtonPressed() override { juce::JUCEApplication::quit(); }
    void activeWindowStatusChanged() override;
    bool keyPressed(const juce::KeyPress& key) override;
    bool isInterestedInFileDrag(const juce::StringArray& files) override { return files.size() == 1; }
    void filesDropped(const juce::StringArray& files, int /*x*/, int /*y*/) override {
        open(files[0].toStdString());
    }

private:
    void timerCallback() override;

    std::unique_ptr<model::Instrument> instrument_ = std::make_unique<model::Instrument>();
    StateFile stateFile_{*instrument_};
    DeviceManager manager_{*instrument_, stateFile_.load()};
    ui::Frame frame_{*instrument_, false, ui::unappliedSystemScale()};
    ui::Panel& panel_ = frame_.panel();
    DevicePage& devices_ = panel_.addPage("Device", std::make_unique<DevicePage>(manager_));
    FilePage& files_ = panel_.addPage("File", std::make_unique<FilePage>(*instrument_, manager_));
    int ticks_ = 0;
};

} // namespace sinewright::app
