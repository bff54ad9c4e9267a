#include "model/Bench.h"
#include "support/Catch.h"

#include "analysis/Analysis.h"
#include "model/Presets.h"
#include "model/SliderRange.h"
#include "model/Wording.h"
#include "plot/detail/ErrorPlot.h"

namespace sinewright::model {
namespace {

void load(Bench& bench, std::string_view name) {
    const auto preset = std::ranges::find(presets(), name, &Preset::name);
    REQUIRE(preset != presets().end());
    bench.instrument.load(preset->lines(), "");
}

} // namespace

TEST_CASE("Every preset plays at the usual rates", "[model]") {
    const std::uint32_t rate = GENERATE(44100, 48000, 192000);
    for (const Preset& preset : presets()) {
        CAPTURE(preset.name, rate);
        Bench bench({.rate = rate, .channels = 1});
        load(bench, preset.name);
        bench.set("output on");
        CHECK(bench.instrument.setup()->plan.problem.text().empty());
        CHECK(peakOf(bench.play(9600)) > 1e-5);
    }
}

TEST_CASE("A preset that is louder switches Output off, and none switches it on", "[model]") {
    Bench bench;
    bench.set("mute 2, full-scale 2Vrms");
    load(bench, "AES17 dynamic range");
    CHECK(bench.text("output") == "on");
    load(bench, "Coherent ADC tone");
    CHECK(bench.text("output") == "off");
    CHECK_THAT(bench.instrument.takeStatus()->text, mentions("switched off"));
    CHECK(bench.instrument.setup()->plan.frequencyHz() == 996.826171875);
    load(bench, "AES17 reference");
    CHECK(bench.text("output") == "off");
    CHECK((bench.text("mute") == "2" && bench.text("full-scale") == "2Vrms" &&
           bench.text("coherent") == "off"));
}

TEST_CASE("Loading names the lines that it has no use for, and a bad one changes nothing", "[model]") {
    Bench bench;
    bench.instrument.load(parseSettingsFile("levle = -60\nseconds = 1\nfrequency = 440"), "Loaded.");
    CHECK(bench.instrument.takeStatus()->text ==
          "Loaded. Not used here: " + quoted("levle") + ", " + quoted("seconds") + ".");
    CHECK(bench.instrument.setup()->plan.length == 0);
    CHECK_THROWS_WITH(bench.instrument.load(parseSettingsFile("frequency = 1k\nlevel = 3"), ""),
                      mentions("line 2"));
    CHECK(bench.text("frequency") == "440");
}

TEST_CASE("Typed text that cannot be played is refused with the reason", "[model]") {
    Bench bench;
    CHECK_THROWS_WITH(bench.instrument.type(*findSetting("frequency"), "24k"), mentions("Nyquist"));
    CHECK_THROWS_WITH(bench.instrument.type(*findSetting("frequency"), "1,000"), mentions("ambiguous"));
    CHECK_THROWS_WITH(bench.instrument.type(*findSetting("level"), "1Vrms"), mentions("full-scale"));
    CHECK(bench.instrument.setup()->settings == instrumentDefaults());

    bench.set("full-scale 2Vrms");
    CHECK(otherLevel(*bench.instrument.setup()) == "200.0 mVrms");
    bench.instrument.type(*findSetting("level"), "1Vrms");
    CHECK(otherLevel(*bench.instrument.setup()) == "−6.02 dBFS");
}

TEST_CASE("A and B keep their own signals and share Output", "[model]") {
    Bench bench;
    bench.instrument.switchSides();
    bench.set("frequency 440, output off");
    bench.instrument.switchSides();
    CHECK((bench.text("frequency") == "997" && bench.text("output") == "off" && !bench.instrument.isOnB()));
    bench.instrument.switchSides();
    CHECK(bench.text("frequency") == "440");
    bench.instrument.copyToOtherSide();
    bench.instrument.switchSides();
    CHECK(bench.text("frequency") == "440");
}

TEST_CASE("A step from a word goes to the number next to what it means", "[model]") {
    const auto stepped = [](std::string_view id, const std::string& from, double steps) {
        Settings settings = with(std::string(id) + " " + from);
        step(*findSetting(id), settings, steps);
        return findSetting(id)->value.text(settings);
    };
    CHECK(stepped("phase-bits", "all", -1) == "63");
    CHECK(stepped("phase-bits", "63", 1) == "all");
    CHECK(stepped("amplitude-bits", "off", -1) == "48");
    CHECK(stepped("order", "auto", -1) == "13");
    CHECK(stepped("level", "-20", -0.1) == "-20.1");
    CHECK(stepped("level", "0", 1) == "0");
    CHECK(stepped("frequency", "996.826171875", 1) == "997.826171875");
}

} // namespace sinewright::model
