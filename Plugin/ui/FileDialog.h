#pragma once

#include "model/Instrument.h"

#include <juce_gui_basics/juce_gui_basics.h>

#include <string_view>

namespace sinewright::ui {

/// Asks for a file: with the desktop's own dialog, or where it has none with a FileBrowser over the window.
/// The dialog goes when this does.
class FileDialog {
public:
    /// Is not called if the user cancels.
    using Use = std::function<void(const juce::File&)>;

    explicit FileDialog(juce::Component& owner) : owner_(owner) {}

    /// `patterns` is such as "*.wav;*.flac", or "*".
    void askToOpen(std::string_view title, std::string_view patterns, Use use);
    /// A file that exists is given only once the user has agreed to replace it.
    void askToSave(std::string_view title, std::string_view name, std::string_view patterns, Use use);

private:
    void ask(const juce::String& title, const juce::String& name, const juce::String& patterns, Use use);

    juce::Component& owner_;
    std::unique_ptr<juce::FileChooser> chooser_;
    std::unique_ptr<juce::Component> browser_;
};

/// Writes a file whole, or leaves it as it was. The foot of the window says which.
void saveFile(const juce::File& file, std::string_view bytes, model::Instrument& instrument);

} // namespace sinewright::ui
