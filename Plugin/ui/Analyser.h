#pragma once

#include "model/Monitor.h"
#include "ui/ReadingView.h"

namespace sinewright::ui {

/// The live meters: the monitor's newest reading, under the choice of what it looks at.
class Analyser final : public juce::Component {
public:
    explicit Analyser(model::Instrument& instrument);

    /// Hears each new reading, also while it is held or out of sight.
    std::function<void(const model::Reading&)> onReading;

    /// Follows the instrument, and shows any new reading. While `blind` there are none.
    void show(const model::Setup& setup, bool blind);
    void switchSource();
    void switchHold();

    void resized() override;

private:
    void setSource(bool input);
    void showTools(const model::Setup& setup);

    model::Instrument& instrument_;
    model::Monitor monitor_{instrument_};
    std::shared_ptr<const model::Reading> newest_ = monitor_.latest(), shown_;

    ReadingView view_{instrument_};
    juce::Component tools_;
    SegmentedControl source_;
    juce::ComboBox channel_;
    int shownChannel_ = 0;
    juce::TextButton count_, hold_{"Hold"};
};

} // namespace sinewright::ui
