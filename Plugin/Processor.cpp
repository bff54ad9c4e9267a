#include "Processor.h"

#include "Editor.h"
#include "model/HostValue.h"

namespace sinewright::plugin {

Processor::Processor()
    : AudioProcessor(BusesProperties()
                         .withInput("Input", juce::AudioChannelSet::stereo())
                         .withOutput("Output", juce::AudioChannelSet::stereo())) {
    for (std::size_t index = 0; index < model::hostSettings().size(); ++index) {
        if (index == model::originalParameters && wrapperType == wrapperType_VST3) {
            // JUCE's hash of this id is 'byps', the id of the bypass that it would have added.
            auto bypass = std::make_unique<juce::AudioParameterBool>(juce::ParameterID("bypass-fijrdqp", 1),
                                                                     "Bypass", false);
            bypass_ = bypass.get();
            addParameter(bypass.release());
        }
        auto parameter = std::make_unique<HostParameter>(instrument_->shared(), index);
        parameters_.push_back(parameter.get());
        addParameter(parameter.release());
    }
    startTimer(model::SharedSettings::catchUpPeriod.count());
}

Processor::~Processor() {
    stopTimer();
}

bool Processor::isBusesLayoutSupported(const BusesLayout& layout) const {
    const int inputs = layout.getMainInputChannels();
    const int outputs = layout.getMainOutputChannels();
    return outputs >= 1 && outputs <= static_cast<int>(model::IoConfig::mostChannels) &&
           (inputs == outputs || inputs == 0);
}

void Processor::prepareToPlay(double rate, int /*mostFrames*/) {
    instrument_->prepare({.rate = static_cast<std::uint32_t>(std::max(juce::roundToInt(rate), 1)),
                          .channels = static_cast<std::uint32_t>(getTotalNumOutputChannels()),
                          .inputs = static_cast<std::uint32_t>(getTotalNumInputChannels()),
                          .format = isUsingDoublePrecision() ? SampleFormat::f64 : SampleFormat::f32});
}

template <class Sample>
void Processor::process(juce::AudioBuffer<Sample>& buffer, bool bypassed) noexcept {
    if (const auto* head = getPlayHead()) {
        if (const auto position = head->getPosition(); position && !position->getIsPlaying())
            transport_.locate(std::nullopt);
        else if (position && position->getTimeInSamples())
            transport_.locate(*position->getTimeInSamples());
    }
    const auto frames = static_cast<std::size_t>(buffer.getNumSamples());
    const model::BlockContext context{transport_.take(frames), isNonRealtime(),
                                      bypassed || (bypass_ != nullptr && bypass_->get())};
    const auto inputs = std::min(getTotalNumInputChannels(), buffer.getNumChannels());
    instrument_->player().process<Sample>(
        {buffer.getArrayOfReadPointers(), static_cast<std::size_t>(inputs)},
        {buffer.getArrayOfWritePointers(), static_cast<std::size_t>(buffer.getNumChannels())}, frames,
        context);
}

void Processor::processBlock(juce::AudioBuffer<float>& buffer, juce::MidiBuffer& /*midi*/) {
    process(buffer, false);
}

void Processor::processBlock(juce::AudioBuffer<double>& buffer, juce::MidiBuffer& /*midi*/) {
    process(buffer, false);
}

void Processor::processBlockBypassed(juce::AudioBuffer<float>& buffer, juce::MidiBuffer& /*midi*/) {
    process(buffer, true);
}

void Processor::processBlockBypassed(juce::AudioBuffer<double>& buffer, juce::MidiBuffer& /*midi*/) {
    process(buffer, true);
}

void Processor::getStateInformation(juce::MemoryBlock& bytes) {
    const std::string text = model::formatState(*instrument_->state());
    bytes.replaceAll(text.data(), text.size());
}

void Processor::setStateInformation(const void* bytes, int size) {
    if (bytes == nullptr || size <= 0)
        return;
    for (const std::size_t altered :
         instrument_->restoreSaved({static_cast<const char*>(bytes), static_cast<std::size_t>(size)}))
        parameters_[altered]->sendValueChangedMessageToListeners(parameters_[altered]->getValue());
}

juce::AudioProcessorEditor* Processor::createEditor() {
    return new Editor(*this, *instrument_);
}

} // namespace sinewright::plugin

juce::AudioProcessor* JUCE_CALLTYPE createPluginFilter() {
    return new sinewright::plugin::Processor();
}
