#include "ui/MeterRows.h"

#include "model/Wording.h"
#include "ui/FileDialog.h"
#include "ui/SettingControls.h"
#include "ui/Theme.h"

#include <fmt/format.h>

namespace sinewright::ui {
namespace {

using model::MeterOption;
using model::MeterSettings;

/// A caption, and the option's text that it stands for.
using Choice = std::pair<std::string, std::string>;

class MeterRow : public Row {
public:
    MeterRow(const MeterOption& option, model::Instrument& instrument)
        : Row(option.label, option.help), option_(option), instrument_(instrument) {
        onReset = [this] { enter(option_.text({})); };
    }

    void show(const model::Setup& setup) final {
        const MeterSettings meters = instrument_.meters();
        const bool forInput = option_.id == "method" || option_.id == "calibration" || option_.id == "cross";
        const bool idle = forInput && !instrument_.view().input && option_.text(meters) != option_.text({});
        setHint(idle ? "This counts only for the input." : "");
        showValue(option_.text(meters), setup);
    }

protected:
    virtual void showValue(const std::string& text, const model::Setup& setup) = 0;

    /// Throws InputError.
    void enter(const std::string& text) {
        MeterSettings meters = instrument_.meters();
        option_.parse(meters, text);
        instrument_.setMeters(meters);
    }

    const MeterOption& option_;
    model::Instrument& instrument_;
};

class ButtonsRow final : public MeterRow {
public:
    ButtonsRow(const MeterOption& option, model::Instrument& instrument, std::vector<Choice> choices)
        : MeterRow(option, instrument), choices_(std::move(choices)) {
        for (const auto& [caption, text] : choices_)
            buttons_.add(caption, option.help).setTitle(getTitle() + " " + theme::toJuce(caption));
        buttons_.onChoice = [this](int at) { enter(choices_[static_cast<std::size_t>(at)].second); };
        addAndMakeVisible(buttons_);
    }

private:
    void showValue(const std::string& text, const model::Setup& /*setup*/) override {
        const auto chosen = std::ranges::find(choices_, text, &Choice::second);
        buttons_.showChoice(static_cast<int>(chosen - choices_.begin()));
        if (chosen == choices_.end())
            setHint(fmt::format("Now {}.", text));
    }

    std::vector<Choice> choices_;
    SegmentedControl buttons_;
};

/// Its choices depend on the rate or the channels.
class MenuRow final : public MeterRow {
public:
    using Choices = std::vector<Choice> (*)(const MeterSettings&, const model::IoConfig&);

    MenuRow(const MeterOption& option, model::Instrument& instrument, Choices choices)
        : MeterRow(option, instrument), choicesFor_(choices) {
        attach(menu_);
        menu_.onChange = [this] {
            if (menu_.getSelectedId() != 0)
                enter(choices_.at(static_cast<std::size_t>(menu_.getSelectedId() - 1)).second);
        };
    }

private:
    void showValue(const std::string& text, const model::Setup& setup) override {
        std::vector<Choice> choices = choicesFor_(instrument_.meters(), setup.io);
        if (std::ranges::count(choices, text, &Choice::second) == 0)
            choices.emplace_back(text + (option_.id == "cross" ? ": no such input" : ""), text);
        // Only a change is shown, lest it undo a choice whose onChange is still on its way.
        if (choices == choices_ && text == shown_)
            return;
        choices_ = std::move(choices);
        shown_ = text;
        menu_.clear(juce::dontSendNotification);
        for (const auto& [caption, value] : choices_) {
            menu_.addItem(theme::toJuce(caption), menu_.getNumItems() + 1);
            if (value == text)
                menu_.setSelectedId(menu_.getNumItems(), juce::dontSendNotification);
        }
    }

    Choices choicesFor_;
    std::vector<Choice> choices_;
    std::string shown_;
    juce::ComboBox menu_;
};

/// A field, and perhaps a button that switches between the default and one usual value.
class FieldRow final : public MeterRow {
public:
    FieldRow(const MeterOption& option, model::Instrument& instrument, Choice usual = {})
        : MeterRow(option, instrument), usual_(std::move(usual)) {
        attach(field_);
        field_.onEntry = [this](const std::string& text) { enter(text); };
        reportRefusals(field_, option.label, instrument);
        if (usual_.first.empty())
            return;
        attach(button_);
        button_.setButtonText(theme::toJuce(usual_.first));
        button_.setTitle(getTitle() + " " + button_.getButtonText());
        button_.setToggleable(true);
        button_.onClick = [this] { enter(button_.getToggleState() ? option_.text({}) : usual_.second); };
    }

    void resized() override {
        auto area = controlArea();
        if (button_.isVisible())
            button_.setBounds(area.removeFromRight(104).withTrimmedLeft(6));
        field_.setBounds(area);
    }

private:
    void showValue(const std::string& text, const model::Setup& /*setup*/) override {
        field_.showValue(text);
        button_.setToggleState(text == usual_.second, juce::dontSendNotification);
    }

    Choice usual_;
    ValueField field_;
    juce::TextButton button_;
};

class FileRow final : public MeterRow {
public:
    FileRow(const MeterOption& option, model::Instrument& instrument) : MeterRow(option, instrument) {
        attach(choose_);
        attach(clear_);
        clear_.setTitle("Clear " + getTitle().toLowerCase());
        choose_.onClick = [this] {
            dialog_.askToOpen(option_.label, "*", [this](const juce::File& file) { take(file); });
        };
        clear_.onClick = [this] { enter("off"); };
    }

    void resized() override {
        auto area = controlArea();
        if (clear_.isVisible())
            clear_.setBounds(area.removeFromRight(62).withTrimmedLeft(6));
        choose_.setBounds(area);
    }

private:
    void take(const juce::File& file) {
        try {
            enter(file.getFullPathName().toStdString());
        } catch (const InputError& error) {
            instrument_.postStatus(
                {fmt::format("{} was not changed: {}", option_.label, model::labelled(error)), true});
        }
    }

    void showValue(const std::string& text, const model::Setup& /*setup*/) override {
        clear_.setVisible(text != "off");
        choose_.setButtonText(
            theme::toJuce(text == "off" ? "Choose…" : printable(split(text, "/\\").back())));
        resized();
    }

    juce::TextButton choose_, clear_{"Clear"};
    FileDialog dialog_{*this};
};

std::vector<Choice> recordLengths(const MeterSettings& /*meters*/, const model::IoConfig& io) {
    std::vector<Choice> choices{{"auto", "auto"}};
    for (std::uint32_t length = MeterSettings::shortestRecord; length <= MeterSettings::longestRecord;
         length *= 2)
        choices.emplace_back(fmt::format("{}  ·  {:.3g} s", length, 1.0 * length / io.rate),
                             std::to_string(length));
    return choices;
}

std::vector<Choice> otherInputs(const MeterSettings& meters, const model::IoConfig& io) {
    std::vector<Choice> choices{{"off", "off"}};
    for (int channel = 1; channel <= static_cast<int>(std::min(io.inputs, model::IoConfig::mostChannels));
         ++channel)
        if (channel != meters.channel)
            choices.emplace_back(fmt::format("Channel {}", channel),
                                 fmt::format("{},{}", meters.channel, channel));
    return choices;
}

} // namespace

std::unique_ptr<Row> makeMeterRow(std::string_view id, model::Instrument& instrument) {
    const MeterOption& option = *model::findMeterOption(id);
    const auto buttons = [&](std::vector<Choice> choices) {
        return std::make_unique<ButtonsRow>(option, instrument, std::move(choices));
    };
    if (id == "band")
        return std::make_unique<FieldRow>(option, instrument, Choice{"20 to 20k", "20:20k"});
    if (id == "weighting")
        return buttons({{"None", "none"}, {"A", "a"}, {"468", "468"}, {"468-2k", "468-2k"}});
    if (id == "averages")
        return buttons({{"Off", "off"}, {"4", "4"}, {"16", "16"}, {"64", "64"}, {"All", "all"}});
    if (id == "method")
        return buttons({{"Fit", "fit"}, {"Notch", "notch"}});
    if (id == "record-length" || id == "cross")
        return std::make_unique<MenuRow>(option, instrument, id == "cross" ? otherInputs : recordLengths);
    if (id == "calibration")
        return std::make_unique<FileRow>(option, instrument);
    return std::make_unique<FieldRow>(option, instrument);
}

} // namespace sinewright::ui
