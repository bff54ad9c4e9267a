#pragma once

#include "app/DeviceSettings.h"
#include "app/options/OptionsPage.h"
#include "app/test/TestRun.h"

namespace sinewright::app {

/// What to run, and on which signal path. The paths and their options come from paths::pathKinds().
class TestPage {
public:
    TestPage();

    /// The user has changed something.
    std::function<void()> onChange;
    std::function<void()> onRender;

    [[nodiscard]] OptionsPage& options() noexcept { return page_; }

    /// Follows the Device page, and the Tone's calibration in volts. Returns whether either has changed.
    bool follow(const DeviceSettings& devices, const std::optional<Level>& fullScale);

    /// Throws InputError if the path needs a sound device that is not chosen.
    [[nodiscard]] TestOrder order() const;
    /// The id of a command or a file that the path needs, and that is not given yet. Else empty.
    [[nodiscard]] std::string lacking() const;

    [[nodiscard]] bool playsOnDevice() const { return kind().takes("device"); }
    [[nodiscard]] bool takesRecording() const { return kind().takes("recording"); }

private:
    void addPaths();
    [[nodiscard]] const Procedure& procedure() const;
    [[nodiscard]] const paths::PathKind& kind() const;
    [[nodiscard]] bool applies(const std::string& id) const;
    void addDevices(requests::Arguments& arguments) const;
    void update();

    std::vector<paths::PathKind> kinds_ = paths::pathKinds();
    OptionsPage page_;
    juce::ComboBox *procedures_ = nullptr, *paths_ = nullptr;
    ui::Row* render_ = nullptr;
    std::optional<DeviceSettings> devices_;
    std::optional<Level> fullScale_;
};

} // namespace sinewright::app
