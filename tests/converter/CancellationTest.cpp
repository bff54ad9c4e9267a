#include "analysis/Cancellation.h"
#include "Converter.h"

namespace sinewright {
namespace {

using Path = std::function<Samples(const Settings&)>;
using State = Cancellation::State;

/// A sine of amplitude A makes square A / 2 and cube A^2 / 4 of itself.
Converter distorting(double dbc, double levelDbfs = -1) {
    const double amplitude = amplitudeOf(levelDbfs);
    return {.square = 2 * amplitudeOf(dbc) / amplitude, .cube = 4 * amplitudeOf(dbc) / amplitude / amplitude};
}

Settings tone(const std::string& more = "seed 1") {
    return with("level -1, format s24, seconds 1, fade 10ms, " + more);
}

/// Runs the loop to its end, and holds every pass to the peak of the plain tone.
Cancellation cancelled(const Settings& settings, const Path& path, CancellationGoal goal = {}) {
    Cancellation loop(settings, {}, goal);
    while (loop.state() == State::running) {
        const Plan plan = planOrThrow(loop.settings());
        Generator generator(plan);
        Samples played;
        renderMore(generator, plan.length, played);
        CHECK(generator.tally().clipped == 0);
        CHECK(peakOf(played) <= std::min(amplitudeOf(settings.level.value) + 0x1p-22, 1.0));
        loop.take(analyze(path(loop.settings()), testRate, {.toneHz = plan.frequencyHz()}));
    }
    return loop;
}

/// By a windowed DFT of the record's middle, which shares nothing with the analyser.
double harmonicDbc(const Samples& samples, int order) {
    constexpr std::size_t count = 24000;
    const auto amplitudeAt = [&](double hertz) {
        std::complex<double> sum;
        for (std::size_t n = 0; n < count; ++n) {
            const auto at = static_cast<double>(n);
            sum += samples[(samples.size() - count) / 2 + n] *
                   std::pow(std::sin(std::numbers::pi * at / count), 6) *
                   std::polar(1.0, 2 * std::numbers::pi * hertz * at / testRate);
        }
        return std::abs(sum);
    };
    return decibelsOf(amplitudeAt(997.0 * order) / amplitudeAt(997.0));
}

TEST_CASE("Harmonics at -90 dBc fall below -140 dBc in five passes or fewer", "[cancellation]") {
    Converter converter = distorting(-90);
    converter.noiseRms = 0x1p-24; // The ADC's own 24-bit dither.
    converter.gain = GENERATE(1.0, -0.5);
    const Path path = [&](const Settings& settings) {
        converter.delay = 3000 + converter.delay * 7 % 9973; // Another in every pass.
        return converter(settings);
    };
    const Cancellation loop = cancelled(tone(), path);
    REQUIRE(loop.state() == State::converged);
    CHECK(loop.passes().size() <= 5);
    CHECK(loop.passes().front().readings[0].levelDbc == within(0.1, -90));
    CHECK(loop.passes().front().readings[1].levelDbc == within(0.1, -90));
    const Samples after = path(loop.settings());
    CHECK(harmonicDbc(after, 2) < -140);
    CHECK(harmonicDbc(after, 3) < -140);

    // sin^2 holds -cos(2x)/2 and sin^3 holds -sin(3x)/4, so the cures are at 90 and 0 degrees.
    const auto& added = loop.settings().harmonics;
    REQUIRE(added.size() == 2);
    CHECK(added[0].dbc == within(0.1, -90));
    CHECK(added[0].degrees == within(0.5, 90));
    CHECK(added[1].degrees == within(0.5, 0));
}

TEST_CASE("The loop learns a response that turns and weakens each harmonic", "[cancellation]") {
    Converter converter = distorting(-80);
    converter.taps.assign(20, 0.0);
    converter.taps.front() = GENERATE(0.55, -0.55); // At 997 Hz these two add; at its harmonics they fight.
    converter.taps[GENERATE(14, 19)] = 0.45;
    const Cancellation loop = cancelled(tone(), converter);
    REQUIRE(loop.state() == State::converged);
    CHECK(loop.passes().size() <= 5);
    CHECK(harmonicDbc(converter(loop.settings()), 2) < -140);
    CHECK(harmonicDbc(converter(loop.settings()), 3) < -140);
}

TEST_CASE("Behind a notch, the loop cancels the DAC's harmonics", "[cancellation]") {
    Converter dac = distorting(-90);
    // The fundamental comes through 40 dB below its second harmonic's gain of 0.5.
    const double tap = 2 * std::cos(2 * std::numbers::pi * 997 / testRate) - 5e-4;
    Converter notch{.taps = {10, -10 * tap, 10}};
    const Cancellation loop = cancelled(
        tone(), [&](const Settings& settings) { return notch(dac(settings)); }, {.targetDbc = -100});
    INFO(loop.failure());
    REQUIRE(loop.state() == State::converged);
    CHECK(harmonicDbc(dac(loop.settings()), 2) < -140);
    CHECK(harmonicDbc(dac(loop.settings()), 3) < -140);
}

TEST_CASE("Gross distortion at full scale is cancelled with no rise in the peak", "[cancellation]") {
    Converter converter = distorting(-50, 0);
    converter.gain = 0.5;
    const Cancellation loop = cancelled(tone("level 0"), converter);
    INFO(loop.failure());
    REQUIRE(loop.state() == State::converged);
    for (const int order : {2, 3, 4, 5})
        CHECK(harmonicDbc(converter(loop.settings()), order) < -139);
}

TEST_CASE("A saved result is where the next run starts", "[cancellation]") {
    const Cancellation first = cancelled(tone("harmonic 15:-100:30"), distorting(-90));
    const Cancellation second = cancelled(first.settings(), distorting(-90));
    CHECK(second.state() == State::converged);
    CHECK(second.passes().size() == 1);
    CHECK(std::ranges::count(second.settings().harmonics, AddedHarmonic{15, -100, 30}) == 1);
}

TEST_CASE("The loop stops, and says why, when it cannot converge", "[cancellation]") {
    Converter converter = distorting(-90);
    const auto failureOf = [](const Path& path, CancellationGoal goal = {}) {
        const Cancellation loop = cancelled(tone(), path, goal);
        CHECK(loop.state() == State::failed);
        CHECK(loop.passes().size() <= static_cast<std::size_t>(goal.mostPasses));
        return loop.failure();
    };
    SECTION("noise") {
        converter.noiseRms = 1e-4;
        CHECK_THAT(failureOf(converter), mentions("noise hides"));
    }
    SECTION("drift") {
        double sign = 1;
        const Path drifting = [&](const Settings& settings) {
            converter.square *= 1 + (sign = -sign) * 0.1;
            return converter(settings);
        };
        CHECK_THAT(failureOf(drifting, {.mostPasses = 20}), mentions("stopped falling"));
    }
    SECTION("too few passes") {
        CHECK_THAT(failureOf(converter, {.mostPasses = 1}), mentions("passes ran out"));
    }
    SECTION("a filter that lets only the fundamental through") {
        CHECK_THAT(failureOf([&](const Settings&) { return converter(tone()); }),
                   mentions("passes too little"));
    }
    SECTION("clipping") {
        const Path clipping = [&](const Settings& settings) {
            Samples samples = converter(settings);
            for (double& sample : samples)
                sample = std::clamp(1.2 * sample, -1.0, 1.0);
            return samples;
        };
        CHECK_THAT(failureOf(clipping), mentions("clips"));
    }
    SECTION("no tone") {
        converter.gain = 0;
        CHECK_THAT(failureOf(converter), mentions("no tone"));
    }
}

TEST_CASE("A tone with no harmonic below half the rate is refused", "[cancellation]") {
    CHECK_THROWS_AS(Cancellation(tone("frequency 15k"), {}, {}), InputError);
}

} // namespace
} // namespace sinewright
