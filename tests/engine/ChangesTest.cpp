#include "algorithms/Registry.h"
#include "nco/Decibels.h"
#include "support/Catch.h"
#include "support/Signals.h"

#include <numbers>

using namespace sinewright;

namespace {

constexpr double pi = std::numbers::pi;

/// 1 kHz at amplitude 0.5, with a device's defaults.
Settings sounding(const std::string& text = "") {
    return with("format f64, frequency 1k, level -6.020599913279624," + text, Settings::forDevice());
}

/// Plays each in turn, changing in the middle of a cycle.
Samples playThrough(const std::vector<std::string>& steps, std::size_t each = 2411) {
    Generator generator;
    Samples samples;
    for (const std::string& step : steps) {
        generator.update(makePlan(sounding(step)));
        renderMore(generator, each, samples);
    }
    return samples;
}

/// The largest second difference of a steady sine.
double kinkOf(double amplitude, double hertz) {
    return amplitude * std::pow(2 * std::sin(pi * hertz / 48000), 2);
}

} // namespace

TEST_CASE("Going from 1 to 2 kHz makes no step above 0.131", "[engine]") {
    for (std::size_t when = 2400; when < 2448; ++when)
        CHECK(roughnessOf(playThrough({"", "frequency 2k"}, when), 1) <= 0.131);
}

TEST_CASE("No change clicks, and none loses the phase", "[engine]") {
    const std::string change =
        GENERATE("level -60", "output off", "phase 180", "invert 1", "mute 1", "order 5", "filter lowpass",
                 "error-only on", "signal silence", "frequency 30k", "format s24");
    const std::size_t each = GENERATE(2411, 37);
    INFO(change << ", for " << each);
    Samples samples = playThrough({"", change, "", change, ""}, each);
    CHECK(roughnessOf(samples, 2) < 1.2 * kinkOf(0.5, 1000));
    CHECK(peakOf(samples) < 0.503);
    if (each > 2000)
        CHECK(samples.back() ==
              Approx(0.5 * std::sin(2 * pi * static_cast<double>(samples.size() - 1) / 48)).margin(1e-12));
}

TEST_CASE("Switching algorithm is no rougher than the algorithms themselves", "[engine]") {
    for (const Algorithm& algorithm : algorithms()) {
        const std::string other = "algorithm " + std::string(algorithm.info.id);
        INFO(other);
        const double own = 1.1 * roughnessOf(playThrough({other}), 2) + 0.1 * kinkOf(0.5, 1000);
        // A parabola curves less than the sine that is played before and after it.
        CHECK(roughnessOf(playThrough({"", other, ""}), 2) < std::max(own, 1.001 * kinkOf(0.5, 1000)));
    }
}

TEST_CASE("After a change of rate the tone is still 997 Hz", "[engine]") {
    Generator generator(makePlan(sounding("frequency 997, rate 44100")));
    Samples samples;
    renderMore(generator, 4410, samples);
    generator.update(makePlan(sounding("frequency 997")));
    renderMore(generator, 48000, samples);
    for (const std::size_t later : {1000, 20000, 47999})
        CHECK(
            samples[4410 + later] ==
            Approx(0.5 * std::sin(2 * pi * 997 * (0.1 + static_cast<double>(later) / 48000))).margin(1e-11));
}

TEST_CASE("Output off and a muted channel are digital silence, even with dither", "[engine]") {
    CHECK(peakOf(std::span<const double>(playThrough({"format s16", "format s16, output off"})).last(1900)) ==
          0);
    CHECK(peakOf(playThrough({"format s16, mute 1"})) == 0);
    CHECK(peakOf(playThrough({"level 0, output off"})) == 0);
}

TEST_CASE("A loud setting is never heard on the way to or from a quiet one", "[engine]") {
    const double quiet = amplitudeOf(-60) * 1.0001;
    for (const std::size_t each : {2411, 37}) {
        CHECK(peakOf(playThrough({"level -60", "level 0, output off", "level -60"}, each)) < quiet);
        CHECK(peakOf(playThrough({"level -60", "level 0, signal silence", "level -60"}, each)) < quiet);
        CHECK(peakOf(playThrough({"level -60", "level 0, error-only on", "level -60"}, each)) < quiet);
        CHECK(peakOf(playThrough({"level -60", "level -60, signal jtest"}, each)) < quiet);
    }
}

TEST_CASE("A live error never passes the tone's own level, whatever the gain", "[engine]") {
    for (const Algorithm& algorithm : algorithms()) {
        const std::string extra = GENERATE("", "filter lowpass, frequency 22k,", "format s16, dither none,");
        const double peak = peakOf(
            playThrough({extra + "level -30, residual 340, algorithm " + std::string(algorithm.info.id)}));
        INFO(extra << algorithm.info.id);
        CHECK(peak <= amplitudeOf(-30) + 0x1p-16);
        CHECK(peak > 0);
    }
}

TEST_CASE("Seeking gives the phase of the timeline, without a click", "[engine]") {
    Generator generator(makePlan(sounding("frequency 997")));
    Samples samples;
    renderMore(generator, 1000, samples);
    generator.seek(1'000'003);
    renderMore(generator, 1000, samples);
    CHECK(roughnessOf(samples, 2) < 1.2 * kinkOf(0.5, 997));
    CHECK(samples.back() == Approx(0.5 * std::sin(2 * pi * (997 * 1'001'002 % 48000) / 48000)).margin(1e-12));
}
