#include "app/options/OptionsPage.h"

#include "text/Text.h"

namespace sinewright::app {
namespace {

/// What stands in "(default ...)".
std::string_view usualIn(std::string_view help) {
    constexpr std::string_view opening = "(default";
    const std::size_t at = help.find(opening);
    if (at == std::string_view::npos)
        return {};
    help.remove_prefix(at + opening.size());
    help.remove_prefix(help.starts_with(':') ? 1 : 0);
    return trimmed(help.substr(0, help.find_first_of(";)")));
}

} // namespace

std::string OptionsPage::labelOf(std::string_view id) const {
    return model::capitalised(model::labelled(phrase("`{}`", id), labels_));
}

std::string OptionsPage::withLabels(std::string_view help) const {
    std::string words;
    for (std::size_t flag = help.find("--"); flag != std::string_view::npos; flag = help.find("--")) {
        words += help.substr(0, flag);
        help.remove_prefix(flag + 2);
        const std::string_view id = help.substr(0, help.find_first_not_of("abcdefghijklmnopqrstuvwxyz-"));
        words += labelOf(id);
        help.remove_prefix(id.size());
    }
    return words.append(help);
}

void OptionsPage::addOption(const requests::Option& option, std::string_view usual) {
    const auto [place, isNew] = entries_.try_emplace(option.name);
    if (!isNew)
        return;
    const std::string& id = place->first;
    Entry& entry = place->second;
    const std::string help = replaced(withLabels(option.help), "COMMAND", "the command");
    auto made = rowFor(option, labelOf(id), help, usual.empty() ? usualIn(help) : usual);
    entry = {made.get(), labelOf(id), more_ != nullptr,
             option.repeatable && option.choices.empty() && option.value != "LIST"};
    labels_[id] = entry.label;
    made->onChange = [this, &id] {
        onChange(id);
        update();
    };
    add(std::move(made));
}

void OptionsPage::addMore() {
    more_ = &addControl<juce::ToggleButton>("More", "Shows the options that are seldom needed").control;
    more_->onClick = [this] { update(); };
}

OptionRow& OptionsPage::row(std::string_view id) const {
    return *entries_.at(std::string(id)).row;
}

void OptionsPage::reveal(const Phrase& words) {
    static_cast<void>(words.worded([this](std::string_view id) {
        if (const auto found = entries_.find(id); found != entries_.end())
            found->second.isRevealed = true;
        return std::string();
    }));
    update();
}

void OptionsPage::conceal() {
    for (auto& [id, entry] : entries_)
        entry.isRevealed = false;
    update();
}

void OptionsPage::update() {
    for (const auto& [id, entry] : entries_)
        entry.row->setVisible(applies(id) && (!entry.isRare || entry.isRevealed || more_->getToggleState() ||
                                              !entry.row->text().empty()));
    resized();
}

requests::Arguments OptionsPage::arguments() const {
    requests::Arguments arguments;
    for (const auto& [id, entry] : entries_) {
        const std::string text = entry.row->text();
        if (!applies(id))
            continue;
        for (const std::string_view value : split(text, entry.isRepeatable ? " " : ""))
            if (!value.empty())
                arguments.given[id].push_back({std::string(value), phrase("`{}`", id)});
    }
    return arguments;
}

std::string OptionsPage::worded(const Phrase& words) const {
    // The label of a command's field has that word in it already.
    return model::capitalised(replaced(model::labelled(words, labels_), "the command of ", "the "));
}

} // namespace sinewright::app
