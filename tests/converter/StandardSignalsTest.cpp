// Each expected value is worked out from the converter's polynomial, beside its check.

#include "Converter.h"
#include "analysis/signals/DynamicRange.h"
#include "analysis/signals/Intermodulation.h"
#include "analysis/signals/Jitter.h"
#include "analysis/signals/Response.h"

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;
using std::numbers::pi;

constexpr TwoToneTest smpte{TwoToneTest::Kind::modulation, 60, 7000};
constexpr TwoToneTest din{TwoToneTest::Kind::modulation, 250, 8000};
constexpr TwoToneTest ccif{TwoToneTest::Kind::difference, 19000, 20000};

ToneSet analysed(const Samples& samples, const TwoToneTest& test, const AnalysisOptions& options = {}) {
    return analyzeToneSet(samples, testRate, linesOf(test, testRate), options);
}

ToneSetFigures figuresOf(const ToneSet& set) {
    REQUIRE(set.figures);
    return *set.figures;
}

Samples smpteTones(double ppm = 0) {
    return playedTones({{60, 0.64}, {7000, 0.16}}, 2, ppm);
}

TEST_CASE("SMPTE and DIN read the modulation that a polynomial makes", "[converter]") {
    const TwoToneTest test = GENERATE(smpte, din);
    const double ppm = GENERATE(0.0, -73.0, 1500.0);
    constexpr double low = 0.64;
    constexpr double high = 0.16;
    Converter converter{.square = 1e-4, .cube = 3e-4, .gain = -0.7, .noiseRms = 1e-6};
    ToneSet set = analysed(converter(playedTones({{test.lowHz, low}, {test.highHz, high}}, 2, ppm)), test);
    const Intermodulation result = intermodulationOf(test, set);

    // x^2 puts low * high on each first sideband, and x^3 puts 3/4 low^2 high on each second one.
    const double d2 = 2 * converter.square * low;
    const double d3 = 2 * 0.75 * converter.cube * low * low;
    CHECK(figure(result.ordersDb[0]) == within(0.02, decibelsOf(d2)));
    CHECK(figure(result.ordersDb[1]) == within(0.02, decibelsOf(d3)));
    CHECK(figure(result.ordersDb[2]) < -125);
    CHECK(figure(result.totalDb) == within(0.02, decibelsOf(std::hypot(d2, d3))));
    CHECK(figuresOf(set).clockOffsetPpm == within(0.001, ppm));
    CHECK(figuresOf(set).tones[1].levelDbfs() == within(0.01, decibelsOf(0.7 * high)));
    CHECK(set.record.firstSample >= converter.delay + 960);
    CHECK(set.record.samples > 80000);
    CHECK(set.record.warnings.empty());
}

TEST_CASE("CCIF reads the difference tones that a polynomial makes", "[converter]") {
    constexpr double each = 0.4;
    Converter converter{.square = 1e-4, .cube = 3e-4, .noiseRms = 1e-6};
    const Samples samples = converter(playedTones({{19000, each}, {20000, each}}, 2, GENERATE(0.0, 41.0)));
    ToneSet set = analysed(samples, ccif);
    const Intermodulation result = intermodulationOf(ccif, set);

    // x^2 puts each^2 at 1 kHz, and x^3 puts 3/4 each^3 at both 18 and 21 kHz; the reference is 2 each.
    const double d2 = converter.square * each / 2;
    const double d3 = 0.75 * converter.cube * each * each;
    CHECK(figure(result.ordersDb[0]) == within(0.02, decibelsOf(d2)));
    CHECK(figure(result.ordersDb[1]) == within(0.02, decibelsOf(d3)));
    CHECK(figure(result.totalDb) == within(0.02, decibelsOf(std::hypot(d2, d3))));
    CHECK(result.products[1].name() == "2f1-f2");
    CHECK(set.record.warnings.empty());

    ToneSet banded = analysed(samples, ccif, {.band = Band{20, 20000}});
    CHECK(figure(intermodulationOf(ccif, banded).ordersDb[1]) == within(0.02, decibelsOf(d3 / 2)));
    CHECK(banded.record.warning(Kind::figure) != nullptr);
}

TEST_CASE("The analysis is as deep as the engine's two-tone signals", "[converter]") {
    const auto [name, test] = GENERATE(std::pair("smpte", smpte), std::pair("ccif", ccif));
    ToneSet set = analysed(renderSamples(with(std::string("level 0, signal ") + name), 48000), test);
    CHECK(figure(intermodulationOf(test, set).totalDb) < -280);
    CHECK(figuresOf(set).tdnDb < -260);
}

TEST_CASE("A multitone gives the response, and distortion plus noise", "[converter]") {
    // No sum or difference of these falls on another, nor on a tone.
    const std::vector<double> hertz{23, 101, 317, 1009, 2411, 5003, 7919, 11311};
    constexpr double each = 0.1;
    std::vector<std::pair<double, double>> tones;
    tones.reserve(hertz.size());
    for (const double one : hertz)
        tones.emplace_back(one, each);
    Converter converter{.taps = {0.75, 0.25}, .square = 1e-4, .noiseRms = 3e-6};
    const ToneSet set = analyzeToneSet(converter(playedTones(tones, 3, -37)), testRate, {hertz}, {});
    const Response response = responseOf(figuresOf(set), std::vector(hertz.size(), each));

    const auto gainAt = [](double one) {
        return std::sqrt(0.625 + 0.375 * std::cos(2 * pi * one / testRate));
    };
    double squares = 0;
    double fourths = 0;
    for (std::size_t k = 0; k < hertz.size(); ++k) {
        CHECK(response.gainsDb[k] == within(0.001, decibelsOf(gainAt(hertz[k]) / gainAt(1009))));
        squares += std::pow(each * gainAt(hertz[k]), 2);
        fourths += std::pow(each * gainAt(hertz[k]), 4);
    }
    CHECK(figure(response.lowestDb) == response.gainsDb.back());
    // x^2 makes a^2/2 at twice each tone, and a b at the sum and the difference of each pair.
    const double distortion = 1e-8 * (fourths / 8 + (squares * squares - fourths) / 2);
    CHECK(figuresOf(set).tdnDb == within(0.05, 10 * std::log10((distortion + 9e-12) / (squares / 2))));
    CHECK(set.record.warnings.empty());
}

TEST_CASE("The engine's multitone reads its dither, in one period or many", "[converter]") {
    const auto [count, length] = GENERATE(std::pair(32, 144000), std::pair(200, 65536));
    const Settings settings =
        with("signal multitone, level -3, format s16, tone-count " + std::to_string(count));
    const Plan plan = planOrThrow(settings);
    ExpectedLines lines;
    for (const Partial& tone : plan.sound.signal.partials)
        lines.tones.push_back(plan.tuner.hertz(tone.step));
    const ToneSet set = analyzeToneSet(renderSamples(settings, length), testRate, lines, {});
    const double tonePower = count * std::pow(plan.gain * plan.sound.signal.partials[0].amplitude, 2) / 2;
    CHECK(figuresOf(set).tdnDb == within(0.1, 10 * std::log10(0.25 / 32767 / 32767 / tonePower)));
    CHECK(set.record.samples == static_cast<std::size_t>(length));
    CHECK(set.record.warnings.empty());
}

TEST_CASE("J-test sidebands give the jitter that made them", "[converter]") {
    constexpr double peakSeconds = 2e-9;
    const double clock = 1 + 1e-6 * GENERATE(0.0, 58.0);
    const Samples tone = Record(96000)
                             .add([&](std::size_t n) {
                                 const double t = clock * static_cast<double>(n) / testRate;
                                 const double late = peakSeconds * (std::sin(2 * pi * 750 * t) +
                                                                    0.25 * std::sin(2 * pi * 100 * t));
                                 return std::sqrt(0.5) * std::sin(2 * pi * 12000 * (t + late));
                             })
                             .samples();
    const ToneSet set = analyzeToneSet(Converter{.noiseRms = 1e-6}(tone), testRate,
                                       jtestLines(testRate, testRate), {.band = jtestBand(testRate)});
    const Jitter jitter = jitterOf(figuresOf(set), set.record, 0);
    const double sideband = pi * 12000 * peakSeconds; // Half of the peak phase deviation.
    CHECK(jitter.pairs[1].lowerDbc == within(0.02, decibelsOf(sideband)));
    CHECK(jitter.pairs[1].upperDbc == within(0.02, decibelsOf(sideband)));
    CHECK(std::abs(jitter.worstOffsetHz) == within(0.1, 750));
    CHECK(decibelsOf(jitter.rmsSeconds) == within(0.02, decibelsOf(peakSeconds * std::sqrt(0.5))));
    CHECK(jitter.bits == 24);
    // A fitted sinusoid takes 2 / N of the noise's power, and the tone's is a quarter.
    CHECK(jitter.noiseDbc == within(2, 10 * std::log10(8e-12 / static_cast<double>(set.record.samples))));
    const Line spur = figuresOf(set).worstSpur;
    CHECK(std::abs(spur.frequencyHz - 12000 * clock) == within(0.1, 100));
    CHECK(spur.levelDbfs() == within(0.05, decibelsOf(0.25 * sideband * std::sqrt(0.5))));
}

TEST_CASE("A perfect path shows only the J-test's own lines", "[converter]") {
    const int bits = GENERATE(16, 24);
    const Samples words =
        renderSamples(with("signal jtest, level 0, format s" + std::to_string(bits)), 48000);
    const ToneSet set = analyzeToneSet(Converter{}(words), testRate, jtestLines(testRate, testRate), {});
    const Jitter jitter = jitterOf(figuresOf(set), set.record, 0);
    CHECK(jitter.bits == bits);
    CHECK(jitter.excessDb == within(0.001, 0));
    // Harmonic 47 of the square: 2 * 2^-15 / (192 sin(47 pi / 192)) against sqrt(1/2).
    CHECK(jitter.pairs[0].lowerDbc == within(0.01, -123.79 - (bits - 16) * 6.0206));
    CHECK(set.record.warnings.empty());
}

TEST_CASE("Dynamic range follows from the noise and the 468 curve", "[converter]") {
    Converter converter{.square = 1e-4, .cube = 3e-4, .gain = 0.5};
    // ITU-R BS.468 has +12.2 dB at 6.3 kHz and +5.6 dB at 2 kHz, so a spur there counts 6.6 dB more.
    const Samples spur = converter(playedTones({{997, 1e-3}, {6300, 1e-6}}, 2, 25));
    const AnalysisOptions options{.weighting = dynamicRangeWeighting};
    CHECK(dynamicRangeDb(toneOf(analyze(spur, testRate, options))) == within(0.1, 120 - 6.6));
}

TEST_CASE("No delay leaves the tail of a fade among the noise", "[converter]") {
    const Samples tones = renderSamples(with("signal smpte, level -60, seconds 1, fade 100ms"), 48000);
    const Samples sine = renderSamples(with("level -90, seconds 1, fade 10ms"), 48000);
    constexpr double noise = 6e-8;
    for (std::size_t delay = 16000; delay < 16400; delay += 17) {
        CAPTURE(delay);
        Converter converter{.noiseRms = noise, .delay = delay};
        CHECK(figuresOf(analysed(converter(tones), smpte)).tdnDb ==
              within(0.1, decibelsOf(noise / (std::hypot(0.8e-3, 0.2e-3) * std::sqrt(0.5)))));
        CHECK(toneOf(analyze(converter(sine), testRate)).sinadDb ==
              within(0.1, -90 - decibelsOf(noise * std::sqrt(2.0))));
    }
}

TEST_CASE("A wandering clock leaves the products right, and the notch forgives it", "[converter]") {
    const Samples tones =
        Record(192000)
            .add([](std::size_t n) {
                const double exact = static_cast<double>(n) / testRate;
                const double t = exact + 1e-7 * std::sin(2 * pi * 0.7 * exact);
                return 0.64 * std::sin(2 * pi * 60 * t) + 0.16 * std::sin(2 * pi * 7000 * t);
            })
            .samples();
    const Samples samples = Converter{.square = 1e-6, .noiseRms = 1e-7}(tones);
    ToneSet fitted = analysed(samples, smpte);
    CHECK(figure(intermodulationOf(smpte, fitted).ordersDb[0]) == within(0.1, decibelsOf(2e-6 * 0.64)));
    CHECK(fitted.record.warning(Kind::notSteady) != nullptr);

    const double distortion =
        1e-12 * ((std::pow(0.64, 4) + std::pow(0.16, 4)) / 8 + std::pow(0.64 * 0.16, 2));
    CHECK(figuresOf(analysed(samples, smpte, {.method = AnalysisMethod::notch})).tdnDb ==
          within(0.1, 10 * std::log10((distortion + 1e-14) / ((0.64 * 0.64 + 0.16 * 0.16) / 2))));
}

TEST_CASE("Gross distortion is measured, not taken for another signal", "[converter]") {
    ToneSet set = analysed(Converter{.cube = -0.9, .noiseRms = 1e-6}(smpteTones()), smpte);
    const double upper = 1 - 0.9 * (0.75 * 0.16 * 0.16 + 1.5 * 0.64 * 0.64); // What x^3 leaves of it.
    CHECK(figure(intermodulationOf(smpte, set).totalDb) ==
          within(0.02, decibelsOf(0.9 * 1.5 * 0.64 * 0.64 / upper)));
}

TEST_CASE("A break in a J-test, all of whose samples are peaks, is not clipping", "[converter]") {
    Samples words = renderSamples(with("signal jtest, level 0"), 48000);
    words[20001] = GENERATE(0.0, 0.9, -0.9);
    const Analysis record = analyzeToneSet(words, testRate, jtestLines(testRate, testRate), {}).record;
    CHECK(record.warning(Kind::glitch) != nullptr);
    CHECK(record.warning(Kind::clipped) == nullptr);
}

TEST_CASE("Another signal, or none, gives no figures", "[converter]") {
    const std::string other =
        GENERATE("format s24", "frequency 60", "frequency 7k", "signal din", "signal white", "signal silence",
                 "signal multitone", "signal silence, format s16");
    CAPTURE(other);
    ToneSet set = analysed(renderSamples(with(other), 48000), smpte);
    CHECK_FALSE(intermodulationOf(smpte, set).totalDb);
    CHECK_FALSE(set.figures);
    CHECK(set.record.warning(Kind::noTone) != nullptr);
}

TEST_CASE("Faults in a record of several tones are reported", "[converter]") {
    Samples samples = Converter{.noiseRms = 1e-6}(smpteTones(20));
    SECTION("a few samples of silence") {
        std::fill_n(samples.begin() + 50000, 64, 0.0);
        CHECK(analysed(samples, smpte).record.warning(Kind::glitch) != nullptr);
    }
    SECTION("lost samples") {
        samples.erase(samples.begin() + 50000, samples.begin() + 50000 + GENERATE(1, 256));
        CHECK(analysed(samples, smpte).record.warning(Kind::glitch) != nullptr);
    }
    SECTION("a lost sample beyond the steady part") {
        samples.erase(samples.begin() + 12345 + GENERATE(3000, 93000));
        CHECK(analysed(samples, smpte).record.warning(Kind::glitch) != nullptr);
    }
    SECTION("a long gap") {
        std::fill_n(samples.begin() + 40000, 12000, 0.0);
        CHECK(analysed(samples, smpte).record.warning(Kind::interrupted) != nullptr);
    }
    SECTION("clipping") {
        for (double& sample : samples)
            sample = std::clamp(1.3 * sample, -1.0, 1.0);
        const Analysis record = analysed(samples, smpte).record;
        CHECK(record.warning(Kind::clipped) != nullptr);
        CHECK(record.warning(Kind::glitch) == nullptr);
    }
    SECTION("too few samples") {
        samples.resize(GENERATE(0, 10, 1000));
        CHECK(analysed(samples, smpte).record.warning(Kind::tooShort) != nullptr);
    }
    SECTION("a rate that is too low") {
        CHECK_THROWS_AS(analyzeToneSet(samples, 32000, linesOf(ccif, 32000), {}), InputError);
    }
}

} // namespace
} // namespace sinewright
