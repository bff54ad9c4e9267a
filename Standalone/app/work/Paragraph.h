#pragma once

#include "ui/Theme.h"

namespace sinewright::app {

/// Words that wrap, and that a screen reader can reach.
class Paragraph final : public juce::Component {
public:
    explicit Paragraph(const char* title, float size = ui::theme::smallText) : size_(size) {
        setTitle(title);
    }

    /// Its parent then lays itself out again.
    void show(std::string_view words, juce::Colour colour) {
        if (getDescription() == ui::theme::toJuce(words) && colour == colour_)
            return;
        setDescription(ui::theme::toJuce(words));
        colour_ = colour;
        repaint();
        if (auto* parent = getParentComponent())
            parent->resized();
    }

    [[nodiscard]] int heightFor(int width) const {
        return getDescription().isEmpty() ? 0 : juce::roundToInt(layout(width).getHeight()) + 1;
    }

    void paint(juce::Graphics& g) override { layout(getWidth()).draw(g, getLocalBounds().toFloat()); }

private:
    [[nodiscard]] juce::TextLayout layout(int width) const {
        return ui::theme::paragraph(getDescription(), colour_, std::max(width, 1), size_);
    }

    std::unique_ptr<juce::AccessibilityHandler> createAccessibilityHandler() override {
        return std::make_unique<juce::AccessibilityHandler>(*this, juce::AccessibilityRole::staticText);
    }

    float size_;
    juce::Colour colour_;
};

} // namespace sinewright::app
