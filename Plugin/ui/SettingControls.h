#pragma once

#include "model/Instrument.h"
#include "model/SliderRange.h"
#include "ui/Controls.h"
#include "ui/Page.h"

// Controls for a setting, made from its description alone.
namespace sinewright::ui {

/// Has the foot of the window say why the field's text is refused, while it is and no setting changes.
void reportRefusals(ValueField& field, std::string_view label, model::Instrument& instrument);

/// Makes a field type into a setting, and the arrow keys step it if it is a number.
void bind(ValueField& field, const Setting& setting, model::Instrument& instrument);

/// Moves a setting's number. It never jumps to a click, which could be to full level.
class SettingSlider final : public juce::Slider {
public:
    SettingSlider(const Setting& setting, model::Instrument& instrument);

    void show(const Settings& settings);
    void mouseDoubleClick(const juce::MouseEvent& event) override;

private:
    const Setting& setting_;
    model::Instrument& instrument_;
    model::SliderRange range_;
};

/// A switch, a menu, a slider with a field, a field, or a button for each channel, as the setting calls for.
[[nodiscard]] std::unique_ptr<Row> makeRow(const Setting& setting, model::Instrument& instrument);

} // namespace sinewright::ui
