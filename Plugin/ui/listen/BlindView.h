#pragma once

#include "model/listen/Explorer.h"
#include "model/listen/TestRunner.h"
#include "ui/Controls.h"
#include "ui/FileDialog.h"
#include "ui/Page.h"
#include "ui/Paragraph.h"
#include "ui/listen/ListenView.h"

namespace sinewright::ui {

/// Sets up a blind test of the chosen algorithm, runs its trials, and shows and saves the result.
class BlindView final : public ListenView {
public:
    BlindView(model::Audition& audition, model::Explorer& explorer, model::TestRunner& runner);

    void show() override;
    void layOut(juce::Rectangle<int> side, juce::Rectangle<int> main) override;
    bool press(const juce::KeyPress& key) override;

private:
    void addTrialButtons();
    void listTests(std::size_t algorithm);
    void showSetup(bool idle);
    void showTrial();
    void showIntroduction();
    [[nodiscard]] std::optional<listening::Dial> dial() const;
    void startOrStop();
    void save();

    model::Audition& audition_;
    model::Explorer& explorer_;
    model::TestRunner& runner_;
    int trials_ = listening::TestRequest{}.trials;
    std::optional<listening::Tone> listed_;

    Page page_;
    ControlRow<juce::ComboBox>& algorithm_ =
        page_.addControl<juce::ComboBox>("Tested", "What is to be told from a pure tone");
    ControlRow<juce::ComboBox>& value_ = page_.addControl<juce::ComboBox>("Option", "What tunes it");
    ControlRow<juce::ComboBox>& kind_ =
        page_.addControl<juce::ComboBox>("Test", "ABX tests one setting. A staircase finds your threshold.");
    ControlRow<ValueField>& trialsRow_ = page_.addControl<ValueField>("Trials", "The length of the test");
    juce::TextButton start_, save_;

    Paragraph heading_{"Progress", 22, juce::Justification::centred};
    Paragraph sides_{"Sides", theme::bodyText, juce::Justification::centredTop};
    std::array<juce::TextButton, 3> plays_;
    std::array<juce::TextButton, 2> answers_;
    Paragraph notes_{"Notes", 14.5F, juce::Justification::centred};
    Paragraph record_{"Conditions", theme::bodyText};
    FileDialog dialog_{*this};
};

} // namespace sinewright::ui
