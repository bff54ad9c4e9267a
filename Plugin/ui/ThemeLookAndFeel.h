#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// Draws JUCE's stock controls in the colours of Theme.h.
class ThemeLookAndFeel final : public juce::LookAndFeel_V4 {
public:
    ThemeLookAndFeel();

    juce::Font getTextButtonFont(juce::TextButton& button, int height) override;
    juce::Font getComboBoxFont(juce::ComboBox& box) override;
    juce::Font getPopupMenuFont() override;

    void drawButtonBackground(juce::Graphics& g, juce::Button& button, const juce::Colour& colour,
                              bool hovered, bool pressed) override;
    void drawToggleButton(juce::Graphics& g, juce::ToggleButton& button, bool hovered, bool pressed) override;
    void drawComboBox(juce::Graphics& g, int width, int height, bool pressed, int arrowX, int arrowY,
                      int arrowWidth, int arrowHeight, juce::ComboBox& box) override;
    void drawComboBoxTextWhenNothingSelected(juce::Graphics& g, juce::ComboBox& box,
                                             juce::Label& label) override;
    void positionComboBoxText(juce::ComboBox& box, juce::Label& label) override;
    void fillTextEditorBackground(juce::Graphics& g, int width, int height,
                                  juce::TextEditor& editor) override;
    void drawTextEditorOutline(juce::Graphics& g, int width, int height, juce::TextEditor& editor) override;
    void drawLinearSlider(juce::Graphics& g, int x, int y, int width, int height, float position,
                          float lowest, float highest, juce::Slider::SliderStyle style,
                          juce::Slider& slider) override;
    int getSliderThumbRadius(juce::Slider& slider) override;
    void drawButtonText(juce::Graphics& g, juce::TextButton& button, bool hovered, bool pressed) override;
    juce::PopupMenu::Options getOptionsForComboBoxPopupMenu(juce::ComboBox& box, juce::Label& label) override;
    void drawPopupMenuBackground(juce::Graphics& g, int width, int height) override;
    void drawResizableFrame(juce::Graphics& /*g*/, int /*width*/, int /*height*/,
                            const juce::BorderSize<int>& /*border*/) override {}
    void drawPopupMenuItemWithOptions(juce::Graphics& g, const juce::Rectangle<int>& area, bool highlighted,
                                      const juce::PopupMenu::Item& item,
                                      const juce::PopupMenu::Options& options) override;
    void getIdealPopupMenuItemSizeWithOptions(const juce::String& text, bool separator, int standardHeight,
                                              int& width, int& height,
                                              const juce::PopupMenu::Options& options) override;
    void drawCornerResizer(juce::Graphics& g, int width, int height, bool hovered, bool dragged) override;
    juce::Rectangle<int> getTooltipBounds(const juce::String& tip, juce::Point<int> pointer,
                                          juce::Rectangle<int> within) override;
    void drawTooltip(juce::Graphics& g, const juce::String& tip, int width, int height) override;
};

} // namespace sinewright::ui
