#pragma once

#include "HostParameter.h"
#include "model/Instrument.h"
#include "model/Transport.h"

namespace sinewright::plugin {

/// The instrument as a plugin. Bypass is the host's own, which JUCE routes to processBlockBypassed().
class Processor final : public juce::AudioProcessor, private model::HostListener, private juce::Timer {
public:
    Processor();
    ~Processor() override;

    [[nodiscard]] model::Instrument& instrument() noexcept { return *instrument_; }

    const juce::String getName() const override { return JucePlugin_Name; }
    bool acceptsMidi() const override { return false; }
    bool producesMidi() const override { return false; }
    /// Endless, so that no host puts it to sleep when its input is silent.
    double getTailLengthSeconds() const override { return std::numeric_limits<double>::infinity(); }
    bool supportsDoublePrecisionProcessing() const override { return true; }
    bool isBusesLayoutSupported(const BusesLayout& layout) const override;
    /// JUCE would list a VST3's bypass last, and Ardour keeps automation by place in that list. So the bypass
    /// is ours while the wrapper lists the parameters, which is before it sets the play head. From then on we
    /// claim none, since only so does the wrapper save it in the state, and read it from earlier ones.
    juce::AudioProcessorParameter* getBypassParameter() const override {
        return getPlayHead() == nullptr ? bypass_ : nullptr;
    }

    void prepareToPlay(double rate, int mostFrames) override;
    void releaseResources() override {}
    void reset() override { instrument_->player().rewind(); }
    void processBlock(juce::AudioBuffer<float>& buffer, juce::MidiBuffer& midi) override;
    void processBlock(juce::AudioBuffer<double>& buffer, juce::MidiBuffer& midi) override;
    void processBlockBypassed(juce::AudioBuffer<float>& buffer, juce::MidiBuffer& midi) override;
    void processBlockBypassed(juce::AudioBuffer<double>& buffer, juce::MidiBuffer& midi) override;

    // Presets are in the window only: hosts send program changes unasked, and some presets are loud.
    int getNumPrograms() override { return 1; }
    int getCurrentProgram() override { return 0; }
    void setCurrentProgram(int /*index*/) override {}
    const juce::String getProgramName(int /*index*/) override { return "Default"; }
    void changeProgramName(int /*index*/, const juce::String& /*name*/) override {}

    void getStateInformation(juce::MemoryBlock& bytes) override;
    /// A state that cannot be read changes nothing, and the window says why.
    void setStateInformation(const void* bytes, int size) override;

    bool hasEditor() const override { return true; }
    juce::AudioProcessorEditor* createEditor() override;

private:
    template <class Sample>
    void process(juce::AudioBuffer<Sample>& buffer, bool bypassed) noexcept;

    void parameterEdited(std::size_t parameter) override { parameters_[parameter]->announce(); }
    void parameterGesture(std::size_t parameter, bool held) override {
        parameters_[parameter]->setGesture(held);
    }
    void stateEdited() override { updateHostDisplay(ChangeDetails().withNonParameterStateChanged(true)); }
    void timerCallback() override { instrument_->shared().catchUp(); }

    std::unique_ptr<model::Instrument> instrument_ =
        std::make_unique<model::Instrument>(static_cast<model::HostListener*>(this));
    std::vector<HostParameter*> parameters_; // The base class owns them, and the bypass.
    juce::AudioParameterBool* bypass_ = nullptr;
    model::Transport transport_;
};

} // namespace sinewright::plugin
