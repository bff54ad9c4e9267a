#pragma once

#include <juce_events/juce_events.h>

#include <cstdlib>

namespace sinewright {

/// Starts JUCE with no display. Given none at all, it would try the first one on the machine.
struct Headless {
    int unset = setenv("DISPLAY", "none", 1);
    juce::ScopedJuceInitialiser_GUI juce;
};

} // namespace sinewright
