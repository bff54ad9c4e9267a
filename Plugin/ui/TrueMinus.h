#pragma once

#include <juce_core/juce_core.h>

namespace sinewright::ui {

/// For words that a Label or drawFittedText() wraps. They break a line after a hyphen, which would part a
/// negative number from its sign.
[[nodiscard]] inline juce::String withTrueMinus(juce::String words) {
    for (char digit = '0'; digit <= '9'; ++digit)
        words = words.replace(juce::String(" -") + digit, juce::String::fromUTF8(" −") + digit);
    return words;
}

} // namespace sinewright::ui
