#include "ui/listen/BlindView.h"

#include "ui/SettingControls.h"

namespace sinewright::ui {
namespace {

using listening::Dial;
using listening::Key;
using Stage = model::TestRunner::Stage;

/// In the menu of tests. The staircases follow, in the order of their dials.
constexpr int abxId = 1;

std::string_view labelOf(Dial dial) {
    return findSetting(nameOf(dial, listening::dialNames))->label;
}

} // namespace

BlindView::BlindView(model::Audition& audition, model::Explorer& explorer, model::TestRunner& runner)
    : audition_(audition), explorer_(explorer), runner_(runner) {
    for (std::size_t at = 0; at < algorithms().size(); ++at)
        addDescribedItem(algorithm_.control, static_cast<int>(at) + 1, algorithms()[at].info.id,
                         algorithms()[at].info.summary);
    algorithm_.control.onChange = [this] {
        if (const std::optional<listening::Tone>& tone = explorer_.tone())
            explorer_.select(tone->by(static_cast<std::size_t>(algorithm_.control.getSelectedId() - 1)));
    };
    value_.control.onChange = [this] {
        const std::optional<listening::Tone>& tone = explorer_.tone();
        if (const auto own = tone ? listening::ownDialOf(tone->method.algorithm) : std::nullopt; tone && own)
            explorer_.select(listening::turned(*tone, *own, value_.control.getSelectedId()));
    };
    trialsRow_.control.onEntry = [this](const std::string& text) { trials_ = listening::parseTrials(text); };
    reportRefusals(trialsRow_.control, "Trials", audition.instrument());
    for (auto* part : std::initializer_list<Component*>{&page_, &heading_, &sides_, &notes_, &record_})
        addAndMakeVisible(part);
    addButton(start_, "Start or stop the test", "A test that is stopped has no score",
              [this] { startOrStop(); });
    addButton(save_, "Save the result", "As text, with its conditions", [this] { save(); });
    addTrialButtons();
}

void BlindView::addTrialButtons() {
    for (const Key key : {Key::a, Key::b, Key::x}) {
        const char letter = "ABX"[static_cast<std::size_t>(key)];
        juce::TextButton& button = plays_[static_cast<std::size_t>(key)];
        addButton(button, fmt::format("Play {}", letter),
                  fmt::format("The key is {}, and S is silence", letter), [this, key] { runner_.play(key); });
        button.setToggleable(true);
    }
    addButton(answers_[0], "X is A", "The key is 1", [this] { runner_.answer(Key::a); });
    addButton(answers_[1], "X is B", "The key is 2", [this] { runner_.answer(Key::b); });
    answers_[0].setButtonText("1:  X is A");
    answers_[1].setButtonText("2:  X is B");
    for (juce::TextButton& answer : answers_) // It is about to be disabled, and would drop the keyboard.
        answer.setMouseClickGrabsKeyboardFocus(false);
}

std::optional<Dial> BlindView::dial() const {
    const int id = kind_.control.getSelectedId();
    return id > abxId ? std::optional(static_cast<Dial>(id - abxId - 1)) : std::nullopt;
}

void BlindView::listTests(std::size_t algorithm) {
    const int before = kind_.control.getSelectedId();
    kind_.control.clear(juce::dontSendNotification);
    kind_.control.addItem("ABX", abxId);
    for (std::size_t at = 0; at < listening::dialNames.size(); ++at)
        if (!listening::ladderOf(static_cast<Dial>(at), algorithm).empty())
            kind_.control.addItem(theme::toJuce("Staircase: " + lowered(labelOf(static_cast<Dial>(at)))),
                                  abxId + 1 + static_cast<int>(at));
    kind_.control.setSelectedId(kind_.control.indexOfItemId(before) < 0 ? abxId : before,
                                juce::dontSendNotification);

    value_.control.clear(juce::dontSendNotification);
    if (const std::optional<Dial> own = listening::ownDialOf(algorithm))
        for (const int value : listening::ladderOf(*own, algorithm))
            value_.control.addItem(theme::toJuce(fmt::format("{} {}", labelOf(*own), value)), value);
}

void BlindView::showSetup(bool idle) {
    const std::optional<listening::Tone>& tone = explorer_.tone();
    const auto own = tone ? listening::ownDialOf(tone->method.algorithm) : std::nullopt;
    // Only a change is shown, lest it undo a choice whose onChange is still on its way.
    if (idle && tone && std::exchange(listed_, tone) != tone) {
        listTests(tone->method.algorithm);
        algorithm_.control.setSelectedId(static_cast<int>(tone->method.algorithm) + 1,
                                         juce::dontSendNotification);
        value_.control.setSelectedId(own ? listening::valueOf(*own, *tone) : 0, juce::dontSendNotification);
    }
    if (idle) {
        value_.setVisible(own && own != dial());
        trialsRow_.setVisible(!dial());
        trialsRow_.control.showValue(std::to_string(trials_));
        kind_.setHint(dial() ? "Two right answers make it finer, and a wrong one coarser."
                             : "The score is shown only at the end.");
        page_.resized();
    }
    page_.setEnabled(idle && tone);
    start_.setEnabled(!idle || tone);
    start_.setButtonText(idle ? "Start" : "Stop, with no score");
}

void BlindView::showTrial() {
    const listening::BlindTest& test = *runner_.test();
    heading_.show(test.progress());
    sides_.show(test.sides() + ". Which of them is X? The keys A, B and X play.", theme::quiet);
    for (std::size_t key = 0; key < plays_.size(); ++key)
        plays_[key].setToggleState(runner_.playing() == static_cast<Key>(key), juce::dontSendNotification);
    for (juce::TextButton& answer : answers_)
        answer.setEnabled(test.hasPlayedX());
    const std::string silence = audition_.silence();
    notes_.show(silence.empty() ? runner_.notes() : silence, theme::caution);
}

void BlindView::showIntroduction() {
    const listening::Rating* rating = explorer_.rating();
    const bool matching = runner_.stage() == Stage::matching;
    heading_.show(matching ? "Matching the two tones…" : "Can you hear it?");
    std::string words =
        "In each trial X is A or B, by the toss of a coin. A is the algorithm, and B is a pure "
        "tone of the same level and pitch. The meters are blank until the end.";
    if (rating != nullptr && !dial())
        words +=
            fmt::format("\n\nThe predicted audibility of {} is {} dB{}.", rating->tone.label(),
                        marginOf(*rating, audition_.splDb),
                        rating->prediction.audibilityDb(audition_.splDb) > 0 ? "" : ", so expect to guess");
    sides_.show(words, theme::quiet);
    const std::string& refusal = runner_.refusal();
    notes_.show(!explorer_.tone() ? audition_.problem()
                : refusal.empty() ? ""
                                  : "Not started. " + refusal,
                theme::caution);
}

void BlindView::show() {
    const Stage stage = runner_.stage();
    const listening::BlindTest* test = runner_.test();
    const bool ended = stage == Stage::idle && test != nullptr;
    showSetup(stage == Stage::idle);
    if (stage == Stage::running) {
        showTrial();
    } else if (ended) {
        heading_.show(test->verdict());
        record_.show(runner_.conditions(), theme::quiet);
    } else {
        showIntroduction();
    }
    for (auto* part : std::initializer_list<Component*>{plays_.data(), &plays_[1], &plays_[2],
                                                        answers_.data(), &answers_[1]})
        part->setVisible(stage == Stage::running);
    sides_.setVisible(!ended);
    notes_.setVisible(!ended);
    record_.setVisible(ended);
    save_.setVisible(ended && test->isDone());
}

void BlindView::startOrStop() {
    const std::optional<listening::Tone>& tone = explorer_.tone();
    if (runner_.stage() != Stage::idle)
        runner_.stop();
    else if (tone)
        runner_.start(*tone, dial(), trials_);
    // Or a Return that is typed after an answer would press the button again.
    if (isShowing())
        getParentComponent()->grabKeyboardFocus();
}

void BlindView::save() {
    dialog_.askToSave("Save the result", "listening-test.txt", "*.txt",
                      [this, text = runner_.record()](const juce::File& file) {
                          saveFile(file, text, audition_.instrument());
                      });
}

void BlindView::layOut(juce::Rectangle<int> side, juce::Rectangle<int> main) {
    side = side.removeFromTop(236); // Four rows, a hint and the button.
    start_.setBounds(side.removeFromBottom(36));
    page_.setBounds(side.withTrimmedRight(-theme::padding).withTrimmedTop(4));

    main = main.withSizeKeepingCentre(std::min(main.getWidth(), 600), std::min(main.getHeight(), 400));
    heading_.setBounds(main.removeFromTop(70));
    auto result = main.withTrimmedTop(6);
    save_.setBounds(result.removeFromBottom(36).withSizeKeepingCentre(200, 36));
    record_.setBounds(result);

    notes_.setBounds(main.removeFromBottom(76));
    sides_.setBounds(main);
    const auto spread = [](std::span<juce::TextButton> buttons, juce::Rectangle<int> row) {
        const int pitch = (row.getWidth() + theme::gap) / static_cast<int>(buttons.size());
        for (juce::TextButton& button : buttons)
            button.setBounds(row.removeFromLeft(pitch).withWidth(pitch - theme::gap));
    };
    spread(answers_, main.removeFromBottom(44));
    spread(plays_, main.withTrimmedBottom(24).removeFromBottom(90));
}

bool BlindView::press(const juce::KeyPress& key) {
    if (runner_.stage() != Stage::running)
        return false;
    if (isTyped(key, 'a') || isTyped(key, 'b') || isTyped(key, 'x'))
        runner_.play(isTyped(key, 'a') ? Key::a : isTyped(key, 'b') ? Key::b : Key::x);
    else if (isTyped(key, '1') || isTyped(key, '2'))
        runner_.answer(isTyped(key, '1') ? Key::a : Key::b);
    else if (isTyped(key, 's'))
        runner_.pause();
    else
        return false;
    return true;
}

} // namespace sinewright::ui
