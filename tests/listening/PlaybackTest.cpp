#include "analysis/Analysis.h"
#include "listening/BlindTest.h"
#include "listening/Tones.h"
#include "nco/Decibels.h"
#include "support/Catch.h"

#include <numbers>

namespace sinewright::listening {
namespace {

ToneFigures toneIn(const Samples& samples, double rateHz) {
    return analyze(samples, rateHz, {.findSteadyPart = false}).tone.value_or(ToneFigures{});
}

Cue cueOf(const Blend& blend, double position) {
    return {.pair = {blend.stimulus(), blend.stimulus()}, .side = 0, .mix = blend.at(position)};
}

double aWeightedPowerOf(const Samples& samples, double rateHz) {
    const PowerSpectrum spectrum = Periodogram(samples.size()).of(samples, Window::hann);
    double power = 0;
    for (std::size_t bin = 1; bin < spectrum.bins.size(); ++bin)
        power += spectrum.bins[bin] * weightingGain(Weighting::a, spectrum.frequencyOf(bin) * rateHz);
    return power;
}

} // namespace

TEST_CASE("Against a pure tone, every algorithm is matched in level and pitch, or refused", "[listening]") {
    const Tone pure = toneWith(GENERATE("frequency 997", "frequency F#3, rate 44100"));
    for (std::size_t algorithm = 0; algorithm < algorithms().size(); ++algorithm) {
        const std::string_view id = algorithms()[algorithm].info.id;
        CAPTURE(id, pure.hertz());
        if (id == "rotation" && pure.rate == 48000) { // At 997 Hz it fades by 0.007 dB a second.
            CHECK_THROWS_WITH(matchedPair(pure.by(algorithm), pure), mentions("cannot be matched"));
            continue;
        }
        const Pair pair = matchedPair(pure.by(algorithm), pure);
        const ToneFigures a = toneIn(secondOf({.pair = pair, .side = 0, .blind = true}), pure.rate);
        const ToneFigures b = toneIn(secondOf({.pair = pair, .side = 1, .blind = true}), pure.rate);
        CHECK(a.levelDbfs == Approx(b.levelDbfs).margin(0.001));
        CHECK(a.frequencyHz == Approx(b.frequencyHz).epsilon(1e-6));
        CHECK(a.phaseDegrees == Approx(b.phaseDegrees).margin(0.02));
        CHECK((a.levelDbfs < -19.9999 && a.levelDbfs > -20.02));
    }
}

TEST_CASE("A coarse table is matched in phase too, and at full scale neither side clips", "[listening]") {
    const Pair pair = matchedPair(toneWith("algorithm table, table-bits 2"), toneWith(""));
    const Samples a = secondOf({.pair = pair, .side = 0, .levelDbfs = 0});
    const Samples b = secondOf({.pair = pair, .side = 1, .levelDbfs = 0});
    CHECK(toneIn(a, 48000).levelDbfs == Approx(toneIn(b, 48000).levelDbfs).margin(0.001));
    CHECK(toneIn(a, 48000).phaseDegrees == Approx(toneIn(b, 48000).phaseDegrees).margin(0.02));
    CHECK(peakOf(a) <= 1);
    CHECK(rmsOf(a) <= std::sqrt(0.5) + 1e-4);
}

TEST_CASE("A pair in which a spur beats slowly with the fundamental is refused", "[listening]") {
    // At a sixth of the rate, harmonics 5 and 7 alias to within 0.06 Hz of the tone.
    CHECK_THROWS_WITH(
        matchedPair(toneWith("amplitude-bits 3, frequency 8000.01"), toneWith("frequency 8000.01")),
        mentions("0.01 dB"));
}

TEST_CASE("With an algorithm against itself, every switch gives the same samples", "[listening]") {
    const Tone tone = toneWith(
        GENERATE("algorithm table, table-bits 6", "algorithm hrt", "algorithm rt", "algorithm rotation"));
    BlindTest test({tone, tone});
    Playback playback;
    playback.play(test.play(Key::a));
    constexpr std::size_t turn = 12345;
    static_cast<void>(next(playback, turn));
    Samples first;
    for (const Key key : {Key::a, Key::a, Key::b, Key::b, Key::x, Key::a, Key::x, Key::x, Key::b}) {
        playback.play(test.play(key));
        const Samples samples = next(playback, turn);
        if (key == Key::x)
            test.answer(Key::a);
        // The first fades out a tone that began with no gap before it, and so at another phase.
        if (first.empty())
            first = {0};
        else if (first.size() == 1)
            first = samples;
        CHECK((first.size() == 1 || samples == first));
    }
    CHECK(peakOf(std::span(first).subspan(960, 2880)) == 0);
    CHECK(peakOf(first) > 0.09);
}

TEST_CASE("A switch has no click, and a blind tone starts again before it can drift", "[listening]") {
    BlindTest test({toneWith("frequency 100"), toneWith("frequency 100")});
    Playback playback;
    Samples samples;
    for (const std::size_t length : {100U, 700U, 1500U, 4000U, 4500U, 500000U}) {
        playback.play(test.play(Key::x));
        std::ranges::copy(next(playback, length), std::back_inserter(samples));
    }
    const double steepest = 0.1 * 2 * std::numbers::pi * 100 / 48000;
    CHECK(roughnessOf(samples, 1) < 1.1 * steepest);
    const auto last = std::span(samples).last(24000);
    CHECK(std::ranges::count(last, 0.0) > 2880);
}

TEST_CASE("No position from pure tone to error alone is louder than the tone", "[listening]") {
    const Tone tone =
        toneWith(GENERATE("", "algorithm parabola", "algorithm table", "algorithm table, table-bits 2",
                          "algorithm cordic, frequency 50", "algorithm rt, frequency 60",
                          "algorithm hrt, frequency 17k", "frequency 12k", "algorithm resonator",
                          "accumulator-bits 16, phase-bits 8, odd-ftw off, frequency 1031.25"));
    CAPTURE(tone.label(), tone.hertz());
    const Blend blend(tone);
    const Samples real = secondOf(cueOf(blend, Blend::real));
    const double toneWeighted = aWeightedPowerOf(secondOf(cueOf(blend, Blend::pure)), tone.rate);
    for (const double position : {0.0, 0.5, 1.0, 1.3, 1.8, 1.95, 2.0, 2.05, 2.5, 3.0}) {
        CAPTURE(position);
        const Samples samples = secondOf(cueOf(blend, position));
        CHECK(rmsOf(samples) <= 0.1 * std::sqrt(0.5) * 1.001);
        CHECK(peakOf(samples) <= std::max(peakOf(real), 0.1) * 1.001);
        if (position == Blend::alone && blend.errorGainDb(position) > 0)
            CHECK(aWeightedPowerOf(samples, tone.rate) <= 0.11 * toneWeighted);
    }
}

TEST_CASE("The named positions are what they are called", "[listening]") {
    const Blend blend(toneWith("algorithm taylor"));
    const auto at = [&](double position) { return secondOf(cueOf(blend, position)); };
    const double sinadDb = toneIn(renderSamples(with("algorithm taylor"), 48000), 48000).sinadDb;
    CHECK(toneIn(at(Blend::pure), 48000).sinadDb > 300);
    CHECK(toneIn(at(Blend::real), 48000).sinadDb == Approx(sinadDb).margin(0.01));
    for (const double gainDb : {-30.0, 40.0})
        CHECK(toneIn(at(blend.positionOf(gainDb)), 48000).sinadDb == Approx(sinadDb - gainDb).margin(0.01));
    const Samples alone = at(Blend::alone);
    CHECK(rmsOf(alone) > 0.005);
    const PowerSpectrum spectrum = Periodogram(alone.size()).of(alone, Window::hann);
    CHECK(spectrum.powerBetween(990.0 / 48000, 1004.0 / 48000) < 1e-8 * rmsOf(alone) * rmsOf(alone));
}

TEST_CASE("A raised error that grows is held, and so is one on its way down", "[listening]") {
    const Blend blend(toneWith(GENERATE("algorithm rotation", "algorithm resonator")));
    Playback playback;
    playback.play(cueOf(blend, Blend::raised));
    CHECK(peakOf(next(playback, 8 * 48000)) <= 0.1001);
    playback.play(cueOf(blend, Blend::real));
    CHECK(peakOf(next(playback, 4800)) <= 0.1001);
}

TEST_CASE("Integers are sent as whole codes with dither, and a muted channel as zeros", "[listening]") {
    const Tone tone = toneWith("");
    Playback playback;
    playback.setOutput(std::array{ChannelPlan{.sign = -1}, ChannelPlan{.sign = 0}}, -30);
    playback.play({.pair = levelledPair(tone, tone), .side = 0, .format = SampleFormat::s16});
    Samples left(48000);
    Samples right(48000);
    for (int second = 0; second < 2; ++second)
        playback.render(std::array{left.data(), right.data()}, left.size());
    CHECK(peakOf(right) == 0);
    CHECK(std::ranges::all_of(left,
                              [](double sample) { return std::round(sample * 32768) == sample * 32768; }));
    CHECK(toneIn(left, 48000).levelDbfs == Approx(-30).margin(0.01));
    CHECK(toneIn(left, 48000).sinadDb == Approx(98.09 - 4.77 - 30).margin(0.2));
}

} // namespace sinewright::listening
