#include "HostParameter.h"

#include "model/HostValue.h"
#include "ui/Theme.h"

namespace sinewright {
namespace {

/// Audio Units list parameters by this and then by id, so one that a later release adds needs a higher
/// number.
constexpr int versionHint = 1;

juce::NormalisableRange<float> rangeOf(const Setting& setting) {
    return {static_cast<float>(hostRange(setting).least), static_cast<float>(hostRange(setting).most),
            [&setting](float, float, float value) { return static_cast<float>(fromHost(setting, value)); },
            [&setting](float, float, float number) { return toHost(setting, number); }};
}

} // namespace

HostParameter::HostParameter(SharedSettings& shared, std::size_t index)
    : RangedAudioParameter(
          {theme::toJuce(hostSettings()[index]->id), versionHint},
          theme::toJuce(hostSettings()[index]->label),
          juce::AudioProcessorParameterWithIDAttributes().withLabel(hostSettings()[index]->value.unit)),
      shared_(shared), index_(index), setting_(*hostSettings()[index]), range_(rangeOf(setting_)) {}

float HostParameter::getDefaultValue() const {
    return toHost(setting_, setting_.value.get(instrumentDefaults()));
}

int HostParameter::getNumSteps() const {
    return isDiscrete() ? juce::roundToInt(range_.getRange().getLength()) + 1
                        : juce::AudioProcessor::getDefaultNumParameterSteps();
}

juce::String HostParameter::getText(float value, int mostLetters) const {
    const auto scratch = std::make_unique<Settings>();
    setting_.value.set(*scratch, fromHost(setting_, value));
    const juce::String text = theme::toJuce(setting_.value.text(*scratch));
    return mostLetters > 0 ? text.substring(0, mostLetters) : text;
}

float HostParameter::getValueForText(const juce::String& text) const {
    try {
        const auto scratch = std::make_unique<Settings>();
        setting_.parse(*scratch, text.toStdString());
        // Only the window knows the full scale that would make sense of a voltage.
        return scratch->level.isVoltage() ? getValue() : toHost(setting_, setting_.value.get(*scratch));
    } catch (const InputError&) {
        return getValue();
    }
}

void HostParameter::announce() {
    const bool wasHeld = held_;
    hold(true);
    sendValueChangedMessageToListeners(getValue());
    hold(wasHeld);
}

void HostParameter::hold(bool held) {
    if (std::exchange(held_, held) == held)
        return;
    if (held)
        beginChangeGesture();
    else
        endChangeGesture();
}

} // namespace sinewright
