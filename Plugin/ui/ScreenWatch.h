#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// Asks the system whether a window can be seen. Some hosts close a plugin's window by hiding their own round
/// it, and tell neither the plugin nor JUCE.
class ScreenWatch {
public:
    ScreenWatch();
    ~ScreenWatch();
    ScreenWatch(const ScreenWatch&) = delete;
    ScreenWatch& operator=(const ScreenWatch&) = delete;

    /// False for one that has no window at all, as in a test.
    [[nodiscard]] bool isHidden(const juce::Component& component);

private:
    struct System;
    std::unique_ptr<System> system_;
};

} // namespace sinewright::ui
