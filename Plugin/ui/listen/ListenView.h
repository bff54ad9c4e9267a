#pragma once

#include "listening/Rating.h"
#include "model/Wording.h"
#include "ui/Theme.h"

namespace sinewright::ui {

/// One of the Listen workspace's three. It covers the workspace, and puts its controls on the two cards.
class ListenView : public juce::Component {
public:
    ListenView() { setInterceptsMouseClicks(false, true); }

    /// Follows its model, many times a second while it is open.
    virtual void show() = 0;
    /// `side` lies under the tabs, and `main` is the card on the right.
    virtual void layOut(juce::Rectangle<int> side, juce::Rectangle<int> main) = 0;
    /// A key that nothing in focus has taken.
    virtual bool press(const juce::KeyPress& key) = 0;

protected:
    void addButton(juce::TextButton& button, std::string_view name, std::string_view help,
                   std::function<void()> action) {
        theme::describe(button, name, help);
        button.setButtonText(theme::toJuce(name));
        button.onClick = std::move(action);
        addAndMakeVisible(button);
    }

    /// Whether it is this letter or digit, in either case and with no Ctrl or Alt.
    [[nodiscard]] static bool isTyped(const juce::KeyPress& key, char letter) {
        const juce::ModifierKeys held = key.getModifiers();
        return !held.isCommandDown() && !held.isCtrlDown() && !held.isAltDown() &&
               juce::CharacterFunctions::toLowerCase(key.getTextCharacter()) ==
                   static_cast<juce::juce_wchar>(letter);
    }

    /// "+17" or "−34".
    [[nodiscard]] static std::string marginOf(const listening::Rating& rating, double splDb) {
        const double margin = rating.prediction.audibilityDb(splDb);
        return (margin >= 0.5 ? "+" : "") + model::formatFixed(margin, 0);
    }
};

} // namespace sinewright::ui
