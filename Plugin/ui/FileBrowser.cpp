#include "ui/FileBrowser.h"

#include "ui/Theme.h"

namespace sinewright::ui {
namespace {

constexpr int titleHeight = 30, remarkHeight = 24;

} // namespace

FileBrowser::FileBrowser(juce::Component& window, const juce::String& title, const juce::File& folder,
                         const juce::String& name, juce::String patterns,
                         std::function<void(const juce::File&)> onAnswer)
    : suggested_(name), patterns_(std::move(patterns)), onAnswer_(std::move(onAnswer)) {
    setTitle(title);
    setFocusContainerType(FocusContainerType::keyboardFocusContainer);
    theme::describe(name_, "File name", "A name or a whole path; Return takes it, or goes to a folder");
    theme::describe(up_, "Up", "Goes to the folder that holds this one");
    theme::describe(cancel_, "Cancel", "Closes the dialog (Escape)");
    theme::describe(accept_, "Accept", "Takes the file that is named (Return)");
    theme::describe(list_, "Files", "Double-click a folder to go to it, or a file to take it");
    name_.setFont(theme::font(theme::bodyText));
    name_.setJustification(juce::Justification::centredLeft);
    name_.setIndents(7, 2);
    name_.setTextToShowWhenEmpty("Type a name or a path", theme::quiet);
    name_.setText(name, false);
    name_.setEscapeAndReturnKeysConsumed(false); // Its own callbacks would come after any later keys.
    name_.onTextChange = [this] {
        if (name_.getText() != taken_)
            say({});
    };
    list_.setModel(this);
    list_.setRowHeight(24);
    list_.setColour(juce::ListBox::backgroundColourId, theme::well);
    accept_.setColour(juce::TextButton::buttonColourId, theme::accent);
    accept_.setColour(juce::TextButton::textColourOffId, theme::window);
    up_.onClick = [this] { goTo(folder_.getParentDirectory()); };
    cancel_.onClick = [this] { answer({}); };
    accept_.onClick = [this] { take(name_.getText()); };
    int order = 0;
    for (auto* part : std::initializer_list<Component*>{&name_, &accept_, &cancel_, &up_, &list_}) {
        part->setExplicitFocusOrder(++order);
        addAndMakeVisible(part);
    }
    goTo(folder.isDirectory() ? folder : juce::File::getSpecialLocation(juce::File::userHomeDirectory));
    window.addAndMakeVisible(this);
    setBounds(window.getLocalBounds());
    if (isShowing())
        name_.grabKeyboardFocus();
    name_.selectAll();
}

void FileBrowser::goTo(const juce::File& folder) {
    constexpr std::size_t mostEntries =
        20000; // More would take seconds to list; any name can still be typed.
    const juce::WildcardFileFilter filter(patterns_, "*", {});
    folder_ = folder;
    entries_.clear();
    for (const juce::DirectoryEntry& entry : juce::RangedDirectoryIterator(
             folder, false, "*", juce::File::findFilesAndDirectories | juce::File::ignoreHiddenFiles)) {
        if (entry.isDirectory() || filter.isFileSuitable(entry.getFile()))
            entries_.push_back({entry.getFile().getFileName(), entry.isDirectory()});
        if (entries_.size() == mostEntries)
            break;
    }
    std::ranges::sort(entries_, [](const Entry& one, const Entry& other) {
        return one.isFolder != other.isFolder ? one.isFolder : one.name.compareNatural(other.name) < 0;
    });
    list_.deselectAllRows();
    list_.updateContent();
    list_.scrollToEnsureRowIsOnscreen(0);
    say({});
}

void FileBrowser::say(const juce::String& words, const juce::File& toReplace) {
    remark_ = words;
    toReplace_ = toReplace;
    setDescription(words);
    accept_.setButtonText(suggested_.isEmpty() ? "Open" : toReplace == juce::File() ? "Save" : "Replace");
    repaint();
}

void FileBrowser::take(const juce::String& name) {
    taken_ = name;
    const bool saving = suggested_.isNotEmpty();
    juce::File file = folder_.getChildFile(name);
    if (saving && !file.exists() && file.getFileExtension().isEmpty())
        file = file.withFileExtension(suggested_.fromLastOccurrenceOf(".", true, false));
    if (name.isEmpty()) {
        say("Type a name, or choose a file in the list.");
    } else if (file.isDirectory()) {
        goTo(file);
        name_.setText(suggested_, false);
        name_.selectAll();
    } else if (!(saving ? file.getParentDirectory().isDirectory() : file.exists())) {
        say(saving ? "There is no such folder." : "There is no such file.");
    } else if (saving && file.exists() && file != toReplace_) {
        say("That file exists. Return again replaces it.", file);
    } else {
        answer(file);
    }
}

void FileBrowser::answer(const juce::File& file) {
    juce::Component* window = getParentComponent();
    window->removeChildComponent(this);
    if (window->isShowing())
        window->grabKeyboardFocus();
    const auto use = onAnswer_; // It may ask again, which ends this browser.
    use(file);
}

bool FileBrowser::keyPressed(const juce::KeyPress& key) {
    const int rise = key == juce::KeyPress::upKey ? -1 : key == juce::KeyPress::downKey ? 1 : 0;
    if (key == juce::KeyPress::returnKey)
        take(name_.getText());
    else if (key == juce::KeyPress::escapeKey)
        answer({});
    else if (rise != 0)
        list_.selectRow(std::clamp(list_.getSelectedRow() + rise, 0, std::max(getNumRows() - 1, 0)));
    else // Of the window's shortcuts, only that of Output gets by.
        return key.getModifiers().isCommandDown() && !key.isKeyCode('p') && !key.isKeyCode('P');
    return true;
}

void FileBrowser::selectedRowsChanged(int row) {
    if (row >= 0 && row < getNumRows())
        name_.setText(getNameForRow(row));
}

void FileBrowser::returnKeyPressed(int row) {
    if (row >= 0 && row < getNumRows())
        take(getNameForRow(row));
}

void FileBrowser::paintListBoxItem(int row, juce::Graphics& g, int width, int height, bool selected) {
    if (row >= getNumRows())
        return;
    const Entry& entry = entries_[static_cast<std::size_t>(row)];
    if (selected)
        g.fillAll(theme::chosen);
    g.setColour(entry.isFolder ? theme::input : theme::text);
    g.setFont(theme::font(theme::bodyText));
    g.drawText(entry.name + (entry.isFolder ? "/" : ""), 8, 0, width - 16, height,
               juce::Justification::centredLeft);
}

juce::Rectangle<int> FileBrowser::card() const {
    return getLocalBounds().withSizeKeepingCentre(680, std::min(getHeight() - 60, 560));
}

void FileBrowser::paint(juce::Graphics& g) {
    g.fillAll(juce::Colours::black.withAlpha(0.6F));
    theme::drawCard(g, card());
    const auto area = card().reduced(theme::padding);
    g.setColour(theme::text);
    g.setFont(theme::boldFont(19));
    g.drawText(getTitle(), area.withHeight(titleHeight - 8), juce::Justification::centredLeft);
    g.setFont(theme::font(theme::bodyText));
    const auto path = up_.getBounds().withX(up_.getRight() + theme::gap).withRight(area.getRight());
    juce::String words = folder_.getFullPathName();
    while (words.length() > 2 && theme::width(g.getCurrentFont(), words) > path.getWidth())
        words = theme::toJuce("…") + words.substring(std::max(2, words.length() / 20)); // Its end tells most.
    g.drawText(words, path, juce::Justification::centredLeft);
    g.setColour(theme::caution);
    g.drawText(remark_, area.withTop(area.getBottom() - remarkHeight + 4), juce::Justification::centredLeft);
}

void FileBrowser::resized() {
    auto area = card().reduced(theme::padding).withTrimmedTop(titleHeight).withTrimmedBottom(remarkHeight);
    up_.setBounds(area.removeFromTop(theme::controlHeight).withWidth(54));
    auto foot = area.removeFromBottom(theme::controlHeight);
    accept_.setBounds(foot.removeFromRight(90));
    cancel_.setBounds(foot.removeFromRight(88).withTrimmedRight(8));
    name_.setBounds(foot.withTrimmedRight(8));
    list_.setBounds(area.reduced(0, theme::gap));
}

} // namespace sinewright::ui
