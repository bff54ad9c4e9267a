#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

#include <functional>
#include <string_view>

namespace sinewright::ui {

/// A value to type. It is offered on Return or on leaving; Escape takes it back.
class ValueField final : public juce::TextEditor {
public:
    ValueField();

    /// Takes the text, or throws InputError.
    std::function<void(const std::string&)> onEntry;
    /// Hears why text was refused.
    std::function<void(const std::string&)> onRefusal;
    /// The up and down keys, as +1 or -1, or a tenth of that with Shift.
    std::function<void(double)> onStep;
    /// Page Up and Page Down.
    std::function<void(bool up, bool shifted)> onPage;

    /// Shows a value, unless something else is being typed.
    void showValue(std::string_view value);
    /// From a refusal until the text is changed or taken back, or for a few seconds after the field is left.
    [[nodiscard]] bool isRefused() const;
    /// Large type, which shrinks to keep a long value whole.
    void setHeadline(float size);

    bool keyPressed(const juce::KeyPress& key) override;
    void focusGained(FocusChangeType cause) override;
    void focusLost(FocusChangeType cause) override;
    void resized() override;

private:
    struct Leaving final : juce::Timer {
        explicit Leaving(ValueField& owner) : field(owner) {}
        void timerCallback() override { field.leave(); }
        ValueField& field;
    };

    void leave();
    bool offer();
    void revert();
    void markRefused(bool refused);
    void fitHeadline();

    juce::String shown_;
    float headline_ = 0;
    bool entered_ = false;
    std::optional<juce::String> refused_;
    juce::uint32 leftAtMs_ = 0;
    Leaving leaving_{*this};
};

/// Buttons side by side, of which one is on.
class SegmentedControl final : public juce::Component {
public:
    std::function<void(int)> onChoice;

    juce::TextButton& add(std::string_view name, std::string_view help);
    /// One that is hidden takes no room.
    [[nodiscard]] juce::TextButton& button(int index) { return *buttons_[index]; }
    /// At which each has an easy margin.
    [[nodiscard]] int naturalWidth() const;
    void showChoice(int index);
    void resized() override;

private:
    juce::OwnedArray<juce::TextButton> buttons_;
};

/// A caption over a figure and its unit, which a screen reader can reach.
class ReadOut final : public juce::Component, public juce::SettableTooltipClient {
public:
    ReadOut(std::string_view caption, std::string_view help);

    /// An empty value shows as a dash.
    void showValue(std::string_view value, std::string_view unit = {});
    void paint(juce::Graphics& g) override;

private:
    std::unique_ptr<juce::AccessibilityHandler> createAccessibilityHandler() override;

    juce::String value_, unit_;
};

/// Adds a menu item, with a line about it in a column of its own. A tab starts a third column.
void addDescribedItem(juce::ComboBox& box, int id, std::string_view name, std::string_view description);

} // namespace sinewright::ui
