#pragma once

#include "model/listen/LessonPlayer.h"
#include "ui/Paragraph.h"
#include "ui/listen/ChoiceList.h"
#include "ui/listen/ListenView.h"

namespace sinewright::ui {

/// The lessons, with what to listen for and a button for each side.
class LessonsView final : public ListenView {
public:
    LessonsView(model::Audition& audition, model::LessonPlayer& player);

    void show() override;
    void layOut(juce::Rectangle<int> side, juce::Rectangle<int> main) override;
    bool press(const juce::KeyPress& key) override;

private:
    struct Side {
        juce::TextButton button;
        Paragraph figures{"Figures", theme::smallText, juce::Justification::centred};
    };

    model::Audition& audition_;
    model::LessonPlayer& player_;
    ChoiceList list_{{{""}}};
    Paragraph text_{"What to listen for", theme::bodyText};
    Paragraph note_{"What is heard", theme::smallText, juce::Justification::centredLeft};
    juce::TextButton own_;
    std::array<Side, 2> sides_;
};

} // namespace sinewright::ui
