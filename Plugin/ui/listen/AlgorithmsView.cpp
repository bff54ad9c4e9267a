#include "ui/listen/AlgorithmsView.h"

#include "ui/SettingControls.h"

namespace sinewright::ui {

AlgorithmsView::AlgorithmsView(model::Audition& audition, model::Explorer& explorer)
    : audition_(audition), explorer_(explorer) {
    theme::describe(list_, "Algorithms by audibility",
                    "Audible is how many dB the error is predicted to lie above the threshold of hearing. A "
                    "click, Up, Down or the wheel plays another, at the same level.");
    list_.onChoice = [this](std::size_t row) { explorer_.choose(row); };
    list_.onStep = [this](int rows) { explorer_.step(rows); };
    blend_.onPosition = [this](double position) { explorer_.setPosition(position); };
    theme::describe(spl_, "Sound level",
                    "How loud the tone is at your ear. It changes only the predictions.");
    spl_.onEntry = [this](const std::string& text) { audition_.splDb = listening::parseSpl(text); };
    reportRefusals(spl_, "Sound level", audition.instrument());
    splLabel_.show("Predicted for a tone at", theme::quiet);
    splUnit_.show("dB SPL", theme::quiet);
    for (auto* part : std::initializer_list<Component*>{&list_, &option_, &splLabel_, &spl_, &splUnit_,
                                                        &figures_, &blend_, &note_})
        addAndMakeVisible(part);
    addButton(coarser_, "Coarser", "Turns the algorithm's option down (minus)",
              [this] { explorer_.turn(-1); });
    addButton(finer_, "Finer", "Turns the algorithm's option up (plus)", [this] { explorer_.turn(1); });
    coarser_.setButtonText(theme::toJuce("−"));
    finer_.setButtonText("+");
    addButton(
        threshold_, "Just audible",
        "Goes to the finest option that is predicted to be heard, or else raises or lowers the error to its "
        "threshold (J)",
        [this] { explorer_.goToThreshold(); });
    addButton(keep_, "Keep", "Makes this your own tone's algorithm. Nothing else here changes your settings.",
              [this] { explorer_.keep(); });
    addButton(own_, "My tone", "Plays your own settings again", [this] { audition_.end(); });
}

void AlgorithmsView::showList() {
    std::vector<ChoiceList::Line> lines;
    for (const listening::Rating& rating : explorer_.ranking()) {
        const Algorithm& algorithm = algorithms()[rating.tone.method.algorithm];
        const Cost cost = algorithm.cost(rating.tone.method.options);
        lines.push_back({{std::string(algorithm.info.id), marginOf(rating, audition_.splDb),
                          model::formatFixed(rating.sfdrDb, 1), std::to_string(cost.memoryBytes),
                          fmt::format("{:.3g}", cost.multiplies)},
                         std::string(algorithm.info.summary),
                         rating.prediction.audibilityDb(audition_.splDb) > 0});
    }
    list_.show(std::move(lines), explorer_.chosenRow(),
               audition_.source() == model::Audition::Source::algorithm);
}

void AlgorithmsView::showChoice() {
    const std::optional<listening::Tone>& tone = explorer_.tone();
    const auto dial = tone ? listening::ownDialOf(tone->method.algorithm) : std::nullopt;
    if (tone && dial)
        option_.show(fmt::format("{} {}", findSetting(nameOf(*dial, listening::dialNames))->label,
                                 listening::valueOf(*dial, *tone)));
    else
        option_.show("No option", theme::quiet);
    coarser_.setEnabled(dial.has_value());
    finer_.setEnabled(dial.has_value());
    for (auto* part : std::initializer_list<Component*>{&threshold_, &blend_})
        part->setEnabled(tone.has_value());
    keep_.setEnabled(tone && tone != audition_.ownTone());

    const listening::Rating* rating = explorer_.rating();
    if (rating == nullptr)
        return figures_.show("");
    const listening::Tone& rated = rating->tone;
    figures_.show(
        fmt::format("{}{}  ·  SFDR {} dB  ·  SINAD {} dB", rated.label(),
                    rated.playedWord() == rated.word ? "" : fmt::format(" at {:.5g} Hz", rated.hertz()),
                    model::formatFixed(rating->sfdrDb, 1), model::formatFixed(rating->sinadDb, 1)));
}

void AlgorithmsView::show() {
    showList();
    showChoice();
    spl_.showValue(fmt::format("{:g}", audition_.splDb));
    blend_.show(explorer_.position());
    own_.setEnabled(audition_.source() != model::Audition::Source::own);
    if (const std::string silence = audition_.silence(); !silence.empty() && explorer_.tone())
        note_.show(silence, theme::caution);
    else
        note_.show(explorer_.note(), !explorer_.tone()       ? theme::caution
                                     : explorer_.isAudible() ? theme::text
                                                             : theme::quiet);
}

void AlgorithmsView::layOut(juce::Rectangle<int> side, juce::Rectangle<int> main) {
    auto row = side.removeFromBottom(theme::controlHeight);
    splLabel_.setBounds(
        row.removeFromLeft(theme::width(theme::font(theme::smallText), splLabel_.getDescription()) + 8));
    spl_.setBounds(row.removeFromLeft(44));
    keep_.setBounds(row.removeFromRight(108));
    splUnit_.setBounds(row.withTrimmedLeft(6));
    row = side.removeFromBottom(theme::controlHeight + 6).withTrimmedBottom(6);
    threshold_.setBounds(row.removeFromRight(108));
    option_.setBounds(row.removeFromLeft(spl_.getX() - row.getX()));
    coarser_.setBounds(row.removeFromLeft(44));
    finer_.setBounds(row.removeFromLeft(48).withTrimmedLeft(4));
    list_.setBounds(side.withTrimmedBottom(8).expanded(6, 0).withTrimmedRight(-6));

    row = main.removeFromTop(std::min(main.getHeight() * 3 / 10, theme::controlHeight));
    own_.setBounds(row.removeFromRight(78));
    figures_.setBounds(row.withTrimmedRight(8));
    note_.setBounds(main.removeFromBottom(main.getHeight() / 3));
    blend_.setBounds(main.withSizeKeepingCentre(main.getWidth(), 36));
}

bool AlgorithmsView::press(const juce::KeyPress& key) {
    if (key == juce::KeyPress::leftKey || key == juce::KeyPress::rightKey)
        blend_.step(key == juce::KeyPress::rightKey ? 1 : -1);
    else if (isTyped(key, '-'))
        explorer_.turn(-1);
    else if (isTyped(key, '+') || isTyped(key, '='))
        explorer_.turn(1);
    else if (isTyped(key, 'j'))
        explorer_.goToThreshold();
    else
        return list_.keyPressed(key);
    return true;
}

} // namespace sinewright::ui
