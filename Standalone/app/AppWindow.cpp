#include "app/AppWindow.h"

#include "app/Report.h"
#include "platform/Interrupt.h"
#include "platform/OutputFile.h"
#include "ui/Theme.h"

#include <fmt/format.h>

namespace sinewright::app {
namespace {

constexpr int ticksASecond = 10;

void print(std::string_view text) {
    try {
        platform::OutputFile output;
        output.openStandardOutput();
        output.write(text, std::nullopt);
    } catch (const std::system_error&) { // NOLINT(bugprone-empty-catch): the tone goes on with no reader.
    }
}

} // namespace

AppWindow::AppWindow(bool reporting) : DocumentWindow("Sinewright", ui::theme::window, allButtons) {
    if (reporting)
        panel_.analyser().onReading = [this](const model::Reading& reading) {
            print(reportLine(reading, *instrument_->setup(), manager_) + '\n');
        };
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
    stateFile_.save(manager_.choice());
    clearContentComponent();
}

void AppWindow::activeWindowStatusChanged() {
    DocumentWindow::activeWindowStatusChanged();
    if (isActiveWindow() && panel_.isShowing() && !panel_.hasKeyboardFocus(true))
        panel_.grabKeyboardFocus();
}

bool AppWindow::keyPressed(const juce::KeyPress& key) {
    if (ui::isShortcut(key, 'o'))
        files_.askToOpen();
    else if (ui::isShortcut(key, 's'))
        files_.askToSave();
    else if (ui::isShortcut(key, 'e'))
        files_.askToExport();
    else if (ui::isShortcut(key, 'q'))
        closeButtonPressed();
    else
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
    panel_.statusBar().setDetail(manager_.isSounding()
                                     ? fmt::format("{} dropout{}", dropouts, dropouts == 1 ? "" : "s")
                                     : "not played");
    if (++ticks_ % ticksASecond == 0)
        stateFile_.save(manager_.choice());
}

} // namespace sinewright::app
