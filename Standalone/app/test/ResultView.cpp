#include "app/test/ResultView.h"

#include "app/JuceFile.h"
#include "files/AtomicFile.h"
#include "model/Wording.h"
#include "text/Text.h"

#include <fmt/ranges.h>

namespace sinewright::app {

namespace theme = ui::theme;

ResultView::ResultView(model::Instrument& instrument, const model::Labels& labels)
    : instrument_(instrument), labels_(labels) {
    tabs_.add("Charts", "The curves and spectra, as they come");
    tabs_.add("Figures", "The numbers, with their conditions and warnings");
    tabs_.onChoice = [this](int tab) { choose(tab == 1); };
    theme::describe(play_, "Play", "Load the tone with these harmonics into Tone");
    play_.onClick = [this] { onPlay(*outcome_); };
    theme::describe(report_, "Open report", "Show the report in a browser (Ctrl+Shift+R)");
    report_.onClick = [this] { openReport(); };
    theme::describe(save_, "Save", "Write the numbers or the report; the name's ending picks which (Ctrl+S)");
    save_.setButtonText(theme::toJuce("Save…"));
    save_.onClick = [this] { askToSave(); };
    for (auto* part :
         std::initializer_list<Component*>{&tabs_, &progress_, &play_, &report_, &save_, &charts_, &figures_})
        addChildComponent(part);
    addAndMakeVisible(message_);
}

void ResultView::show(const std::shared_ptr<const Outcome>& outcome) {
    outcome_ = outcome;
    const Outcome none;
    const Outcome& now = outcome ? *outcome : none;
    charts_.show(now.charts);
    figures_.show(now.summary, labels_);
    tabs_.setVisible(!now.charts.empty());
    report_.setVisible(!now.report.empty());
    save_.setVisible(!now.files.empty());
    play_.setVisible(now.playsAtDbfs.has_value());
    play_.setButtonText(
        theme::toJuce(fmt::format("Play at {} dBFS", model::formatFixed(now.playsAtDbfs.value_or(0), 1))));
    // What a suite is run for is its table; what a curve is run for is the curve.
    choose(outcome && (showsFigures_ || now.source == "suite" || now.source == "render"));
    resized();
    repaint();
}

void ResultView::choose(bool figures) {
    showsFigures_ = figures;
    tabs_.showChoice(figures ? 1 : 0);
    charts_.setVisible(outcome_ && !figures);
    figures_.setVisible(outcome_ && figures);
}

void ResultView::showProgress(std::string_view stage, double done) {
    progress_.show(stage, done);
    if (progress_.isVisible() == stage.empty()) {
        progress_.setVisible(!stage.empty());
        resized();
        repaint();
    }
}

void ResultView::say(const Phrase& words, bool isFault) {
    message_.show(words.empty() ? "" : model::capitalised(model::labelled(words, labels_)) + ".",
                  isFault ? theme::fault : theme::text);
    repaint();
}

void ResultView::openReport() {
    if (!outcome_ || outcome_->report.empty())
        return;
    const std::string path = platform::textOf(outcome_->report);
    const juce::File file(theme::toJuce(path));
    if (!file.existsAsFile()) {
        instrument_.postStatus(
            {"The report has been moved or deleted. Save it again, with the ending .html.", true});
        return;
    }
    // A desktop with no browser says nothing, so the foot always tells where the file is.
    static_cast<void>(juce::URL(file).launchInDefaultBrowser());
    instrument_.postStatus({fmt::format("The report is {}", printable(path))});
}

bool ResultView::askToSave() {
    if (!outcome_ || outcome_->files.empty())
        return false;
    std::vector<std::string> patterns;
    for (const auto& [ending, bytes] : outcome_->files)
        patterns.push_back("*" + ending);
    dialog_.askToSave("Save the result", outcome_->source + (outcome_->playsAtDbfs ? ".conf" : ".csv"),
                      fmt::to_string(fmt::join(patterns, ";")),
                      [this, outcome = outcome_](const juce::File& file) { save(*outcome, file); });
    return true;
}

void ResultView::save(const Outcome& outcome, const juce::File& file) {
    try {
        const auto form = outcome.files.find(lowered(file.getFileExtension().toStdString()));
        if (form == outcome.files.end()) {
            std::string endings;
            for (const auto& [ending, bytes] : outcome.files)
                endings += (endings.empty() ? "" : ", ") + ending;
            throw InputError("the name must end in one of " + endings);
        }
        files::writeFile(pathOf(file), form->second, files::Existing::replace);
        instrument_.postStatus({fmt::format("Saved {}.", quoted(file.getFileName().toStdString()))});
    } catch (const std::runtime_error& error) {
        instrument_.postStatus({"Not saved: " + model::labelled(error), true});
    }
}

void ResultView::paint(juce::Graphics& g) {
    theme::drawCard(g, getLocalBounds());
    if (outcome_ || progress_.isVisible() || message_.getDescription().isNotEmpty())
        return;
    g.setColour(theme::quiet);
    g.setFont(theme::font(theme::bodyText));
    g.drawFittedText("Connect the output to the input through the device under test, and press Run.\n\n"
                     "Each run's report and numbers are kept in Documents, under Sinewright.",
                     getLocalBounds().reduced(theme::padding), juce::Justification::centred, 4, 1.0F);
}

void ResultView::resized() {
    auto area = getLocalBounds().reduced(theme::padding, 12);
    if (tabs_.isVisible() || progress_.isVisible() || save_.isVisible()) {
        auto bar = area.removeFromTop(theme::controlHeight);
        area.removeFromTop(theme::gap);
        tabs_.setBounds(bar.removeFromLeft(150));
        progress_.setBounds(tabs_.isVisible() ? bar.withTrimmedLeft(2 * theme::gap)
                                              : bar.withLeft(area.getX()));
        save_.setBounds(bar.removeFromRight(74));
        report_.setBounds(bar.removeFromRight(118).withTrimmedRight(6));
        play_.setBounds(bar.removeFromRight(158).withTrimmedRight(6));
    }
    message_.setBounds(
        area.removeFromTop(std::min(message_.heightFor(area.getWidth()), area.getHeight() / 2)));
    area.removeFromTop(message_.getHeight() > 0 ? theme::gap : 0);
    charts_.setBounds(area.withRight(getWidth() - 2));
    figures_.setBounds(area.withRight(getWidth() - 2));
}

} // namespace sinewright::app
