#include "HostParameter.h"

#include "model/HostValue.h"
#include "ui/Theme.h"

namespace sinewright::plugin {
namespace {

/// Audio Units list parameters by this and then by id, so one that a later release adds needs a higher
/// number.
int versionHintOf(std::size_t index) {
    return index < model::originalParameters ? 1 : static_cast<int>(2 + index - model::originalParameters);
}

juce::NormalisableRange<float> rangeOf(const Setting& setting) {
    return {
        static_cast<float>(model::hostRange(setting).least),
        static_cast<float>(model::hostRange(setting).most),
        [&setting](float, float, float value) { return static_cast<float>(model::fromHost(setting, value)); },
        [&setting](float, float, float number) { return model::toHost(setting, number); }};
}

} // namespace

HostParameter::HostParameter(model::SharedSettings& shared, std::size_t index)
    : RangedAudioParameter({ui::theme::toJuce(model::hostSettings()[index]->id), versionHintOf(index)},
                           ui::theme::toJuce(model::hostSettings()[index]->label),
                           juce::AudioProcessorParameterWithIDAttributes().withLabel(
                               model::hostSettings()[index]->value.unit)),
      shared_(shared), index_(index), setting_(*model::hostSettings()[index]), range_(rangeOf(setting_)) {}

float HostParameter::getDefaultValue() const {
    return model::toHost(setting_, model::hostDefault(setting_));
}

int HostParameter::getNumSteps() const {
    return isDiscrete() ? juce::roundToInt(range_.getRange().getLength()) + 1
                        : juce::AudioProcessor::getDefaultNumParameterSteps();
}

juce::String HostParameter::getText(float value, int mostLetters) const {
    const juce::String text = ui::theme::toJuce(model::hostText(setting_, model::fromHost(setting_, value)));
    return mostLetters > 0 ? text.substring(0, mostLetters) : text;
}

float HostParameter::getValueForText(const juce::String& text) const {
    const std::optional<double> number = model::hostNumber(setting_, text.toStdString());
    return number ? model::toHost(setting_, *number) : getValue();
}

void HostParameter::announce() {
    const bool wasHeld = held_;
    setGesture(true);
    sendValueChangedMessageToListeners(getValue());
    setGesture(wasHeld);
}

void HostParameter::setGesture(bool held) {
    if (std::exchange(held_, held) == held)
        return;
    if (held)
        beginChangeGesture();
    else
        endChangeGesture();
}

} // namespace sinewright::plugin
