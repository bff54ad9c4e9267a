#pragma once

#include "app/DevicePage.h"
#include "app/FilePage.h"
#include "app/Printer.h"
#include "app/capture/CaptureWorkspace.h"
#include "app/test/TestWorkspace.h"
#include "platform/Path.h"
#include "ui/Frame.h"

namespace sinewright::app {

/// The app's one window: the plugin's panel, with pages for devices and files, and the Test and Capture
/// workspaces.
class AppWindow final : public juce::DocumentWindow, public juce::FileDragAndDropTarget, private juce::Timer {
public:
    /// With `reporting`, each reading and result also goes to standard output.
    explicit AppWindow(bool reporting);
    ~AppWindow() override;

    /// A settings file or a capture, whichever it is.
    void open(const std::filesystem::path& path);

    void closeButtonPressed() override { juce::JUCEApplication::quit(); }
    void activeWindowStatusChanged() override;
    bool keyPressed(const juce::KeyPress& key) override;
    bool isInterestedInFileDrag(const juce::StringArray& files) override { return files.size() == 1; }
    void filesDropped(const juce::StringArray& files, int /*x*/, int /*y*/) override {
        open(platform::pathOf(files[0].toStdString()));
    }

private:
    void timerCallback() override;
    void report();
    void save();
    bool handleWhileIdle(const juce::KeyPress& key);

    std::optional<Printer> printer_; // First, so that the sound has ended when it waits for its reader.
    std::unique_ptr<model::Instrument> instrument_ = std::make_unique<model::Instrument>();
    StateFile stateFile_{*instrument_};
    DeviceManager manager_{*instrument_, stateFile_.load()};
    ui::Frame frame_{*instrument_, false, ui::unappliedSystemScale()};
    ui::Panel& panel_ = frame_.panel();
    DevicePage& devices_ = panel_.addPage("Device", std::make_unique<DevicePage>(manager_));
    FilePage& files_ = panel_.addPage("File", std::make_unique<FilePage>(*instrument_));
    TestWorkspace& test_ = panel_.addWorkspace("Test", "Run the suite, a curve or cancellation",
                                               std::make_unique<TestWorkspace>(*instrument_, manager_));
    CaptureWorkspace& capture_ = panel_.addWorkspace("Capture", "Analyse a file of samples",
                                                     std::make_unique<CaptureWorkspace>(*instrument_));
    int ticks_ = 0;
};

} // namespace sinewright::app
