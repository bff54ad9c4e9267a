#pragma once

#include "app/options/OptionRows.h"
#include "model/Wording.h"

namespace sinewright::app {

/// Options of the command line as a page of controls. Nothing on it is ever saved.
class OptionsPage final : public ui::Page {
public:
    /// `labels` are for the options whose id makes a poor one, and for any that messages name but that have
    /// no row.
    explicit OptionsPage(model::Labels labels) : labels_(std::move(labels)) {}

    /// The user has changed this option.
    std::function<void(const std::string& id)> onChange;
    /// Whether an option counts now. One that does not is hidden, and left out of arguments().
    std::function<bool(const std::string& id)> applies;

    /// `usual` holds if it is not given; by default, what its help says. An id that is here already is passed
    /// over.
    void addOption(const requests::Option& option, std::string_view usual = {});
    /// A switch that shows the options after it. Those that are given show anyway.
    void addMore();

    [[nodiscard]] OptionRow& row(std::string_view id) const;
    [[nodiscard]] std::string text(std::string_view id) const { return row(id).text(); }
    /// Shows the rows that these words name, even without the switch, until conceal().
    void reveal(const Phrase& words);
    void conceal();
    /// Shows the rows that apply.
    void update();

    /// An option that can be repeated takes several values, with spaces between them.
    [[nodiscard]] requests::Arguments arguments() const;

    [[nodiscard]] const model::Labels& labels() const noexcept { return labels_; }
    /// With each option named by its control, and a capital.
    [[nodiscard]] std::string worded(const Phrase& words) const;

private:
    struct Entry {
        OptionRow* row = nullptr;
        std::string label;
        bool isRare = false, isRepeatable = false, isRevealed = false;
    };

    [[nodiscard]] std::string labelOf(std::string_view id) const;
    [[nodiscard]] std::string withLabels(std::string_view help) const;

    model::Labels labels_;
    std::map<std::string, Entry, std::less<>> entries_;
    juce::ToggleButton* more_ = nullptr;
};

} // namespace sinewright::app
