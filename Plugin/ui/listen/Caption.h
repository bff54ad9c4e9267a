#pragma once

#include "ui/Theme.h"

namespace sinewright::ui {

/// Words that wrap, and that a screen reader can reach.
class Caption final : public juce::Component {
public:
    Caption(std::string_view name, float size,
            juce::Justification justification = juce::Justification::topLeft)
        : size_(size), justification_(justification) {
        setTitle(theme::toJuce(name));
        setInterceptsMouseClicks(false, false);
    }

    void show(std::string_view words, juce::Colour colour = theme::text) {
        if (getDescription() == theme::toJuce(words) && colour == colour_)
            return;
        setDescription(theme::toJuce(words));
        colour_ = colour;
        repaint();
    }

    void paint(juce::Graphics& g) override {
        g.setFont(theme::font(size_));
        g.setColour(colour_);
        const int lines = std::max(static_cast<int>(static_cast<float>(getHeight()) / size_), 1);
        if (lines > 2 && justification_ == juce::Justification::topLeft)
            theme::paragraph(getDescription(), colour_, getWidth(), size_)
                .draw(g, getLocalBounds().toFloat());
        else
            g.drawFittedText(getDescription(), getLocalBounds(), justification_, lines, 1.0F);
    }

private:
    std::unique_ptr<juce::AccessibilityHandler> createAccessibilityHandler() override {
        return std::make_unique<juce::AccessibilityHandler>(*this, juce::AccessibilityRole::staticText);
    }

    float size_;
    juce::Justification justification_;
    juce::Colour colour_;
};

} // namespace sinewright::ui
