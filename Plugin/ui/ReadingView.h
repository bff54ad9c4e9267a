#pragma once

#include "model/Instrument.h"
#include "ui/ChartsView.h"
#include "ui/ErrorView.h"
#include "ui/FileDialog.h"
#include "ui/MeterStrip.h"
#include "ui/SpectrumView.h"
#include "ui/SummaryView.h"

namespace sinewright::ui {

/// One reading on a card of its own: the meters and any warning, and under them the spectrum with the error,
/// the curves or all of the figures. Its menu keeps a reference and saves what is shown.
class ReadingView final : public juce::Component {
public:
    explicit ReadingView(model::Instrument& instrument);

    /// Words its warnings. As it is, it names the live meters' controls.
    SummaryView::Wording wording = model::wordedForMeters;

    void show(std::shared_ptr<const model::Reading> reading, juce::Colour colour);
    /// What to say in place of a trace when there is none.
    void setPlaceholder(const juce::String& words) { spectrum_.setPlaceholder(words); }
    /// Follows the instrument's choice of axis.
    void showAxis() { spectrum_.setLogarithmic(instrument_.view().logarithmic); }

    // The owner keeps these two components.

    /// Puts it in the top row, left of the menu.
    void setTools(juce::Component& tools);
    /// One more to choose beside the spectrum and the figures.
    void addPane(std::string_view name, std::string_view help, juce::Component& pane);
    /// One that is not offered cannot be chosen, and gives way to the spectrum.
    void offerPane(const juce::Component& pane, bool offered);
    void openPane(const juce::Component& pane);

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    void showPane();
    void showMenu();
    void save(std::string_view what, std::string_view name, std::function<std::string()> bytes);
    [[nodiscard]] std::string picture();
    [[nodiscard]] int placeOf(const juce::Component& pane) const;

    model::Instrument& instrument_;
    std::shared_ptr<const model::Reading> reading_ = std::make_shared<model::Reading>();

    juce::Component* tools_ = nullptr;
    juce::TextButton menu_;
    MeterStrip meters_;
    SegmentedControl tabs_;
    juce::Rectangle<int> noteArea_;
    juce::Label warning_;
    SpectrumView spectrum_;
    ErrorView error_;
    ChartsView curves_;
    SummaryView figures_;
    std::vector<juce::Component*> panes_;
    const juce::Component* chosen_ = &spectrum_;
    FileDialog dialog_{*this};
};

} // namespace sinewright::ui
