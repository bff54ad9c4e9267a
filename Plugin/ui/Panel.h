#pragma once

#include "ui/Analyser.h"
#include "ui/ScreenWatch.h"
#include "ui/StatusBar.h"
#include "ui/ThemeLookAndFeel.h"
#include "ui/ToneStrip.h"
#include "ui/ToneWorkspace.h"
#include "ui/TopBar.h"

namespace sinewright::ui {

/// Whether it is this key with Ctrl, or on a Mac with Command.
[[nodiscard]] inline bool isShortcut(const juce::KeyPress& key, int code) {
    return key == juce::KeyPress(code, juce::ModifierKeys::commandModifier, 0);
}

/// All that is in the window, for the plugin and the app alike. A Frame scales it.
class Panel final : public juce::Component, private juce::Timer {
public:
    /// `inHost` adds the settings that only a host gives a meaning to.
    Panel(model::Instrument& instrument, bool inHost);
    ~Panel() override;

    /// Beside the first screen's pages of settings.
    template <class Kind>
    Kind& addPage(std::string_view name, std::unique_ptr<Kind> page) {
        return static_cast<Kind&>(first_->addPage(name, std::move(page)));
    }
    void openPage(const Page& page);

    template <class Kind>
    Kind& addWorkspace(std::string_view name, std::string_view help, std::unique_ptr<Kind> workspace) {
        return static_cast<Kind&>(keepWorkspace(name, help, std::move(workspace)));
    }
    /// Unless the one that is open is busy.
    void openWorkspace(const Workspace& workspace);
    void openToneWorkspace() { openWorkspace(*first_); }
    [[nodiscard]] bool isBusy() const { return open_ != nullptr && open_->isBusy(); }

    /// Raises a flag at the top of the window that leads to `page`, or takes it down for empty words.
    void setAlert(std::string_view words, const Page& page);

    [[nodiscard]] Analyser& analyser() noexcept { return analyser_; }
    [[nodiscard]] StatusBar& statusBar() noexcept { return status_; }

    /// Catches up with the instrument, as it does by itself many times a second.
    void refresh();

    void paint(juce::Graphics& g) override;
    void resized() override;
    bool keyPressed(const juce::KeyPress& key) override;
    void mouseDown(const juce::MouseEvent& event) override;

private:
    void timerCallback() override { refresh(); }
    Workspace& keepWorkspace(std::string_view name, std::string_view help,
                             std::unique_ptr<Workspace> workspace);
    bool handleShortcut(const juce::KeyPress& key);
    void showFocus(bool shown);

    ThemeLookAndFeel lookAndFeel_;
    model::Instrument& instrument_;
    bool inHost_;
    ScreenWatch screen_;
    std::unique_ptr<model::Setup> setup_ = instrument_.setup(), sounding_;
    bool auditioning_ = false;
    std::optional<std::uint64_t> shownRevision_;

    TopBar top_{instrument_};
    ToneStrip tone_{instrument_};
    Analyser analyser_{instrument_};
    StatusBar status_{instrument_};
    std::vector<std::unique_ptr<Workspace>> workspaces_;
    ToneWorkspace* first_ = nullptr;
    Workspace* open_ = nullptr;
    juce::TooltipWindow tooltips_{this};
};

} // namespace sinewright::ui
