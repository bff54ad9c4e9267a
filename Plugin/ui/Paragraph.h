#pragma once

#include "ui/Theme.h"
#include "ui/TrueMinus.h"

namespace sinewright::ui {

/// Words that wrap, and that a screen reader can reach.
class Paragraph final : public juce::Component {
public:
    explicit Paragraph(std::string_view name, float size = theme::smallText,
                       juce::Justification justification = juce::Justification::topLeft)
        : size_(size), justification_(justification) {
        setTitle(theme::toJuce(name));
        setInterceptsMouseClicks(false, false);
    }

    /// Its parent then lays itself out again.
    void show(std::string_view words, juce::Colour colour = theme::text) {
        if (getDescription() == theme::toJuce(words) && colour == colour_)
            return;
        setDescription(theme::toJuce(words));
        colour_ = colour;
        repaint();
        if (auto* parent = getParentComponent())
            parent->resized();
    }

    /// For one that starts at the top left. Any other is fitted into the room that it is given.
    [[nodiscard]] int heightFor(int width) const {
        return getDescription().isEmpty() ? 0 : juce::roundToInt(layout(width).getHeight()) + 1;
    }

    void paint(juce::Graphics& g) override {
        if (justification_ == juce::Justification::topLeft)
            return layout(getWidth()).draw(g, getLocalBounds().toFloat());
        g.setFont(theme::font(size_));
        g.setColour(colour_);
        const int lines = std::max(static_cast<int>(static_cast<float>(getHeight()) / size_), 1);
        g.drawFittedText(withTrueMinus(getDescription()), getLocalBounds(), justification_, lines, 1.0F);
    }

private:
    [[nodiscard]] juce::TextLayout layout(int width) const {
        return theme::paragraph(getDescription(), colour_, std::max(width, 1), size_);
    }
    std::unique_ptr<juce::AccessibilityHandler> createAccessibilityHandler() override {
        return std::make_unique<juce::AccessibilityHandler>(*this, juce::AccessibilityRole::staticText);
    }

    float size_;
    juce::Justification justification_;
    juce::Colour colour_;
};

} // namespace sinewright::ui
