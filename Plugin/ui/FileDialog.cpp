#include "ui/FileDialog.h"

#include "ui/FileBrowser.h"
#include "ui/Panel.h"
#include "ui/Theme.h"

#include <fmt/format.h>

namespace sinewright::ui {
namespace {

/// Every dialog opens where the last one left off. Only for the message thread.
juce::File& lastFolder() {
    static juce::File folder = juce::JUCEApplicationBase::isStandaloneApp()
                                   ? juce::File::getCurrentWorkingDirectory()
                                   : juce::File::getSpecialLocation(juce::File::userHomeDirectory);
    return folder;
}

/// Returns why it could not, or nothing.
std::string replaceFile(const juce::File& file, std::string_view bytes) {
    const juce::TemporaryFile draft(file, juce::TemporaryFile::useHiddenFile);
    {
        juce::FileOutputStream stream(draft.getFile(), 0);
        const bool written = stream.openedOk() && stream.write(bytes.data(), bytes.size());
        stream.flush();
        if (stream.getStatus().failed())
            return stream.getStatus().getErrorMessage().toStdString();
        if (!written)
            return "the disk is full";
    }
    return draft.overwriteTargetFileWithTemporary() ? "" : "it cannot be replaced";
}

} // namespace

void FileDialog::askToOpen(std::string_view title, std::string_view patterns, Use use) {
    ask(theme::toJuce(title), {}, theme::toJuce(patterns), std::move(use));
}

void FileDialog::askToSave(std::string_view title, std::string_view name, std::string_view patterns,
                           Use use) {
    ask(theme::toJuce(title), theme::toJuce(name), theme::toJuce(patterns), std::move(use));
}

/// It is for saving if there is a name to suggest.
void FileDialog::ask(const juce::String& title, const juce::String& name, const juce::String& patterns,
                     Use use) {
    const auto give = [use = std::move(use)](const juce::File& file) {
        if (file != juce::File()) {
            lastFolder() = file.getParentDirectory();
            use(file);
        }
    };
    if (juce::FileChooser::isPlatformDialogAvailable()) {
        using Browser = juce::FileBrowserComponent;
        const int mode =
            name.isEmpty() ? int{Browser::openMode} : Browser::saveMode | Browser::warnAboutOverwriting;
        chooser_ = std::make_unique<juce::FileChooser>(title, lastFolder().getChildFile(name), patterns);
        chooser_->launchAsync(mode | Browser::canSelectFiles,
                              [give](const juce::FileChooser& chooser) { give(chooser.getResult()); });
        return;
    }
    juce::Component* panel = owner_.findParentComponentOfClass<Panel>();
    juce::Component& window = panel != nullptr ? *panel : *owner_.getTopLevelComponent();
    for (auto* part : window.getChildren())
        if (dynamic_cast<FileBrowser*>(part) != nullptr)
            return; // One is open already.
    browser_ = std::make_unique<FileBrowser>(window, title, lastFolder(), name, patterns, give);
}

void saveFile(const juce::File& file, std::string_view bytes, model::Instrument& instrument) {
    const std::string name = quoted(file.getFileName().toStdString());
    if (const std::string why = replaceFile(file, bytes); why.empty())
        instrument.postStatus({fmt::format("Saved {}.", name)});
    else
        instrument.postStatus({fmt::format("{} was not saved: {}", name, why), true});
}

} // namespace sinewright::ui
