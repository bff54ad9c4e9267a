#include "model/Bench.h"
#include "support/Catch.h"

#include "algorithms/Registry.h"
#include "nco/Decibels.h"

// Every way that settings change in bulk has the same guard.
namespace sinewright::model {
namespace {

enum class Way : std::uint8_t { sides, file, host };

/// Plays `from` for a second, and changes to `to`. Returns the peak of what follows the fade.
double peakAfter(Bench& bench, Way way, const std::string& from, const std::string& to) {
    bench.set(to);
    const auto saved = bench.instrument.state();
    bench.instrument.switchSides();
    bench.instrument.edit([&](Settings& settings) { settings = with(from, instrumentDefaults()); });
    bench.play(50000);
    bench.play(1); // However long that took, the stream is running now.
    if (way == Way::sides)
        bench.instrument.switchSides();
    else if (way == Way::file)
        bench.instrument.load(toLines(saved->settings, &Setting::isSaved), "");
    else
        bench.instrument.restore(*saved);
    bench.play(1000);
    return peakOf(bench.play(4800));
}

} // namespace

TEST_CASE("Whatever would really sound louder switches Output off", "[model]") {
    const Way way = GENERATE(Way::sides, Way::file, Way::host);
    const auto [from, to] = GENERATE(table<std::string, std::string>(
        {{"level -60", "level -3"},
         {"level -20", "level -18"},
         {"level 0, signal silence", "level -20"},
         {"level 0, error-only on", "level -20"},
         {"level 0, frequency 30k", "level -20"},
         {"level 0, frequency 23k", "level -20"},
         {"level 0, frequency 2", "level -20"},
         {"level 0, signal burst, burst-on 1, burst-off 100000", "level -20"},
         {"level -20", "level -3, signal burst, burst-on 1, burst-off 1000"},
         {"level 0, signal tones, tone 1k:0:0 1k:0:180", "level -20"},
         {"level 0, signal tones, tone 23.9k 1k:-60, filter lowpass", "level -20"},
         {"error-only on, algorithm table, error-gain 0", "error-only on, algorithm table, error-gain 60"},
         {"level -6", "level -6, signal jtest"}}));
    CAPTURE(static_cast<int>(way), from, to);
    Bench bench;
    CHECK(peakAfter(bench, way, from, to) == 0);
    CHECK(bench.text("output") == "off");
    CHECK_THAT(bench.instrument.takeStatus()->text, mentions("louder"));
}

TEST_CASE("At a high rate, the J-test and what is swept or spread above hearing count as quiet", "[model]") {
    Bench bench({.rate = 192000, .channels = 1});
    bench.set(
        GENERATE("signal jtest, level -3", "signal sweep, frequency 25k, to 80k, level -3", "signal white"));
    bench.instrument.load(parseSettingsFile("level = -20"), "");
    CHECK(bench.text("output") == "off");
}

TEST_CASE("What is as loud, or quieter, sounds at once", "[model]") {
    const Way way = GENERATE(Way::sides, Way::file, Way::host);
    const auto [from, to] = GENERATE(table<std::string, std::string>({{"level -3", "level -60"},
                                                                      {"frequency 20", "frequency 20k"},
                                                                      {"frequency 20k", "frequency 20"},
                                                                      {"frequency 20", "frequency 1k"},
                                                                      {"frequency 20k", "frequency 1k"},
                                                                      {"", "signal pink"},
                                                                      {"signal white", ""},
                                                                      {"", "signal sweep"},
                                                                      {"", "format s16, dither shaped"},
                                                                      {"level -120", "level -90"},
                                                                      {"", "residual 60, algorithm table"}}));
    CAPTURE(static_cast<int>(way), from, to);
    Bench bench;
    CHECK(peakAfter(bench, way, from, to) > 0);
    CHECK(bench.text("output") == "on");
}

TEST_CASE("A and B switch at once between any two algorithms at the same level", "[model]") {
    for (const Algorithm& algorithm : algorithms()) {
        Bench bench;
        bench.set("level -1");
        bench.instrument.switchSides();
        bench.set("algorithm " + std::string(algorithm.info.id));
        bench.instrument.switchSides();
        bench.instrument.switchSides();
        CHECK(bench.text("output") == "on");
    }
}

TEST_CASE("A file is louder if it wakes a channel, or sounds only at the rate that it brings", "[model]") {
    Bench muted({.channels = 2});
    muted.set("mute 2");
    muted.instrument.load(parseSettingsFile("mute = none"), "");
    CHECK(muted.text("output") == "off");

    Bench slow;
    slow.instrument.load(parseSettingsFile("frequency = 30k\nlevel = 0"), "",
                         IoConfig{.rate = 96000, .channels = 1});
    CHECK(slow.text("output") == "off");
}

TEST_CASE("A project that is opened or bounced comes back whole, however loud", "[model]") {
    const auto loud = std::make_unique<State>();
    loud->settings.level = {-1};
    const auto [frames, offline] =
        GENERATE(table<std::size_t, bool>({{0, false}, {4096, false}, {96000, true}}));
    Bench bench;
    bench.play(frames, {.offline = offline});
    bench.instrument.restore(*loud);
    CHECK(peakOf(bench.play(4800)) == Approx(amplitudeOf(-1)).epsilon(1e-4));
}

TEST_CASE("A signal that is too slow to play live still sounds in an offline bounce", "[model]") {
    Bench bench({.rate = 96000, .channels = 1});
    bench.set("signal saw, frequency 5, algorithm minimax-f40");
    CHECK(peakOf(bench.play(64)) == 0);
    CHECK(peakOf(bench.play(64, {.offline = true})) > 0);
    bench.play(1000);
    CHECK(peakOf(bench.play(64)) == 0);
}

} // namespace sinewright::model
