#include "plugin/Watch.h"
#include "plugin/Window.h"

#include "ui/listen/ListenWorkspace.h"

namespace sinewright::ui {
namespace {

/// All that a screen reader is told.
juce::String wordsIn(const juce::Component& parent) {
    juce::String words = parent.getTitle() + parent.getDescription() + parent.getHelpText();
    for (const auto* child : parent.getChildren())
        words += child->isVisible() ? wordsIn(*child) : "";
    return words;
}

struct Listener : Window {
    Listener() {
        panel.openWorkspace(workspace);
        settle();
    }
    void settle() {
        REQUIRE(model::eventually([this] {
            panel.refresh();
            return !workspace.isMeasuring();
        }));
    }
    void click(std::string_view name) {
        named<juce::Button>(name)->onClick();
        settle();
    }
    void press(char key) {
        workspace.keyPressed(juce::KeyPress(key, {}, key));
        settle();
    }
    /// Its SFDR.
    double hear() {
        bench.play(4800);
        return analyze(bench.play(4800), 48000).tone.value_or(ToneFigures{}).sfdrDb;
    }
    std::vector<juce::uint8> picture() {
        const juce::Image image = panel.createComponentSnapshot(panel.getLocalBounds());
        const juce::Image::BitmapData pixels(image, juce::Image::BitmapData::readOnly);
        return {pixels.data, pixels.getLinePointer(pixels.height - 1)};
    }

    ListenWorkspace& workspace = *named<ListenWorkspace>("Listening");
};

} // namespace

TEST_CASE_METHOD(Listener, "The window looks the same whether X is A or B", "[plugin]") {
    named<ChoiceList>("Algorithms by audibility")->onChoice(0);
    click("Blind test");
    std::map<bool, std::pair<std::vector<juce::uint8>, juce::String>> seen;
    // The chance of 60 alike is 2 in 10^18.
    for (int test = 0; test < 60 && seen.size() < 2; ++test) {
        click("Start or stop the test");
        CHECK(panel.isBusy());
        press('x');
        const bool isA = hear() < 40;
        panel.refresh();
        seen[isA] = {picture(), wordsIn(panel)};
        click("Start or stop the test");
    }
    REQUIRE(seen.size() == 2);
    const bool same = seen[false] == seen[true];
    CHECK(same);
}

TEST_CASE_METHOD(Listener, "A blind test runs by keys to its verdict, and Escape silences it", "[plugin]") {
    named<ChoiceList>("Algorithms by audibility")->onChoice(0);
    click("Blind test");
    click("Start or stop the test");
    press('a');
    panel.keyPressed(juce::KeyPress(juce::KeyPress::escapeKey));
    bench.play(4800);
    CHECK(peakOf(bench.play(4800)) == 0);
    bench.set("output on");
    for (int trial = 0; trial < 16; ++trial) {
        press('1'); // Too soon: X has not been played.
        press('x');
        press(hear() < 40 ? '1' : '2');
    }
    CHECK_THAT(named<Paragraph>("Progress")->getDescription().toStdString(), mentions("16 of 16 were right"));
    CHECK_FALSE(panel.isBusy());
    CHECK(hear() > 300);
}

TEST_CASE_METHOD(Listener, "While a lesson plays, the window gives its word length and not the user's",
                 "[plugin]") {
    const auto stream = [&] {
        panel.refresh();
        return named<juce::Label>("Stream")->getText().toStdString();
    };
    bench.set("format s16");
    click("Lessons");
    CHECK_THAT(stream(), mentions("s16  ·  tpdf dither"));
    press('a');
    CHECK(hear() < 70);
    CHECK_THAT(stream(), mentions("f64  ·  no dither"));
    CHECK(said("Tuning word").empty());
    panel.openToneWorkspace();
    CHECK_THAT(stream(), mentions("s16  ·  tpdf dither"));
}

TEST_CASE_METHOD(Listener, "Leaving the workspace ends what it plays, which never blocks the audio thread",
                 "[plugin]") {
    click("Lessons");
    press('a');
    CHECK(hear() < 70);
    click("Algorithms");
    CHECK(hear() > 300);
    named<ChoiceList>("Algorithms by audibility")->onChoice(0);
    settle();
    std::array<double, 9600> samples{};
    const std::size_t before = blockingCallsSoFar();
    bench.instrument.player().process<double>({}, std::array{samples.data()}, samples.size());
    CHECK(blockingCallsSoFar() == before);
    CHECK(hear() < 40);
    panel.openToneWorkspace();
    CHECK(hear() > 300);
    CHECK_FALSE(workspace.isMeasuring());
}

} // namespace sinewright::ui
