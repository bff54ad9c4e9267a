#pragma once

#include "ui/Theme.h"

namespace sinewright::app {

/// Takes from a workspace's area the card for its options, and the gap beside that.
[[nodiscard]] inline juce::Rectangle<int> takeSideCard(juce::Rectangle<int>& area) {
    const auto card =
        area.removeFromLeft(std::clamp((area.getWidth() + 2 * ui::theme::gap) * 3 / 10, 340, 400));
    area.removeFromLeft(ui::theme::gap);
    return card;
}

} // namespace sinewright::app
