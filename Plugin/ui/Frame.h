#pragma once

#include "ui/Panel.h"

namespace sinewright::ui {

/// Holds the panel at the scale that was chosen, in the window of a host or of the app. In a window that is
/// too small for that, the scale falls until all of the panel fits.
class Frame final : public juce::Component, private juce::Timer {
public:
    /// `systemScale` is what the system or the host asks for, and JUCE does not see to by itself.
    Frame(model::Instrument& instrument, bool inHost, double systemScale);

    /// Its owner is to give it this size, and the limits of limit(), if it can.
    std::function<void(juce::Rectangle<int>)> onSizeWanted;

    [[nodiscard]] Panel& panel() noexcept { return panel_; }
    void setSystemScale(double scale);
    void limit(juce::ComponentBoundsConstrainer& limits) const;

    void resized() override;

private:
    void timerCallback() override;
    [[nodiscard]] double scale() const noexcept { return systemScale_ * percent_ / 100.0; }
    [[nodiscard]] juce::Rectangle<int> sizeFor(int width, int height) const;
    void rescale();

    model::Instrument& instrument_;
    bool inHost_;
    double systemScale_;
    int percent_;
    Panel panel_;
};

/// On X11, the share of the desktop's scale (Xft.dpi) that JUCE leaves out: all of it in a plugin, and any
/// fraction in an app. Elsewhere JUCE follows the system, and this is 1.
[[nodiscard]] double unappliedSystemScale();

} // namespace sinewright::ui
