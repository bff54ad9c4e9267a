#include "ui/SettingControls.h"

#include "model/Wording.h"
#include "ui/Theme.h"

#include <fmt/format.h>

namespace sinewright::ui {
namespace {

/// A slider is of use only where a pixel is a step worth taking.
constexpr double widestSliderRange = 1000;

void setNumber(const Setting& setting, model::Instrument& instrument, double number) {
    instrument.edit([&](Settings& settings) { setting.value.set(settings, number); });
}

class SettingRow : public Row {
public:
    SettingRow(const Setting& setting, model::Instrument& instrument)
        : Row(setting.label, setting.help), setting_(setting), instrument_(instrument) {
        setTooltip(getTooltip() + ". Double-click the label or a slider to reset.");
        onReset = [this] { instrument_.reset(setting_); };
    }

    void show(const model::Setup& setup) final {
        setVisible(model::isRelevant(setting_, setup.settings));
        setHint(model::hintFor(setting_, setup, instrument_.player().errorGainDb()));
        showValue(setup);
    }

protected:
    virtual void showValue(const model::Setup& setup) = 0;

    const Setting& setting_;
    model::Instrument& instrument_;
};

class SwitchRow final : public SettingRow {
public:
    SwitchRow(const Setting& setting, model::Instrument& instrument) : SettingRow(setting, instrument) {
        attach(switch_);
        switch_.onClick = [this] { setNumber(setting_, instrument_, switch_.getToggleState() ? 1 : 0); };
    }

private:
    void showValue(const model::Setup& setup) override {
        switch_.setToggleState(setting_.value.get(setup.settings) != 0, juce::dontSendNotification);
    }

    juce::ToggleButton switch_;
};

class MenuRow final : public SettingRow {
public:
    MenuRow(const Setting& setting, model::Instrument& instrument) : SettingRow(setting, instrument) {
        attach(menu_);
        for (std::size_t at = 0; at < setting.value.choices.size(); ++at)
            addDescribedItem(menu_, static_cast<int>(at) + 1, setting.value.choices[at],
                             model::describeChoice(setting, at));
        menu_.onChange = [this] { setNumber(setting_, instrument_, menu_.getSelectedId() - 1); };
    }

private:
    void showValue(const model::Setup& setup) override {
        // Only a change is shown, lest it undo a choice whose onChange is still on its way.
        const int id = juce::roundToInt(setting_.value.get(setup.settings)) + 1;
        if (std::exchange(shown_, id) != id)
            menu_.setSelectedId(id, juce::dontSendNotification);
    }

    juce::ComboBox menu_;
    int shown_ = 0;
};

class FieldRow final : public SettingRow {
public:
    FieldRow(const Setting& setting, model::Instrument& instrument)
        : SettingRow(setting, instrument), slider_(setting, instrument) {
        const Setting::Range& range = setting.value.range;
        if (setting.value.get && range.most - range.least <= widestSliderRange)
            attach(slider_);
        attach(field_);
        bind(field_, setting, instrument);
        setUnit(setting.value.unit);
    }

    void resized() override {
        auto area = controlArea();
        field_.setBounds(slider_.isVisible() ? area.removeFromRight(56) : area);
        slider_.setBounds(area.withTrimmedRight(4).reduced(0, 4));
    }

private:
    void showValue(const model::Setup& setup) override {
        field_.showValue(setting_.value.text(setup.settings));
        if (slider_.isVisible())
            slider_.show(setup.settings);
    }

    SettingSlider slider_;
    ValueField field_;
};

/// For a setting that is a set of channels.
class ChannelRow final : public SettingRow {
public:
    ChannelRow(const Setting& setting, model::Instrument& instrument, std::uint64_t Settings::*channels)
        : SettingRow(setting, instrument), channels_(channels) {
        for (std::size_t at = 0; at < buttons_.size(); ++at) {
            juce::TextButton& button = buttons_[at];
            attach(button);
            button.setButtonText(juce::String(at + 1));
            button.setTitle(getTitle() + " channel " + button.getButtonText());
            button.setToggleable(true);
            button.setColour(juce::TextButton::buttonOnColourId, theme::caution);
            button.onClick = [this, bit = std::uint64_t{1} << at] {
                instrument_.edit([&](Settings& settings) { settings.*channels_ ^= bit; });
            };
        }
    }

    void resized() override {
        auto area = controlArea();
        const int pitch = std::min((area.getWidth() + 2) / count_, 40);
        area = area.removeFromRight(pitch * count_ - 2);
        for (juce::TextButton& button : buttons_)
            button.setBounds(area.removeFromLeft(pitch).withWidth(pitch - 2));
    }

private:
    void showValue(const model::Setup& setup) override {
        count_ = std::clamp(static_cast<int>(setup.io.channels), 1, static_cast<int>(buttons_.size()));
        for (std::size_t at = 0; at < buttons_.size(); ++at) {
            buttons_[at].setVisible(at < setup.io.channels);
            buttons_[at].setToggleState((setup.settings.*channels_ >> at & 1U) != 0,
                                        juce::dontSendNotification);
        }
        resized();
    }

    std::uint64_t Settings::*channels_;
    std::array<juce::TextButton, model::IoConfig::mostChannels> buttons_;
    int count_ = 1;
};

} // namespace

void reportRefusals(ValueField& field, std::string_view label, model::Instrument& instrument) {
    field.onRefusal = [&field, &instrument, label = std::string(label)](const std::string& why) {
        instrument.postStatus({fmt::format("{} was not changed: {}", label, why), true,
                               [field = juce::Component::SafePointer(&field), &shared = instrument.shared(),
                                revision = instrument.shared().revision()] {
                                   return field != nullptr && field->isRefused() &&
                                          shared.revision() == revision;
                               }});
    };
}

void bind(ValueField& field, const Setting& setting, model::Instrument& instrument) {
    field.onEntry = [&](const std::string& text) { instrument.type(setting, text); };
    reportRefusals(field, setting.label, instrument);
    if (setting.value.get && setting.id != "coherent")
        field.onStep = [&](double steps) {
            instrument.edit([&](Settings& settings) { model::step(setting, settings, steps); });
        };
}

SettingSlider::SettingSlider(const Setting& setting, model::Instrument& instrument)
    : Slider(LinearHorizontal, NoTextBox), setting_(setting), instrument_(instrument) {
    setSliderSnapsToMousePosition(false);
    setScrollWheelEnabled(false);
    setWantsKeyboardFocus(true);
    onValueChange = [this] { setNumber(setting_, instrument_, range_.numberAt(getValue())); };
    onDragStart = [this] { instrument_.setGesture(setting_, true); };
    onDragEnd = [this] { instrument_.setGesture(setting_, false); };
}

void SettingSlider::show(const Settings& settings) {
    if (getThumbBeingDragged() >= 0)
        return;
    range_ = model::sliderRangeOf(setting_, settings);
    setRange(range_.least, range_.most, range_.step);
    setValue(range_.position, juce::dontSendNotification);
}

void SettingSlider::mouseDoubleClick(const juce::MouseEvent& /*event*/) {
    instrument_.reset(setting_);
}

std::unique_ptr<Row> makeRow(const Setting& setting, model::Instrument& instrument) {
    if (setting.id == "mute" || setting.id == "invert")
        return std::make_unique<ChannelRow>(setting, instrument,
                                            setting.id == "mute" ? &Settings::muted : &Settings::inverted);
    if (setting.value.kind == Setting::Kind::toggle)
        return std::make_unique<SwitchRow>(setting, instrument);
    if (setting.value.kind == Setting::Kind::choice)
        return std::make_unique<MenuRow>(setting, instrument);
    return std::make_unique<FieldRow>(setting, instrument);
}

} // namespace sinewright::ui
