#include "app/options/OptionRows.h"

#include "text/Text.h"
#include "ui/Controls.h"
#include "ui/FileDialog.h"
#include "ui/Panel.h"
#include "ui/Theme.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace sinewright::app {
namespace {

using ui::theme::toJuce;

class SwitchRow final : public OptionRow {
public:
    SwitchRow(std::string_view label, std::string_view help) : OptionRow(label, help) {
        attach(switch_);
        switch_.onClick = [this] { onChange(); };
    }

    [[nodiscard]] std::string text() const override { return switch_.getToggleState() ? "on" : ""; }
    void setText(const std::string& text) override {
        switch_.setToggleState(!text.empty(), juce::dontSendNotification);
    }

private:
    juce::ToggleButton switch_;
};

class MenuRow final : public OptionRow {
public:
    MenuRow(std::string_view label, std::string_view help, std::string_view usual,
            const std::vector<std::string>& choices)
        : OptionRow(label, help) {
        attach(menu_);
        menu_.addItem(toJuce(usual), 1);
        for (const std::string& choice : choices)
            if (choice != usual)
                menu_.addItem(toJuce(choice), menu_.getNumItems() + 1);
        menu_.setSelectedId(1, juce::dontSendNotification);
        menu_.onChange = [this] { onChange(); };
    }

    [[nodiscard]] std::string text() const override {
        return menu_.getSelectedId() > 1 ? menu_.getText().toStdString() : "";
    }
    void setText(const std::string& text) override {
        menu_.setText(text.empty() ? menu_.getItemText(0) : toJuce(text), juce::dontSendNotification);
    }

private:
    juce::ComboBox menu_;
};

class FieldRow : public OptionRow {
public:
    FieldRow(std::string_view label, std::string_view help) : OptionRow(label, help) {
        attach(field_);
        field_.onEntry = [this](const std::string& text) {
            text_ = text;
            onChange();
        };
    }

    [[nodiscard]] std::string text() const override { return std::string(trimmed(text_)); }
    void setText(const std::string& text) override {
        text_ = text;
        field_.showValue(text);
    }
    void showUsual(std::string_view words) override {
        field_.setTextToShowWhenEmpty(toJuce(words), ui::theme::quiet.withAlpha(0.7F));
        field_.repaint();
    }

protected:
    ui::ValueField field_;

private:
    std::string text_;
};

/// A command needs the whole width, and the menu above it says what it is.
class CommandRow final : public FieldRow {
public:
    CommandRow(std::string_view label, std::string_view help) : FieldRow("", help) {
        field_.setTitle(toJuce(label));
        setHint(fmt::format("{}.", help));
    }

    /// No command is usual, so it can only be an example.
    void showUsual(std::string_view words) override {
        FieldRow::showUsual(words.empty() ? "" : fmt::format("Such as: {}", words));
    }
    void resized() override { field_.setBounds(controlArea().withLeft(0)); }
};

/// A field, and a button that helps to fill it.
class HelpedRow : public FieldRow {
public:
    HelpedRow(std::string_view label, std::string_view help) : FieldRow(label, help) {
        ui::theme::describe(button_, fmt::format("Choose: {}", label), help);
        addAndMakeVisible(button_);
    }

    void resized() override {
        auto area = controlArea();
        button_.setBounds(area.removeFromRight(34));
        field_.setBounds(area.withTrimmedRight(4));
    }

protected:
    void enter(const std::string& text) {
        setText(text);
        onChange();
    }

    juce::TextButton button_{toJuce("…")};
};

class FileRow final : public HelpedRow {
public:
    FileRow(std::string_view label, std::string_view help) : HelpedRow(label, help) {
        button_.onClick = [this] {
            dialog_.askToOpen(getTitle().toStdString(), "*", [this](const juce::File& file) {
                enter(file.getFullPathName().toStdString());
            });
        };
    }

    /// The end of a path tells most.
    void setText(const std::string& text) override {
        HelpedRow::setText(text);
        field_.moveCaretToEnd();
    }

private:
    ui::FileDialog dialog_{*this};
};

/// Any of some names, with commas between them.
class ListRow final : public HelpedRow {
public:
    ListRow(std::string_view label, std::string_view help, std::vector<std::string> choices)
        : HelpedRow(label, help), choices_(std::move(choices)) {
        button_.onClick = [this] { showMenu(); };
    }

private:
    void showMenu() {
        const std::string list = text();
        std::vector<std::string_view> chosen = split(list, ", ");
        std::erase(chosen, "");
        juce::PopupMenu menu;
        const auto offer = [&](const std::string& name, bool isTicked, const std::string& next) {
            menu.addItem(toJuce(name), true, isTicked, [row = SafePointer<ListRow>(this), next] {
                if (row != nullptr)
                    row.getComponent()->enter(next);
            });
        };
        offer("All", chosen.empty(), "");
        for (const std::string& choice : choices_) {
            std::vector<std::string_view> next = chosen;
            const bool isTicked = std::erase(next, choice) > 0;
            if (!isTicked)
                next.emplace_back(choice);
            offer(choice, isTicked, fmt::to_string(fmt::join(next, ", ")));
        }
        menu.setLookAndFeel(&getLookAndFeel());
        menu.showMenuAsync(juce::PopupMenu::Options().withTargetComponent(button_).withParentComponent(
            findParentComponentOfClass<ui::Panel>()));
    }

    std::vector<std::string> choices_;
};

} // namespace

std::unique_ptr<OptionRow> rowFor(const requests::Option& option, std::string_view label,
                                  std::string_view help, std::string_view usual) {
    std::unique_ptr<OptionRow> row;
    if (option.value.empty())
        row = std::make_unique<SwitchRow>(label, help);
    else if (!option.choices.empty() && option.repeatable)
        row = std::make_unique<ListRow>(label, help, option.choices);
    else if (!option.choices.empty())
        row = std::make_unique<MenuRow>(label, help, usual.empty() ? "auto" : usual, option.choices);
    else if (option.value == "COMMAND")
        row = std::make_unique<CommandRow>(label, help);
    else if (option.value == "FILE")
        row = std::make_unique<FileRow>(label, help);
    else
        row = std::make_unique<FieldRow>(label, help);
    row->showUsual(usual);
    return row;
}

} // namespace sinewright::app
