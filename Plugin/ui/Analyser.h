#pragma once

#include "model/Instrument.h"
#include "model/Monitor.h"
#include "ui/Controls.h"
#include "ui/ErrorView.h"
#include "ui/SpectrumView.h"

namespace sinewright {

/// The measuring half of the window: what to look at, the figures, the spectrum and the error.
class Analyser final : public juce::Component {
public:
    explicit Analyser(Instrument& instrument);

    /// Hears each new reading as it is shown.
    std::function<void(const Reading&)> onReading;

    /// Follows the instrument, and shows any new reading.
    void show(const Setup& setup);
    void switchSource();

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    void changeView(const std::function<void(View&)>& change);
    void showTools(const View& view, int channels);
    void showFigures();
    [[nodiscard]] std::string footnote() const;

    Instrument& instrument_;
    Monitor monitor_;
    std::shared_ptr<const Reading> reading_ = monitor_.latest();

    Segments source_, method_, axis_;
    juce::ComboBox channel_;
    int shownChannel_ = 0;
    ReadOut frequency_, level_, sfdr_, thd_, sinad_, enob_;
    juce::Rectangle<int> noteArea_;
    SpectrumView spectrum_;
    ErrorView error_;
};

} // namespace sinewright
