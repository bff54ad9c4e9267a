#include "ui/Controls.h"

#include "model/Wording.h"
#include "text/Errors.h"
#include "text/SettingsFile.h"
#include "ui/Theme.h"

namespace sinewright::ui {
namespace {

int textWidthOf(const juce::TextButton& button) {
    return theme::width(theme::boldFont(15), button.getButtonText());
}

} // namespace

ValueField::ValueField() {
    setFont(theme::font(theme::bodyText));
    setJustification(juce::Justification::centredLeft);
    setIndents(7, 2);
    setBorder({0, 1, 0, 1});
    setSelectAllWhenFocused(true);
    setInputRestrictions(static_cast<int>(maxSettingsFileBytes));
    onTextChange = [this] { fitHeadline(); };
}

void ValueField::showValue(std::string_view value) {
    const bool typing = getText() != shown_;
    if (const juce::String text = theme::toJuce(value); std::exchange(shown_, text) != text && !typing)
        revert();
}

void ValueField::revert() {
    setText(shown_, false);
    fitHeadline();
    markRefused(false);
    moveCaretToTop(false);
    if (hasKeyboardFocus(false))
        selectAll();
}

void ValueField::markRefused(bool refused) {
    if (refused)
        setColour(focusedOutlineColourId, theme::fault);
    else
        removeColour(focusedOutlineColourId);
    repaint();
}

bool ValueField::offer() {
    try {
        if (getText() != shown_) {
            onEntry(getText().toStdString());
            shown_ = getText(); // Until the owner shows what it made of this.
        }
        refused_.reset();
        return true;
    } catch (const InputError& error) {
        refused_ = getText();
        onRefusal(model::labelled(error));
        return false;
    }
}

bool ValueField::isRefused() const {
    constexpr juce::uint32 readingMs =
        8000; // The field has gone back to its value, and only the message says why.
    return refused_ && (getText() == *refused_ ||
                        (!entered_ && juce::Time::getMillisecondCounter() - leftAtMs_ < readingMs));
}

bool ValueField::keyPressed(const juce::KeyPress& key) {
    const bool up = key.isKeyCode(juce::KeyPress::upKey);
    if (key == juce::KeyPress::returnKey) {
        markRefused(!offer());
        selectAll();
    } else if (key == juce::KeyPress::escapeKey) {
        const bool typing = getText() != shown_;
        refused_.reset();
        revert();
        return typing;
    } else if (onStep && (up || key.isKeyCode(juce::KeyPress::downKey))) {
        revert();
        onStep((up ? 1 : -1) * (key.getModifiers().isShiftDown() ? 0.1 : 1));
    } else if (const bool pageUp = key.isKeyCode(juce::KeyPress::pageUpKey);
               onPage && (pageUp || key.isKeyCode(juce::KeyPress::pageDownKey))) {
        revert();
        onPage(pageUp, key.getModifiers().isShiftDown());
    } else {
        return TextEditor::keyPressed(key);
    }
    return true;
}

void ValueField::focusGained(FocusChangeType cause) {
    leaving_.stopTimer();
    if (!std::exchange(entered_, true))
        TextEditor::focusGained(cause);
}

void ValueField::focusLost(FocusChangeType /*cause*/) {
    // A window manager takes the keyboard from a plugin's window at each click, and the click brings it back.
    // One that lands in this field must not enter half a number, as -3 on the way to -30.
    constexpr int longestAbsenceMs = 300;
    const bool pointedAt = isShowing() && getScreenBounds().contains(juce::Desktop::getMousePosition());
    if (getCurrentlyFocusedComponent() == nullptr && pointedAt)
        leaving_.startTimer(longestAbsenceMs);
    else
        leave();
}

void ValueField::leave() {
    leaving_.stopTimer();
    entered_ = false;
    leftAtMs_ = juce::Time::getMillisecondCounter();
    if (isShowing()) // Nor must a window that closes.
        offer();
    revert();
    TextEditor::focusLost(focusChangedDirectly);
}

void ValueField::setHeadline(float size) {
    headline_ = size;
    setIndents(10, 4);
}

void ValueField::resized() {
    TextEditor::resized();
    fitHeadline();
}

void ValueField::fitHeadline() {
    if (headline_ == 0)
        return;
    const float needed = theme::exactWidth(theme::font(headline_), getText()) + 1;
    const float fitting = headline_ * static_cast<float>(getWidth() - 26) / needed;
    applyFontToAllText(theme::font(std::clamp(std::floor(fitting), theme::bodyText, headline_)));
}

juce::TextButton& SegmentedControl::add(std::string_view name, std::string_view help) {
    auto* button = buttons_.add(std::make_unique<juce::TextButton>(theme::toJuce(name)));
    theme::describe(*button, name, help);
    button->setToggleable(true);
    button->setColour(juce::TextButton::buttonOnColourId, theme::chosen);
    button->setColour(juce::TextButton::textColourOnId, theme::text);
    button->setColour(juce::TextButton::textColourOffId, theme::quiet);
    button->onClick = [this, index = buttons_.size() - 1] {
        showChoice(index);
        onChoice(index);
    };
    addAndMakeVisible(button);
    resized();
    return *button;
}

void SegmentedControl::showChoice(int index) {
    for (int at = 0; at < buttons_.size(); ++at)
        buttons_[at]->setToggleState(at == index, juce::dontSendNotification);
}

int SegmentedControl::naturalWidth() const {
    int width = 0;
    for (const auto* button : buttons_)
        width += button->isVisible() ? textWidthOf(*button) + 20 : 0;
    return width;
}

/// Each button gets its text's width and an equal share of the rest.
void SegmentedControl::resized() {
    std::vector<juce::TextButton*> shown;
    int spare = getWidth();
    for (auto* button : buttons_)
        if (button->isVisible())
            spare -= textWidthOf(*shown.emplace_back(button));
    auto area = getLocalBounds();
    auto left = static_cast<int>(shown.size());
    for (auto* button : shown) {
        const int share = spare / left--;
        spare -= share;
        button->setBounds(area.removeFromLeft(textWidthOf(*button) + share));
        button->setConnectedEdges((button != shown.front() ? juce::Button::ConnectedOnLeft : 0) |
                                  (button != shown.back() ? juce::Button::ConnectedOnRight : 0));
    }
}

ReadOut::ReadOut(std::string_view caption, std::string_view help) {
    theme::describe(*this, caption, help);
}

void ReadOut::showValue(std::string_view value, std::string_view unit) {
    value_ = theme::toJuce(value);
    unit_ = value.empty() ? juce::String() : theme::toJuce(unit);
    setDescription((value_ + " " + unit_).trim());
    repaint();
}

/// The figure is as large as its room allows.
void ReadOut::paint(juce::Graphics& g) {
    auto area = getLocalBounds();
    theme::drawCaption(g, getTitle(), area.removeFromTop(theme::captionHeight));
    const juce::Font tallest = theme::font(static_cast<float>(area.getHeight() - 2));
    const int baseline = area.getY() + 1 + juce::roundToInt(tallest.getAscent());
    const auto room =
        static_cast<float>(getWidth() - 10 - theme::width(theme::font(theme::smallText), unit_));
    const juce::Font large = tallest.withHeight(
        tallest.getHeight() * std::min(room / (theme::exactWidth(tallest, value_) + 1), 1.0F));
    g.setFont(large);
    g.setColour(value_.isEmpty() ? theme::chosen : theme::text);
    g.drawSingleLineText(value_.isEmpty() ? theme::toJuce("—") : value_, 0, baseline);
    g.setFont(theme::font(theme::smallText));
    g.setColour(theme::quiet);
    g.drawSingleLineText(unit_, theme::width(large, value_) + 4, baseline);
}

std::unique_ptr<juce::AccessibilityHandler> ReadOut::createAccessibilityHandler() {
    return std::make_unique<juce::AccessibilityHandler>(*this, juce::AccessibilityRole::staticText);
}

void addDescribedItem(juce::ComboBox& box, int id, std::string_view name, std::string_view description) {
    juce::PopupMenu::Item item(theme::toJuce(name));
    item.itemID = id;
    item.shortcutKeyDescription = theme::toJuce(description); // Drawn as the second column.
    box.getRootMenu()->addItem(std::move(item));
}

} // namespace sinewright::ui
