#pragma once

#include "model/Instrument.h"
#include "ui/Controls.h"
#include "ui/Page.h"

// Controls for a setting, made from its description alone.
namespace sinewright {

/// Makes a field type into a setting, and the arrow keys step it if it is a number.
void bind(Field& field, const Setting& setting, Instrument& instrument);

/// Makes a slider move a setting. It never jumps to a click, which could be to full level.
void bind(juce::Slider& slider, const Setting& setting, Instrument& instrument);

/// A switch, a menu, a slider with a field, a field, or a button for each channel, as the setting calls for.
[[nodiscard]] std::unique_ptr<Row> makeRow(const Setting& setting, Instrument& instrument);

} // namespace sinewright
