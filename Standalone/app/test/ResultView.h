#pragma once

#include "app/test/Outcome.h"
#include "app/work/ProgressLine.h"
#include "model/Instrument.h"
#include "ui/ChartsView.h"
#include "ui/Controls.h"
#include "ui/FileDialog.h"
#include "ui/Paragraph.h"
#include "ui/SummaryView.h"

namespace sinewright::app {

/// A run's charts and figures, and what can be done with them.
class ResultView final : public juce::Component {
public:
    /// `labels` must outlive it.
    ResultView(model::Instrument& instrument, const model::Labels& labels);

    /// The user wants to hear this cancellation.
    std::function<void(const Outcome&)> onPlay;

    /// Null for none.
    void show(const std::shared_ptr<const Outcome>& outcome);
    /// Empty words for a run that is not under way.
    void showProgress(std::string_view stage, double done);
    /// How the run ended, or why it did not start.
    void say(const Phrase& words, bool isFault);

    [[nodiscard]] bool showsFigures() const noexcept { return showsFigures_; }

    void openReport();
    /// False if there is nothing to save.
    bool askToSave();

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    void choose(bool figures);
    void save(const Outcome& outcome, const juce::File& file);

    model::Instrument& instrument_;
    const model::Labels& labels_;
    std::shared_ptr<const Outcome> outcome_;
    bool showsFigures_ = false;

    ui::SegmentedControl tabs_;
    ProgressLine progress_;
    juce::TextButton play_, report_{"Open report"}, save_;
    ui::Paragraph message_{"Outcome", ui::theme::bodyText};
    ui::ChartsView charts_;
    ui::SummaryView figures_;
    ui::FileDialog dialog_{*this};
};

} // namespace sinewright::app
