#pragma once

#include "model/SharedSettings.h"

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// What fills the window under the tone strip, once it is chosen in the top bar. It draws its own cards. The
/// panel asks it these things anew at each refresh.
class Workspace : public juce::Component {
public:
    /// Many times a second, while it is open.
    virtual void show(const model::Setup& /*setup*/) {}

    /// If not, it has the tone strip's room too.
    [[nodiscard]] virtual bool showsTone() const { return true; }
    /// Where in it the live meters and spectrum go: at least 560 by 300, or empty for none.
    [[nodiscard]] virtual juce::Rectangle<int> analyserArea() const { return {}; }
    /// While it is, nothing but the workspace and Output can be used, and the live meters look at nothing.
    [[nodiscard]] virtual bool isBusy() const { return false; }
    /// Escape calls it, besides switching Output off.
    virtual void stop() {}
    /// In place of show(), while a host hides the window, which to the user has closed.
    virtual void close() {}
};

} // namespace sinewright::ui
