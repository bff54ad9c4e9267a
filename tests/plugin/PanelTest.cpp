#include "plugin/Window.h"

namespace sinewright::ui {

using namespace model;

TEST_CASE_METHOD(Window, "Every saved setting has a control, and every control a name and a tooltip",
                 "[plugin]") {
    for (const Setting& setting : settingTable()) {
        CAPTURE(setting.id);
        CHECK((!setting.isSaved() || ToneStrip::holds(setting) || named<Row>(setting.label) != nullptr));
    }
    for (auto* part : parts()) {
        auto* tipped = dynamic_cast<juce::TooltipClient*>(part);
        if (!part->getWantsKeyboardFocus())
            continue;
        CAPTURE(part->getTitle().toStdString(), typeid(*part).name());
        CHECK((part->getTitle().isNotEmpty() && part->getHelpText().isNotEmpty()));
        CHECK((tipped == nullptr || tipped->getTooltip().isNotEmpty()));
    }
}

TEST_CASE_METHOD(Window, "A typed frequency shows with its tuning word, and a bad one with the reason",
                 "[plugin]") {
    CHECK(said("Tuning word") == "383154246697675479");
    type("Frequency", "996.826171875");
    CHECK(said("Tuning word") == std::to_string((std::uint64_t{1361} << 48U) + 1));
    type("Frequency", "1.5k");
    CHECK(said("Produced") == "1500.00000000000 Hz");
    CHECK(named<ValueField>("Frequency")->getText() == "1500");

    type("Frequency", "30k");
    CHECK_THAT(panel.statusBar().getDescription().toStdString(), mentions("Nyquist"));
    CHECK(bench.text("frequency") == "1500");
    named<ValueField>("Frequency")->keyPressed(juce::KeyPress(juce::KeyPress::escapeKey));
    CHECK(named<ValueField>("Frequency")->getText() == "1500");
}

TEST_CASE_METHOD(Window, "A refusal, a problem and a notice name controls, not flags", "[plugin]") {
    const auto status = [&] {
        panel.refresh();
        return panel.statusBar().getDescription().toStdString();
    };
    type("Level", "1Vrms");
    CHECK_THAT(status(), mentions("Level was not changed: Level is a voltage, which needs Full scale:"));
    bench.set("signal white, error-only on");
    CHECK_THAT(status(), mentions("Silent, because Error only needs a signal that is made of sines"));
    bench.set("signal sine, error-only off, table-bits 8");
    CHECK_THAT(status(), mentions("Note: Table bits has no meaning for minimax."));
}

TEST_CASE_METHOD(Window, "Controls follow the host, move the settings and reset", "[plugin]") {
    bench.automate("level", -33);
    panel.refresh();
    CHECK(named<ValueField>("Level")->getText() == "-33");

    named<juce::Slider>("Phase bits")->setValue(12, juce::sendNotificationSync);
    CHECK(bench.text("phase-bits") == "12");
    named<Row>("Phase bits")->onReset();
    CHECK(bench.text("phase-bits") == "all");

    named<juce::Button>("Invert channel 1")->onClick();
    CHECK(bench.text("invert") == "1");
    CHECK(panel.keyPressed(juce::KeyPress(juce::KeyPress::escapeKey)));
    CHECK(bench.text("output") == "off");
}

TEST_CASE_METHOD(Window, "Every signal can be chosen and adjusted", "[plugin]") {
    const std::map<std::string_view, std::vector<std::pair<const char*, const char*>>> adjustments{
        {"tones", {{"Tones", "440 1k:-6"}}},
        {"multitone", {{"Tone count", "5"}, {"From", "100"}, {"To", "9k"}}},
        {"sweep", {{"To", "8k"}, {"Sweep time", "2"}}},
        {"jtest", {{"Level", "-3"}}},
        {"burst", {{"Cycles on", "3"}, {"Cycles off", "4"}, {"Level", "-20"}}}};
    for (int index = 0; index < std::ssize(signalNames); ++index) {
        const std::string_view signal = signalNames[index];
        CAPTURE(signal);
        named<juce::ComboBox>("Signal")->setSelectedItemIndex(index, juce::sendNotificationSync);
        panel.refresh();
        if (const auto found = adjustments.find(signal); found != adjustments.end()) {
            for (const auto& [label, text] : found->second) {
                CHECK(named<ValueField>(label)->getParentComponent()->isVisible());
                type(label, text);
            }
        }
        CHECK(bench.text("signal") == signal);
        CHECK(panel.statusBar().getDescription().toStdString().empty());
        bench.play(1000);
        CHECK((peakOf(bench.play(2000)) > 0) == (signal != "silence"));
    }
    CHECK(bench.text("burst-off") == "4");
}

TEST_CASE_METHOD(Window, "The meters and the cursor read what is played", "[plugin]") {
    bench.set("harmonic 2:-60 3:-60");
    REQUIRE(eventually([&] {
        bench.play(1024);
        return said("THD") == "−57.0 dB";
    }));
    CHECK(said("Level") == "−20.02 dBFS"); // The amplitudes, 1.002 times the tone's, add up to -20.
    CHECK(said("SFDR") == "60.0 dB");
    CHECK(said("SINAD") == "57.0 dB");
    CHECK(said("Measured") == "997.000 Hz");

    auto& spectrum = *named<SpectrumView>("Spectrum");
    spectrum.keyPressed(juce::KeyPress(juce::KeyPress::upKey));
    spectrum.keyPressed(juce::KeyPress(juce::KeyPress::upKey));
    CHECK(spectrum.readOut().toStdString() == "H2    1994.0 Hz    −80.0 dBFS    −60.0 dBc");

    bench.set("harmonic none, frequency 12001");
    CHECK(eventually([&] {
        bench.play(1024);
        return said("Measured") == "12001.00 Hz";
    }));
}

TEST_CASE_METHOD(Window, "At any size, no part is squeezed away, leaves its parent or covers another",
                 "[plugin]") {
    const auto [width, height] = GENERATE(table<int, int>({{ViewState::leastWidth, ViewState::leastHeight},
                                                           {ViewState().width, ViewState().height},
                                                           {ViewState::mostWidth, ViewState::leastHeight}}));
    frame.setSize(width, height);
    CHECK(bench.instrument.view().width == width);
    const auto isOurs = [](juce::Component* part) {
        return part->isVisible() && part->getTitle().isNotEmpty();
    };
    for (auto* part : parts()) {
        if (!isOurs(part) || !part->getParentComponent()->isVisible())
            continue;
        CAPTURE(part->getTitle().toStdString(), width);
        CHECK((part->getWidth() >= 20 && part->getHeight() >= 16));
        CHECK(part->getParentComponent()->getLocalBounds().contains(part->getBounds()));
        for (auto* sibling : part->getParentComponent()->getChildren())
            CHECK(
                (sibling == part || !isOurs(sibling) || !sibling->getBounds().intersects(part->getBounds())));
    }
}

} // namespace sinewright::ui
