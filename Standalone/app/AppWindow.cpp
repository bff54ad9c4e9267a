#include "app/AppWindow.h"

#include "app/Report.h"
#include "platform/Interrupt.h"
#include "requests/FileKind.h"
#include "ui/Theme.h"

#include <fmt/format.h>

namespace sinewright::app {
namespace {

constexpr int ticksASecond = 10;

} // namespace

AppWindow::AppWindow(bool reporting) : DocumentWindow("Sinewright", ui::theme::window, allButtons) {
    if (reporting)
        report();
    files_.onOpen = [this](const std::filesystem::path& path) { open(path); };
    capture_.onOpen = [this] { files_.askToOpen(); };
    test_.onPlay = [this] { panel_.openToneWorkspace(); };
    if (!manager_.status(audio::Direction::output).problem.empty())
        panel_.openPage(devices_);
    timerCallback();
    panel_.refresh();

    const juce::Rectangle<int> size = frame_.getBounds();
    setUsingNativeTitleBar(true);
    setResizable(true, false);
    setContentNonOwned(&frame_, false);
    centreWithSize(size.getWidth(), size.getHeight());
    juce::ComponentBoundsConstrainer limits;
    frame_.limit(limits);
    setResizeLimits(limits.getMinimumWidth(), limits.getMinimumHeight(), limits.getMaximumWidth(),
                    limits.getMaximumHeight());
    frame_.onSizeWanted = [this](juce::Rectangle<int> wanted) {
        setBounds(wanted.withPosition(getPosition()).constrainedWithin(getParentMonitorArea()));
    };
    setVisible(true);
    startTimerHz(ticksASecond);
}

AppWindow::~AppWindow() {
    test_.finish();
    stateFile_.save(manager_.choice());
    clearContentComponent();
}

void AppWindow::report() {
    Printer& printer = printer_.emplace();
    panel_.analyser().onReading = [this, &printer](const model::Reading& reading) {
        printer.printReading(reportLine(reading, *instrument_->sounding(), manager_));
    };
    test_.onOutcome = [this, &printer](const std::shared_ptr<const Outcome>& outcome) {
        printer.printResult(resultLine(outcome->source, *instrument_->setup(), manager_),
                            {outcome, &outcome->figures});
    };
    capture_.onFindings = [this, &printer](const std::shared_ptr<const Findings>& findings) {
        printer.printResult(resultLine("capture", *instrument_->setup(), manager_),
                            {findings, &findings->summary.figures});
    };
}

void AppWindow::open(const std::filesystem::path& path) {
    if (panel_.isBusy()) {
        instrument_->postStatus(
            {"The file was not opened: stop the test first.", true, [this] { return panel_.isBusy(); }});
    } else if (requests::holdsSettings(path)) {
        if (test_.isVisible() || capture_.isVisible())
            panel_.openToneWorkspace();
        openSettings(path, *instrument_, manager_);
    } else if (!test_.isVisible() || !test_.takeRecording(path)) {
        panel_.openWorkspace(capture_);
        capture_.open(path);
    }
}

void AppWindow::save() {
    const bool ofResult =
        (test_.isVisible() && test_.results().askToSave()) || (capture_.isVisible() && capture_.askToSave());
    if (!ofResult)
        files_.askToSave();
}

void AppWindow::activeWindowStatusChanged() {
    DocumentWindow::activeWindowStatusChanged();
    if (isActiveWindow() && panel_.isShowing() && !panel_.hasKeyboardFocus(true))
        panel_.grabKeyboardFocus();
}

bool AppWindow::handleWhileIdle(const juce::KeyPress& key) {
    const auto withShift = juce::ModifierKeys::commandModifier | juce::ModifierKeys::shiftModifier;
    if (ui::isShortcut(key, 'r'))
        panel_.openWorkspace(test_); // Nothing runs until the page has been seen.
    else if (key == juce::KeyPress('r', withShift, 0))
        test_.results().openReport();
    else if (ui::isShortcut(key, 'o'))
        files_.askToOpen();
    else if (ui::isShortcut(key, 's'))
        save();
    else if (ui::isShortcut(key, 'e'))
        files_.askToExport();
    else
        return false;
    return true;
}

bool AppWindow::keyPressed(const juce::KeyPress& key) {
    if (ui::isShortcut(key, 'q'))
        closeButtonPressed();
    else if (ui::isShortcut(key, 'r') && test_.isVisible())
        test_.runOrStop();
    else if (panel_.isBusy() || !handleWhileIdle(key)) // A dialog would take Escape from a run.
        return hasKeyboardFocus(false) && panel_.keyPressed(key);
    return true;
}

void AppWindow::timerCallback() {
    if (platform::interrupted())
        closeButtonPressed();
    manager_.poll();
    devices_.refresh();
    files_.refresh();
    panel_.setAlert(manager_.alert(), devices_);
    const std::uint64_t dropouts = manager_.dropouts();
    panel_.statusBar().setDetail(test_.isBusy() ? "paused for the test"
                                 : manager_.isSounding()
                                     ? fmt::format("{} dropout{}", dropouts, dropouts == 1 ? "" : "s")
                                     : "not played");
    if (++ticks_ % ticksASecond == 0)
        stateFile_.save(manager_.choice());
}

} // namespace sinewright::app
