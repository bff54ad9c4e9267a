#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// A file dialog inside the window, for a desktop that has none. It covers `window` until it has an answer.
/// Return takes a name, a whole path or a folder to go to.
class FileBrowser final : public juce::Component, private juce::ListBoxModel {
public:
    /// It is for saving if there is a `name` to suggest. `onAnswer` gets an empty file if the user cancels.
    FileBrowser(juce::Component& window, const juce::String& title, const juce::File& folder,
                const juce::String& name, juce::String patterns,
                std::function<void(const juce::File&)> onAnswer);

    void paint(juce::Graphics& g) override;
    void resized() override;
    void parentSizeChanged() override { setBounds(getParentComponent()->getLocalBounds()); }
    bool keyPressed(const juce::KeyPress& key) override;

private:
    struct Entry {
        juce::String name;
        bool isFolder = false;
    };

    int getNumRows() override { return static_cast<int>(entries_.size()); }
    juce::String getNameForRow(int row) override { return entries_.at(static_cast<std::size_t>(row)).name; }
    void paintListBoxItem(int row, juce::Graphics& g, int width, int height, bool selected) override;
    void selectedRowsChanged(int row) override;
    void listBoxItemDoubleClicked(int row, const juce::MouseEvent& /*event*/) override {
        returnKeyPressed(row);
    }
    void returnKeyPressed(int row) override;

    [[nodiscard]] juce::Rectangle<int> card() const;
    void goTo(const juce::File& folder);
    void take(const juce::String& name);
    void say(const juce::String& words, const juce::File& toReplace = {});
    void answer(const juce::File& file);

    juce::String suggested_, patterns_;
    juce::String taken_, remark_; ///< The name that was last offered, and what was said of it.
    std::function<void(const juce::File&)> onAnswer_;
    juce::File folder_, toReplace_;
    std::vector<Entry> entries_;
    juce::TextEditor name_;
    juce::ListBox list_;
    juce::TextButton up_{"Up"}, cancel_{"Cancel"}, accept_;
};

} // namespace sinewright::ui
