#include "model/Bench.h"
#include "support/Catch.h"

#include <cmath>

namespace sinewright::model {

TEST_CASE("A host's float32 is read as the shortest decimal that maps to it", "[model]") {
    const Setting& frequency = *findSetting("frequency");
    for (int hertz = 1; hertz <= 100'000; ++hertz)
        if (fromHost(frequency, toHost(frequency, hertz)) != hertz)
            FAIL(hertz << " Hz does not come back");
    for (const double hertz : {997.5, 20.001, 440.12, 19999.9})
        CHECK(fromHost(frequency, toHost(frequency, hertz)) == hertz);
    const Setting& level = *findSetting("level");
    for (int hundredths = 0; hundredths <= 14'000; ++hundredths)
        if (fromHost(level, toHost(level, -hundredths / 100.0)) != -hundredths / 100.0)
            FAIL(-hundredths / 100.0 << " dBFS does not come back");
}

TEST_CASE("Every step of every stepped parameter comes back from a host", "[model]") {
    for (const Setting* setting : hostSettings()) {
        const Setting::Range range = hostRange(*setting);
        for (int step = 0; setting->value.kind != Setting::Kind::number && step <= range.most - range.least;
             ++step)
            CHECK(fromHost(*setting, toHost(*setting, range.least + step)) == range.least + step);
    }
}

TEST_CASE("Nonsense from a host lands within the range, and a NaN at the quiet end", "[model]") {
    const Setting& level = *findSetting("level");
    CHECK(fromHost(level, NAN) == -140);
    CHECK(fromHost(level, -3) == -140);
    CHECK(fromHost(level, 7) == 0);
}

TEST_CASE("A typed frequency stays exact until the host really moves it", "[model]") {
    Bench bench;
    bench.instrument.type(*findSetting("frequency"), "996.826171875");
    const auto heard = [&] { return bench.instrument.shared().takeChange()->settings.frequency.text(); };

    bench.automate("level", -30);
    CHECK(heard() == "996.826171875");
    bench.automate("frequency", 1000);
    CHECK(heard() == "1000");
    CHECK(bench.text("frequency") == "1000");
    bench.automate("frequency", 996.826171875); // Automation that was recorded from the typed value.
    CHECK(heard() == "996.826171875");
    CHECK(bench.text("level") == "-30");
}

TEST_CASE("Whichever of host and person moves a setting last has it", "[model]") {
    Bench bench;
    bench.automate("level", -30);
    bench.set("phase 90");
    CHECK(bench.text("level") == "-30");
    bench.set("level -40");
    CHECK(bench.instrument.shared().takeChange()->plan.levelDbfs == -40);
    bench.automate("level", -30);
    CHECK(bench.instrument.shared().takeChange()->plan.levelDbfs == -30);
    CHECK(bench.instrument.shared().takeChange() == nullptr);
}

TEST_CASE("Algorithm override reaches every algorithm, and gives way to Algorithm when off", "[model]") {
    const std::vector<std::string>& names = findSetting("algorithm")->value.choices;
    REQUIRE(names.size() < AlgorithmParameters::overrideChoices);
    Bench bench;
    const auto heard = [&] { return bench.instrument.shared().takeChange()->plan.algorithm().id; };
    bench.automate("algorithm", 5);
    CHECK(heard() == "parabola");
    for (const std::string& name : names) {
        bench.automate("algorithm-override", hostNumber(algorithmOverride(), name).value());
        CHECK(heard() == name);
    }
    bench.automate("algorithm", 3);
    CHECK(heard() == names.back());
    for (const double off : {0, 63}) {
        bench.automate("algorithm-override", off);
        CHECK(heard() == "taylor");
    }
}

TEST_CASE("A choice in the window overrides only for an algorithm that Algorithm lacks", "[model]") {
    Bench bench;
    const auto shown = [&](std::string_view id) {
        const std::size_t at = hostParameterOf(id);
        return hostText(*hostSettings()[at],
                        fromHost(*hostSettings()[at], bench.instrument.shared().hostValue(at)));
    };
    const auto both = [&] { return shown("algorithm") + ", " + shown("algorithm-override"); };
    bench.set("algorithm taylor");
    CHECK(both() == "taylor, off");
    bench.set("algorithm exact");
    CHECK(both() == "taylor, exact");
    bench.automate("algorithm-override", 6);
    bench.set("level -30");
    CHECK(both() == "taylor, parabola");
    bench.set("algorithm hrt");
    CHECK(both() == "hrt, off");
    CHECK_FALSE(hostNumber(*findSetting("algorithm"), "exact"));
}

TEST_CASE("A state keeps both parameters of the algorithm, and one from before the override lifts it",
          "[model]") {
    Bench bench;
    bench.automate("algorithm", 5);
    const std::string plain = formatState(*bench.instrument.state());
    bench.automate("algorithm", 3);
    bench.automate("algorithm-override", GENERATE(6, 23));

    Bench reopened;
    reopened.instrument.restoreSaved(formatState(*bench.instrument.state()));
    CHECK(reopened.text("algorithm") == bench.text("algorithm"));
    reopened.automate("algorithm-override", 0);
    CHECK(reopened.text("algorithm") == "taylor");

    bench.instrument.restoreSaved(plain);
    CHECK(bench.text("algorithm") == "parabola");
    bench.automate("algorithm", 20);
    CHECK(bench.text("algorithm") == "hrt");
}

TEST_CASE("Automation never has the audio thread design a multitone", "[model]") {
    Bench bench;
    bench.set("signal multitone, tone-count 4");
    bench.automate("accumulator-bits", 32);
    CHECK(bench.instrument.shared().takeChange()->plan.multitone.accumulatorBits == 64);
    bench.instrument.shared().catchUp();
    CHECK(bench.instrument.shared().takeChange()->plan.multitone.accumulatorBits == 32);
}

} // namespace sinewright::model
