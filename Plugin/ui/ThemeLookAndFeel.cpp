#include "ui/ThemeLookAndFeel.h"

#include "ui/Theme.h"

namespace sinewright::ui {
namespace {

constexpr int tipWidth = 300;
constexpr int tipMargin = 9;
constexpr int menuIndent = 24;
constexpr int menuItemHeight = 23;

/// The width of the widest name in a menu that has a second column.
int nameColumn(const juce::PopupMenu::Options& options) {
    int widest = 0;
    if (auto* box = dynamic_cast<juce::ComboBox*>(options.getTargetComponent()))
        for (int at = 0; at < box->getNumItems(); ++at)
            widest = std::max(widest, theme::width(theme::font(theme::bodyText), box->getItemText(at)));
    return widest + 20;
}

float opacity(const juce::Component& component) {
    return component.isEnabled() ? 1.0F : 0.4F;
}

juce::TextLayout tipText(const juce::String& tip) {
    return theme::paragraph(tip, theme::text, tipWidth, 14.5F);
}

} // namespace

ThemeLookAndFeel::ThemeLookAndFeel()
    : LookAndFeel_V4({theme::window, theme::raised, theme::raised, theme::line, theme::text, theme::line,
                      theme::window, theme::accent, theme::text}) {
    setColour(theme::focusColourId, juce::Colours::transparentBlack);
    setColour(juce::TextButton::buttonColourId, theme::raised);
    setColour(juce::TextButton::buttonOnColourId, theme::accent);
    setColour(juce::TextButton::textColourOnId, theme::window);
    setColour(juce::TextEditor::backgroundColourId, theme::well.withAlpha(0.99F)); // Not opaque.
    setColour(juce::TextEditor::outlineColourId, theme::line);
    setColour(juce::TextEditor::focusedOutlineColourId, theme::accent);
    setColour(juce::TextEditor::highlightColourId, theme::accent.withAlpha(0.3F));
    setColour(juce::TextEditor::highlightedTextColourId, theme::text);
    setColour(juce::CaretComponent::caretColourId, theme::accent);
    setColour(juce::ScrollBar::thumbColourId, theme::quiet.withAlpha(0.5F));
}

juce::Font ThemeLookAndFeel::getTextButtonFont(juce::TextButton& button, int /*height*/) {
    return button.getToggleState() ? theme::boldFont(15.0F) : theme::font(15.0F);
}

juce::Font ThemeLookAndFeel::getComboBoxFont(juce::ComboBox& /*box*/) {
    return theme::font(theme::bodyText);
}

juce::Font ThemeLookAndFeel::getPopupMenuFont() {
    return theme::font(theme::bodyText);
}

void ThemeLookAndFeel::drawButtonBackground(juce::Graphics& g, juce::Button& button,
                                            const juce::Colour& colour, bool hovered, bool pressed) {
    const bool left = !button.isConnectedOnLeft();
    const bool right = !button.isConnectedOnRight();
    const auto area = button.getLocalBounds().toFloat().withTrimmedRight(right ? 0.0F : 1.0F);
    juce::Path shape;
    shape.addRoundedRectangle(area.getX(), area.getY(), area.getWidth(), area.getHeight(), theme::corner,
                              theme::corner, left, right, left, right);
    const float lift = (hovered ? 0.1F : 0.0F) + (pressed ? 0.1F : 0.0F);
    g.setColour(colour.brighter(lift).withMultipliedAlpha(opacity(button)));
    g.fillPath(shape);
    theme::drawFocus(g, button);
}

void ThemeLookAndFeel::drawToggleButton(juce::Graphics& g, juce::ToggleButton& button, bool hovered,
                                        bool /*pressed*/) {
    const bool on = button.getToggleState();
    const auto track = button.getLocalBounds().toFloat().withSizeKeepingCentre(36.0F, 20.0F);
    const auto fill = (on ? theme::accent : theme::line).brighter(hovered ? 0.1F : 0.0F);
    g.setColour(fill.withAlpha(opacity(button)));
    g.fillRoundedRectangle(track, 10.0F);
    g.setColour((on ? theme::window : theme::quiet).withAlpha(opacity(button)));
    g.fillEllipse(track.getX() + (on ? 19.0F : 3.0F), track.getY() + 3.0F, 14.0F, 14.0F);
    theme::drawFocus(g, button, static_cast<float>(button.getHeight()) / 2.0F);
}

void ThemeLookAndFeel::drawComboBox(juce::Graphics& g, int /*width*/, int /*height*/, bool /*pressed*/,
                                    int /*arrowX*/, int /*arrowY*/, int /*arrowWidth*/, int /*arrowHeight*/,
                                    juce::ComboBox& box) {
    const auto area = box.getLocalBounds().toFloat();
    g.setColour(theme::raised.withAlpha(opacity(box)));
    g.fillRoundedRectangle(area, theme::corner);
    const juce::Point<float> tip{area.getRight() - 14.0F, area.getCentreY() + 2.5F};
    juce::Path chevron;
    chevron.startNewSubPath(tip.translated(-4.0F, -4.0F));
    chevron.lineTo(tip);
    chevron.lineTo(tip.translated(4.0F, -4.0F));
    g.setColour(theme::quiet.withAlpha(opacity(box)));
    g.strokePath(chevron, juce::PathStrokeType(1.6F));
    theme::drawFocus(g, box);
}

void ThemeLookAndFeel::drawComboBoxTextWhenNothingSelected(juce::Graphics& g, juce::ComboBox& box,
                                                           juce::Label& label) {
    g.setColour(theme::text);
    g.setFont(label.getFont());
    g.drawText(box.getTextWhenNothingSelected(), label.getBorderSize().subtractedFrom(label.getBounds()),
               juce::Justification::centredLeft);
}

void ThemeLookAndFeel::positionComboBoxText(juce::ComboBox& box, juce::Label& label) {
    label.setBounds(box.getLocalBounds().withTrimmedLeft(4).withTrimmedRight(20));
    label.setFont(getComboBoxFont(box));
    label.setMinimumHorizontalScale(0.9F);
}

void ThemeLookAndFeel::fillTextEditorBackground(juce::Graphics& g, int /*width*/, int /*height*/,
                                                juce::TextEditor& editor) {
    g.setColour(theme::well);
    g.fillRoundedRectangle(editor.getLocalBounds().toFloat(), theme::corner);
}

void ThemeLookAndFeel::drawTextEditorOutline(juce::Graphics& g, int /*width*/, int /*height*/,
                                             juce::TextEditor& editor) {
    const bool focused = editor.hasKeyboardFocus(true);
    g.setColour(editor.findColour(focused ? juce::TextEditor::focusedOutlineColourId
                                          : juce::TextEditor::outlineColourId));
    g.drawRoundedRectangle(editor.getLocalBounds().toFloat().reduced(0.75F), theme::corner,
                           focused ? 1.5F : 1.0F);
}

void ThemeLookAndFeel::drawLinearSlider(juce::Graphics& g, int x, int y, int width, int height,
                                        float position, float /*lowest*/, float /*highest*/,
                                        juce::Slider::SliderStyle /*style*/, juce::Slider& slider) {
    const auto area = juce::Rectangle<int>(x, y, width, height).toFloat();
    const auto track = area.withSizeKeepingCentre(area.getWidth(), 4.0F);
    g.setColour(theme::line);
    g.fillRoundedRectangle(track, 2.0F);
    g.setColour(theme::accent.withAlpha(opacity(slider)));
    g.fillRoundedRectangle(track.withRight(position), 2.0F);
    g.setColour(slider.isEnabled() ? theme::text : theme::line);
    g.fillEllipse(juce::Rectangle<float>(12.0F, 12.0F).withCentre({position, area.getCentreY()}));
    theme::drawFocus(g, slider, area.getHeight() / 2.0F);
}

int ThemeLookAndFeel::getSliderThumbRadius(juce::Slider& /*slider*/) {
    return 8;
}

void ThemeLookAndFeel::drawButtonText(juce::Graphics& g, juce::TextButton& button, bool /*hovered*/,
                                      bool /*pressed*/) {
    const auto id =
        button.getToggleState() ? juce::TextButton::textColourOnId : juce::TextButton::textColourOffId;
    g.setColour(button.findColour(id).withAlpha(opacity(button)));
    g.setFont(getTextButtonFont(button, button.getHeight()));
    g.drawText(button.getButtonText(), button.getLocalBounds(), juce::Justification::centred);
}

/// A menu stays inside the window, where no host can hide it or take its keys. A long one moves up to fit.
juce::PopupMenu::Options ThemeLookAndFeel::getOptionsForComboBoxPopupMenu(juce::ComboBox& box,
                                                                          juce::Label& /*label*/) {
    // The outermost of our own components: above it a host may have scaled us.
    juce::Component* window = &box;
    while (window->getParentComponent() != nullptr && &window->getParentComponent()->getLookAndFeel() == this)
        window = window->getParentComponent();
    const auto place = window->getLocalArea(&box, box.getLocalBounds());
    const int height = box.getRootMenu()->getNumItems() * menuItemHeight + 20;
    const int overhang = place.getBottom() + height - window->getHeight();
    return juce::PopupMenu::Options()
        .withTargetComponent(box)
        .withTargetScreenArea(window->localAreaToGlobal(place.translated(0, -std::max(overhang, 0))))
        .withParentComponent(window)
        .withInitiallySelectedItem(box.getSelectedId())
        .withMinimumWidth(box.getWidth())
        .withMaximumNumColumns(1);
}

void ThemeLookAndFeel::drawPopupMenuBackground(juce::Graphics& g, int width, int height) {
    g.fillAll(theme::raised);
    g.setColour(theme::chosen);
    g.drawRect(0, 0, width, height);
}

void ThemeLookAndFeel::drawPopupMenuItemWithOptions(juce::Graphics& g, const juce::Rectangle<int>& area,
                                                    bool highlighted, const juce::PopupMenu::Item& item,
                                                    const juce::PopupMenu::Options& options) {
    auto rest = area;
    g.setColour(highlighted ? theme::chosen : theme::line);
    if (item.isSeparator || (highlighted && item.isEnabled))
        g.fillRect(item.isSeparator ? area.withSizeKeepingCentre(area.getWidth(), 1) : area);
    const auto tick = rest.removeFromLeft(menuIndent).toFloat().withSizeKeepingCentre(6, 6);
    g.setColour(item.isTicked ? theme::accent : theme::text.withAlpha(item.isEnabled ? 1.0F : 0.4F));
    if (item.isTicked)
        g.fillEllipse(tick);
    g.setFont(getPopupMenuFont());
    g.drawText(item.text, rest, juce::Justification::centredLeft);
    g.setColour(highlighted ? theme::text : theme::quiet);
    g.setFont(theme::font(14.5F));
    const juce::String& about = item.shortcutKeyDescription;
    g.drawText(about.upToFirstOccurrenceOf("\t", false, false), rest.withTrimmedLeft(nameColumn(options)),
               juce::Justification::centredLeft);
    g.drawText(about.fromFirstOccurrenceOf("\t", false, false), rest.withTrimmedRight(12),
               juce::Justification::centredRight);
}

/// JUCE measures a name and its description as one text, with three spaces between them.
void ThemeLookAndFeel::getIdealPopupMenuItemSizeWithOptions(const juce::String& text, bool separator,
                                                            int /*standardHeight*/, int& width, int& height,
                                                            const juce::PopupMenu::Options& options) {
    const juce::String description = text.fromFirstOccurrenceOf("   ", false, false);
    width = 2 * menuIndent + (description.isEmpty()
                                  ? theme::width(getPopupMenuFont(), text)
                                  : nameColumn(options) + theme::width(theme::font(14.5F), description));
    height = separator ? 9 : menuItemHeight;
}

void ThemeLookAndFeel::drawCornerResizer(juce::Graphics& g, int width, int height, bool hovered,
                                         bool dragged) {
    const auto right = static_cast<float>(width - 3);
    const auto bottom = static_cast<float>(height - 3);
    g.setColour(hovered || dragged ? theme::text : theme::quiet.withAlpha(0.6F));
    for (const float length : {4.0F, 9.0F})
        g.drawLine(right - length, bottom, right, bottom - length, 1.2F);
}

juce::Rectangle<int> ThemeLookAndFeel::getTooltipBounds(const juce::String& tip, juce::Point<int> pointer,
                                                        juce::Rectangle<int> within) {
    const auto words = tipText(tip);
    const int width = juce::roundToInt(words.getWidth()) + 2 * tipMargin + 1;
    const int height = juce::roundToInt(words.getHeight()) + 2 * tipMargin;
    const int top = pointer.y > within.getCentreY() ? pointer.y - height - 12 : pointer.y + 22;
    return juce::Rectangle<int>(pointer.x - 12, top, width, height).constrainedWithin(within);
}

void ThemeLookAndFeel::drawTooltip(juce::Graphics& g, const juce::String& tip, int width, int height) {
    const juce::Rectangle<int> area(width, height);
    g.fillAll(theme::raised);
    g.setColour(theme::line.brighter());
    g.drawRect(area);
    tipText(tip).draw(g, area.reduced(tipMargin).toFloat());
}

} // namespace sinewright::ui
