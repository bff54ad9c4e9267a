#pragma once

#include "model/listen/Explorer.h"
#include "ui/Controls.h"
#include "ui/Paragraph.h"
#include "ui/listen/BlendSlider.h"
#include "ui/listen/ChoiceList.h"
#include "ui/listen/ListenView.h"

namespace sinewright::ui {

/// The algorithms by how audible they are, and the chosen one's error.
class AlgorithmsView final : public ListenView {
public:
    AlgorithmsView(model::Audition& audition, model::Explorer& explorer);

    void show() override;
    void layOut(juce::Rectangle<int> side, juce::Rectangle<int> main) override;
    bool press(const juce::KeyPress& key) override;

private:
    void showList();
    void showChoice();

    model::Audition& audition_;
    model::Explorer& explorer_;
    ChoiceList list_{{{"Algorithm"}, {"Audible", 58}, {"SFDR", 54}, {"Bytes", 54}, {"Mults", 46}}};
    Paragraph option_{"Option", theme::bodyText, juce::Justification::centredLeft};
    juce::TextButton coarser_, finer_, threshold_, keep_, own_;
    Paragraph splLabel_{"Prediction", theme::smallText, juce::Justification::centredLeft};
    ValueField spl_;
    Paragraph splUnit_{"Unit", theme::smallText, juce::Justification::centredLeft};
    Paragraph figures_{"Figures", theme::bodyText, juce::Justification::centredLeft};
    BlendSlider blend_;
    Paragraph note_{"What is heard", 14.5F, juce::Justification::centredLeft};
};

} // namespace sinewright::ui
