#include "ui/Analyser.h"

#include "ui/Theme.h"

#include <fmt/format.h>

namespace sinewright::ui {
namespace {

/// Why there is nothing to plot.
std::string placeholder(const model::Setup& setup, const model::Reading& reading) {
    if (reading.input && setup.io.inputs == 0)
        return "No input is connected.";
    if (!reading.input && !setup.settings.output)
        return "Output is off. Switch it on to see what it makes.";
    if (!reading.input && !setup.plan.problem.empty())
        return model::capitalised(model::labelled(setup.plan.problem.phrase()));
    if (reading.samples == 0)
        return "Waiting for samples…";
    return reading.warnings.empty() ? "This channel is digital silence." : "";
}

} // namespace

Analyser::Analyser(model::Instrument& instrument) : instrument_(instrument) {
    source_.add("Output", "Look at what Sinewright sends (Ctrl+I)").setTitle("Look at the output");
    source_.add("Input", "Look at what comes in, such as a loopback through a converter (Ctrl+I)")
        .setTitle("Look at the input");
    theme::describe(channel_, "Channel", "The channel to look at");
    theme::describe(count_, "Reset the average",
                    "How many records are in the average; a click starts it afresh");
    theme::describe(hold_, "Hold", "Keeps this reading on show, whatever happens to the signal (Ctrl+H)");
    hold_.setToggleable(true);
    hold_.setColour(juce::TextButton::buttonOnColourId, theme::caution);
    source_.onChoice = [this](int choice) { setSource(choice == 1); };
    channel_.onChange = [this] {
        model::MeterSettings meters = instrument_.meters();
        if (meters.crossWith == channel_.getSelectedId()) // The two change places.
            meters.crossWith = meters.channel;
        meters.channel = std::max(channel_.getSelectedId(), 1);
        instrument_.setMeters(meters);
        hold_.setToggleState(false, juce::dontSendNotification);
    };
    count_.onClick = [this] { monitor_.resetAverage(); };
    hold_.onClick = [this] { switchHold(); };
    for (auto* part : std::initializer_list<Component*>{&source_, &channel_, &count_, &hold_})
        tools_.addAndMakeVisible(part);
    view_.setTools(tools_);
    addAndMakeVisible(view_);
}

/// A reading that is held would stand under the wrong name.
void Analyser::setSource(bool input) {
    model::ViewState view = instrument_.view();
    if (std::exchange(view.input, input) != input)
        hold_.setToggleState(false, juce::dontSendNotification);
    instrument_.setView(view);
}

void Analyser::switchSource() {
    setSource(!instrument_.view().input);
}

void Analyser::switchHold() {
    hold_.setToggleState(!hold_.getToggleState(), juce::dontSendNotification);
}

void Analyser::showTools(const model::Setup& setup) {
    const bool input = instrument_.view().input;
    const model::MeterSettings meters = instrument_.meters();
    source_.showChoice(input ? 1 : 0);
    const auto channels = static_cast<int>(
        std::clamp(input ? setup.io.inputs : setup.io.channels, 1U, model::IoConfig::mostChannels));
    if (channel_.getNumItems() != channels) {
        channel_.clear(juce::dontSendNotification);
        for (int number = 1; number <= channels; ++number)
            channel_.addItem("Channel " + juce::String(number), number);
        shownChannel_ = 0;
    }
    if (const int channel = std::min(meters.channel, channels);
        std::exchange(shownChannel_, channel) != channel)
        channel_.setSelectedId(channel, juce::dontSendNotification);
    const std::uint64_t count = shown_ ? shown_->averages : 0;
    count_.setVisible(meters.averages != 1 &&
                      !(shown_ && isSweep(shown_->signal))); // Each turn stands alone.
    const juce::String tally = theme::toJuce(
        meters.averages == 0 ? fmt::format("{}", count) : fmt::format("{} of {}", count, meters.averages));
    const juce::String whole = tally + theme::toJuce("  ·  Reset");
    count_.setButtonText(theme::width(theme::font(15), whole) < count_.getWidth() ? whole : tally);
    view_.showAxis();
}

void Analyser::show(const model::Setup& setup, bool blind) {
    monitor_.setPaused(blind || (!isVisible() && !onReading));
    if (auto latest = monitor_.latest(); latest != newest_) {
        newest_ = std::move(latest);
        if (onReading && !blind)
            onReading(*newest_);
    }
    if (blind)
        hold_.setToggleState(false, juce::dontSendNotification);
    if (!isVisible())
        return;
    if (shown_ != newest_ && (!shown_ || !hold_.getToggleState())) {
        shown_ = newest_;
        view_.show(shown_, shown_->input ? theme::input : theme::accent);
    }
    view_.setPlaceholder(theme::toJuce(blind ? "" : placeholder(setup, *shown_)));
    setEnabled(!blind);
    showTools(setup);
}

void Analyser::resized() {
    view_.setBounds(getLocalBounds());
    auto area = tools_.getLocalBounds();
    source_.setBounds(area.removeFromLeft(140));
    channel_.setBounds(area.removeFromLeft(118).withTrimmedLeft(8));
    hold_.setBounds(area.removeFromRight(56));
    count_.setBounds(area.removeFromRight(140).withTrimmedRight(6).withTrimmedLeft(6));
}

} // namespace sinewright::ui
