#include "ui/listen/LessonsView.h"

namespace sinewright::ui {

LessonsView::LessonsView(model::Audition& audition, model::LessonPlayer& player)
    : audition_(audition), player_(player) {
    theme::describe(list_, "Lessons", "Each is a pair of tones, at your own Level");
    list_.onChoice = [this](std::size_t lesson) { player_.choose(lesson); };
    list_.onStep = [this](int rows) {
        const auto last = static_cast<int>(listening::lessons().size()) - 1;
        player_.choose(
            static_cast<std::size_t>(std::clamp(static_cast<int>(player_.lesson()) + rows, 0, last)));
    };
    for (auto* part : std::initializer_list<Component*>{&list_, &text_, &note_})
        addAndMakeVisible(part);
    for (std::size_t side = 0; side < sides_.size(); ++side) {
        addButton(sides_[side].button, side == 0 ? "Lesson A" : "Lesson B",
                  side == 0 ? "Plays the first tone (A)" : "Plays the second tone (B)",
                  [this, side] { player_.play(side); });
        sides_[side].button.setToggleable(true);
        addAndMakeVisible(sides_[side].figures);
    }
    addButton(own_, "My tone", "Plays your own settings again", [this] { audition_.end(); });
}

void LessonsView::show() {
    std::vector<ChoiceList::Line> lines;
    for (const listening::Lesson& lesson : listening::lessons())
        lines.push_back({{std::string(lesson.title)}});
    const std::optional<std::size_t> playing = player_.side();
    list_.show(std::move(lines), player_.lesson(), playing.has_value());
    const listening::Lesson& lesson = listening::lessons()[player_.lesson()];
    text_.show(lesson.text);
    for (std::size_t side = 0; side < sides_.size(); ++side) {
        juce::TextButton& button = sides_[side].button;
        button.setButtonText(
            theme::toJuce(fmt::format("{}:  {}", side == 0 ? "A" : "B", lesson.sides[side])));
        button.setToggleState(playing == side, juce::dontSendNotification);
        const listening::Rating* rating = player_.rating(side);
        sides_[side].figures.show(rating == nullptr
                                      ? ""
                                      : fmt::format("{} at {:.5g} Hz\nSFDR {} dB  ·  audibility {} dB",
                                                    rating->tone.label(), rating->tone.hertz(),
                                                    model::formatFixed(rating->sfdrDb, 1),
                                                    marginOf(*rating, audition_.splDb)),
                                  theme::quiet);
    }
    own_.setEnabled(playing.has_value());
    const std::string trouble = player_.fault().empty() ? audition_.silence() : player_.fault();
    if (!trouble.empty())
        note_.show(trouble, theme::caution);
    else
        note_.show(playing ? fmt::format("Audibility is predicted, for {:g} dB SPL.", audition_.splDb)
                           : "Your own settings are playing.",
                   theme::quiet);
}

void LessonsView::layOut(juce::Rectangle<int> side, juce::Rectangle<int> main) {
    auto foot = side.removeFromBottom(theme::controlHeight);
    own_.setBounds(foot.removeFromRight(78));
    note_.setBounds(foot.withTrimmedRight(8));
    const auto count = static_cast<int>(listening::lessons().size());
    constexpr int textHeight = 112;
    const int listHeight = count * std::clamp((side.getHeight() - textHeight) / count, 22, 32);
    list_.setBounds(side.removeFromTop(listHeight).expanded(6, 0).withTrimmedRight(-6));
    text_.setBounds(side.withTrimmedTop(12).withTrimmedLeft(2));

    const int width = (main.getWidth() - theme::gap) / 2;
    main = main.withSizeKeepingCentre(main.getWidth(), 76);
    for (Side& one : sides_) {
        auto area = &one == sides_.data() ? main.removeFromLeft(width) : main.removeFromRight(width);
        one.button.setBounds(area.removeFromTop(36));
        one.figures.setBounds(area.withTrimmedTop(4));
    }
}

bool LessonsView::press(const juce::KeyPress& key) {
    if (isTyped(key, 'a') || key == juce::KeyPress::leftKey)
        player_.play(0);
    else if (isTyped(key, 'b') || key == juce::KeyPress::rightKey)
        player_.play(1);
    else
        return list_.keyPressed(key);
    return true;
}

} // namespace sinewright::ui
