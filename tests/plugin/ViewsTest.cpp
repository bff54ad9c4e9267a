// The spectrum, the foot of the window, the scale and the file dialog.
#include "plugin/Window.h"

#include "ui/FileBrowser.h"
#include "ui/TrueMinus.h"

namespace sinewright::ui {

using namespace model;

namespace {

using Key = juce::KeyPress;

struct Meters : Window {
    template <class Condition>
    bool plays(Condition until) {
        return eventually([&] {
            bench.play(2048);
            panel.refresh();
            return until();
        });
    }
    bool shows(std::string_view meter, std::string_view text) {
        return plays([&] { return named<ReadOut>(meter) != nullptr && said(meter) == text; });
    }

    [[nodiscard]] juce::MouseEvent pointerAt(juce::Point<float> place, juce::ModifierKeys keys = {}) {
        return {juce::Desktop::getInstance().getMainMouseSource(),
                place,
                keys,
                0,
                0,
                0,
                0,
                0,
                &spectrum,
                &spectrum,
                {},
                place,
                {},
                1,
                false};
    }

    SpectrumView& spectrum = *named<SpectrumView>("Spectrum");
};

} // namespace

TEST_CASE_METHOD(Meters, "The spectrum zooms on the tone by keys and the wheel, and pans by a drag",
                 "[plugin]") {
    REQUIRE(shows("Measured", "997.000 Hz"));
    const double share = spectrum.frequencyAxis().shareOf(997);
    for (int step = 0; step < 3; ++step)
        CHECK(spectrum.keyPressed(Key('+', 0, '+')));
    const plot::Axis zoomed = spectrum.frequencyAxis();
    CHECK(zoomed.high / zoomed.low == Approx(std::pow(2400.0, 1.0 / 8)));
    CHECK(zoomed.shareOf(997) == Approx(share));

    spectrum.mouseDown(pointerAt({300, 50}));
    spectrum.mouseDrag(pointerAt({200, 50}));
    CHECK(spectrum.frequencyAxis().low > zoomed.low);
    const double span = spectrum.levelAxis().high - spectrum.levelAxis().low;
    spectrum.mouseWheelMove(pointerAt({10, 50}), {.deltaY = 0.4F});
    CHECK(spectrum.levelAxis().high - spectrum.levelAxis().low == Approx(span / 2));
    CHECK(spectrum.keyPressed(Key(Key::homeKey)));
    CHECK((spectrum.frequencyAxis().low == 10 && spectrum.frequencyAxis().high == 24000 &&
           !spectrum.isZoomed()));
}

TEST_CASE_METHOD(Meters, "The J-test and the CCIF pair bring their own meters and their own zoom",
                 "[plugin]") {
    bench.set("signal jtest, level -3, format s16");
    REQUIRE(shows("Excess", "0.0 dB"));
    CHECK((spectrum.frequencyAxis().low == 8000 && spectrum.frequencyAxis().high == 16000));
    bench.set("signal ccif");
    REQUIRE(shows("Gain", "0.000 dB"));
    CHECK((spectrum.frequencyAxis().low == Approx(16500) && spectrum.frequencyAxis().high == Approx(22500)));
    bench.set("signal sine");
    REQUIRE(shows("Measured", "997.000 Hz"));
    CHECK((!spectrum.isZoomed() && spectrum.frequencyAxis().logarithmic));
}

TEST_CASE_METHOD(Meters, "Figures lists per cent and the harmonics, and Hold keeps them", "[plugin]") {
    bench.set("harmonic 3:-60");
    REQUIRE(shows("THD", "−60.0 dB"));
    named<juce::Button>("Figures")->onClick();
    const std::string figures = named<SummaryView>("Figures")->getDescription().toStdString();
    CHECK_THAT(figures, mentions("THD+N −60.00 dB 0.1%"));
    CHECK_THAT(figures, mentions("\n3 2991 Hz −60.00 "));
    CHECK_THAT(figures, mentions("\nSNR "));

    int fresh = 0;
    panel.analyser().onReading = [&](const Reading& reading) {
        fresh += reading.tone && reading.tone->sinadDb < 41 ? 1 : 0;
    };
    CHECK(panel.keyPressed(Key('h', juce::ModifierKeys::commandModifier, 0)));
    bench.set("harmonic 3:-40");
    REQUIRE(plays([&] { return fresh > 0; }));
    CHECK(said("THD") == "−60.0 dB");
    named<juce::Button>("Hold")->onClick();
    CHECK(shows("THD", "−40.0 dB"));
}

TEST_CASE_METHOD(Meters, "Every curve of a sweep can be reached in the smallest window", "[plugin]") {
    frame.setSize(ViewState::leastWidth, ViewState::leastHeight);
    bench.set("signal sweep, frequency 50, sweep-time 0.4");
    REQUIRE(shows("Gain", "0.000 dB"));
    const ChartsView& charts = *named<ChartsView>("Charts");
    CHECK(charts.isVisible());
    CHECK_THAT(charts.getDescription().toStdString(), mentions("Time from the peak"));
    CHECK(charts.canScrollVertically());
}

TEST_CASE_METHOD(Meters, "The cursor reads a line against the reference", "[plugin]") {
    std::shared_ptr<Reading> kept;
    panel.analyser().onReading = [&](const Reading& reading) { kept = std::make_shared<Reading>(reading); };
    bench.set("harmonic 3:-66");
    REQUIRE(shows("THD", "−66.0 dB"));
    spectrum.setReference(kept);
    bench.set("harmonic 3:-60");
    REQUIRE(shows("THD", "−60.0 dB"));
    for (int step = 0; step < 10 && !spectrum.readOut().startsWith("H3"); ++step)
        spectrum.keyPressed(Key(Key::upKey));
    CHECK_THAT(spectrum.readOut().toStdString(), mentions("−60.0 dBc    +6.0 dB to reference"));
}

TEST_CASE_METHOD(Window,
                 "The frequency steps by octaves and thirds, and is dragged, but never past half the rate",
                 "[plugin]") {
    named<ValueField>("Frequency")->keyPressed(Key(Key::pageUpKey));
    CHECK(bench.text("frequency") == "1994");
    named<juce::Button>("Third down")->onClick();
    CHECK(bench.text("frequency") == "1600");
    auto& slider = *named<juce::Slider>("Frequency slider");
    slider.setValue(slider.getMaximum(), juce::sendNotificationSync);
    CHECK(bench.text("frequency") == "23800");
    named<juce::Button>("Octave up")->onClick();
    panel.refresh();
    CHECK(bench.text("frequency") == "23800");
    CHECK_THAT(panel.statusBar().getDescription().toStdString(), mentions("Nyquist"));
}

TEST_CASE_METHOD(Window, "An error goes when its cause does, and leaves the stream in view", "[plugin]") {
    frame.setSize(ViewState::leastWidth, ViewState::leastHeight);
    StatusBar& status = panel.statusBar();
    status.setDetail("12 dropouts");
    type("Band", "20k:20");
    CHECK_THAT(status.getDescription().toStdString(), mentions("Band was not changed"));
    named<ValueField>("Band")->keyPressed(Key(Key::escapeKey));
    panel.refresh();
    CHECK(status.getDescription().isEmpty());

    const int height = status.getHeight();
    bool cause = true;
    bench.instrument.postStatus(
        {juce::String::repeatedString("A long complaint. ", 16).toStdString(), true, [&] { return cause; }});
    bench.set("level -30");
    panel.refresh();
    CHECK((status.getDescription().isNotEmpty() && status.getHeight() > height));
    const juce::Label& stream = *named<juce::Label>("Stream");
    CHECK((stream.getText().contains("f64") && stream.getText().endsWith("12 dropouts")));
    CHECK(status.getLocalBounds().contains(stream.getBounds()));
    cause = false;
    panel.refresh();
    CHECK((status.getDescription().isEmpty() && status.getHeight() == height));
}

TEST_CASE("A number that may be wrapped keeps its sign", "[plugin]") {
    CHECK(withTrueMinus("a-1.wav - at -6.02 dBFS, --x").toStdString() == "a-1.wav - at −6.02 dBFS, --x");
}

TEST_CASE_METHOD(Window, "The window scales as a whole, and a small one shows all of it", "[plugin]") {
    frame.onSizeWanted = [&](juce::Rectangle<int> size) { frame.setBounds(size); };
    const auto becomes = [&](int width) {
        return eventually([&] {
            juce::MessageManager::getInstance()->runDispatchLoopUntil(10);
            return frame.getWidth() == width;
        });
    };
    for (int step = 0; step < 8; ++step)
        CHECK(panel.keyPressed(Key('+', juce::ModifierKeys::commandModifier, 0)));
    REQUIRE(becomes(2400));
    CHECK((panel.getWidth() == 1200 && panel.getBoundsInParent() == frame.getLocalBounds()));
    CHECK(parseState(formatState(*bench.instrument.state()))->view == ViewState{.scale = 200});

    frame.setSize(1366, 660);
    CHECK((panel.getHeight() == ViewState::leastHeight && panel.getWidth() > ViewState::leastWidth));
    frame.setSize(2400, 1560);
    for (int step = 0; step < 8; ++step)
        CHECK(panel.keyPressed(Key('-', juce::ModifierKeys::commandModifier, 0)));
    REQUIRE(becomes(900));
    frame.setSystemScale(2);
    CHECK((frame.getWidth() == 1800 && panel.getWidth() == 1200));
}

TEST_CASE_METHOD(Window, "The file dialog takes a name, a folder or a path, and asks before it replaces",
                 "[plugin]") {
    const juce::TemporaryFile temporary;
    const juce::File& folder = temporary.getFile();
    REQUIRE(folder.getChildFile("inner/old.csv").create().wasOk());
    std::vector<juce::File> answers;
    const auto ask = [&](const char* suggested, std::initializer_list<juce::String> entries) {
        FileBrowser browser(panel, "Test", folder, suggested, "*",
                            [&](const juce::File& file) { answers.push_back(file); });
        for (const juce::String& entry : entries) {
            named<juce::TextEditor>("File name")->setText(entry, false);
            browser.keyPressed(Key(Key::returnKey));
        }
        return browser.getDescription().toStdString();
    };
    const juce::File old = folder.getChildFile("inner/old.csv");
    CHECK_THAT(ask("", {"old.csv"}), mentions("no such file"));
    CHECK_THAT(ask("new.csv", {"absent/new.csv"}), mentions("no such folder"));
    CHECK_THAT(ask("new.csv", {"inner", "old.csv"}), mentions("exists"));
    CHECK(answers.empty());
    ask("", {old.getFullPathName()});
    ask("new.csv", {"inner/old.csv", "inner/old.csv"});
    ask("new.csv", {"inner", "..", "new"});
    CHECK(answers == std::vector{old, old, folder.getChildFile("new.csv")});

    const auto save = [&](const juce::File& file) {
        saveFile(file, "text", bench.instrument);
        panel.refresh();
        return panel.statusBar().getDescription().toStdString();
    };
    CHECK(save(old) == "Saved 'old.csv'.");
    CHECK(old.loadFileAsString() == "text");
    CHECK_THAT(save(folder.getChildFile("absent/new.csv")),
               mentions("'new.csv' was not saved: No such file"));
    folder.deleteRecursively();
}

} // namespace sinewright::ui
