#include "analysis/Record.h"

#include "measure/Average.h"

namespace sinewright::measure {
namespace {

constexpr std::size_t length = 8192;

Capture captureOf(const Record& record) {
    return {.samples = record.samples(), .rateHz = testRate};
}

Reading toneWith(double noiseDbfs, double harmonicDbfs, std::uint64_t seed, double levelDbfs = -10) {
    return resultOf(
        "", captureOf(Record(length).sine(997, levelDbfs).sine(2991, harmonicDbfs).noise(noiseDbfs, seed)),
        {});
}

double figureOf(const Average& average, std::string_view key) {
    return numberOf(summaryOf(average.mean()).figures, key).value_or(NAN);
}

double powerMean(double oneDb, double otherDb, double weight = 0.5) {
    return 10 * std::log10((1 - weight) * std::pow(10.0, oneDb / 10) + weight * std::pow(10.0, otherDb / 10));
}

} // namespace

TEST_CASE("An average is of powers, and not of decibels", "[measure]") {
    Average average;
    average.add(toneWith(-110, -70, 1));
    average.add(toneWith(-100, -80, 2));
    REQUIRE(average.count() == 2);
    const double noise = powerMean(-110, -100);
    const double harmonic = powerMean(-70, -80);
    const double rest = powerMean(noise, harmonic) + 10 * std::log10(2.0);
    CHECK(figureOf(average, "snr_db") == within(0.05, -10 - noise));
    CHECK(figureOf(average, "thd_db") == within(0.05, harmonic + 10));
    CHECK(figureOf(average, "h3_dbc") == within(0.05, harmonic + 10));
    CHECK(figureOf(average, "sfdr_db") == within(0.05, -10 - harmonic));
    CHECK(figureOf(average, "sinad_db") == within(0.05, -10 - rest));
    CHECK(figureOf(average, "enob") == within(0.02, (-rest - 1.76) / 6.02));
    CHECK(figureOf(average, "noise_density_dbfs_hz") == within(0.05, noise - 10 * std::log10(testRate / 2)));
}

TEST_CASE("Past its count, an average lets the oldest fade out", "[measure]") {
    Average average(4);
    for (std::uint64_t seed = 1; seed <= 6; ++seed)
        average.add(toneWith(-110, -200, seed));
    average.add(toneWith(-100, -200, 7));
    CHECK(average.count() == 4);
    CHECK(figureOf(average, "snr_db") == within(0.05, -10 - powerMean(-110, -100, 0.25)));
}

TEST_CASE("An averaged spectrum keeps the level of noise, and loses its spread", "[measure]") {
    Average average;
    for (std::uint64_t seed = 1; seed <= 64; ++seed)
        average.add(resultOf("", captureOf(Record(length).noise(-60, seed)), {}));
    REQUIRE(average.count() == 64);
    CHECK(figureOf(average, "idle_noise_dbfs") == within(0.05, -60));
    const Spectrum& spectrum = recordOf(average.mean())->analysis.spectrum;
    const auto levels = spectrum.between(1000, 23000).value_or(Spectrum::Levels{});
    const double inOneBin = -60 - 10 * std::log10(length / 2.0);
    CHECK(levels.mean == within(0.1, inOneBin));
    CHECK(spectrum.floorDbfs == within(0.2, inOneBin));
    CHECK(levels.highest - levels.lowest < 6); // Each has a deviation of 0.54 dB; one record's span 40 dB.
}

TEST_CASE("A record with a click, or of another level, is not hidden in an average", "[measure]") {
    Average average;
    const auto addClean = [&] {
        average.add(toneWith(-110, -200, 1));
        average.add(toneWith(-110, -200, 2));
    };
    addClean();
    average.add(toneWith(-110, -200, 3, -12));
    CHECK(average.count() == 1);
    CHECK(figureOf(average, "level_dbfs") == within(0.001, -12));

    addClean();
    REQUIRE(average.count() == 2);
    Record clicked = Record(length).sine(997, -10).noise(-110, 4);
    average.add(
        resultOf("", captureOf(clicked.add([](std::size_t n) { return n == 4000 ? 0.1 : 0.0; })), {}));
    CHECK(average.count() == 1);
    CHECK(!recordOf(average.mean())->warnings().empty());
}

TEST_CASE("Averaging brings out the noise that two inputs share, which no one record shows", "[measure]") {
    const bool idle = GENERATE(false, true);
    Average average;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        Record common = Record(length).noise(-114, 3 * seed + 1);
        if (!idle)
            common.sine(997, -10);
        const auto heard = [&](std::uint64_t own) {
            return captureOf(Record(common).noise(-100, 3 * seed + own));
        };
        average.add(crossResultOf("", heard(2), heard(3), {.cross = true}));
        if (seed == 0)
            CHECK(!recordOf(average.mean())->warnings().empty());
    }
    REQUIRE(average.count() == 100);
    // The deviation is each input's whole noise over the root of the samples: 3% of the common noise.
    CHECK((idle ? figureOf(average, "idle_noise_dbfs") : -10 - figureOf(average, "snr_db")) ==
          within(0.4, -114));
    CHECK(figureOf(average, "cross_uncertainty_db") == within(0.05, 0.27));
    for (const Phrase& warning : recordOf(average.mean())->warnings())
        CHECK_THAT(warning.text(), !mentions("converged"));
    // The first input's own noise, where a harmonic is fitted, is no line.
    const Spectrum& spectrum = recordOf(average.mean())->analysis.spectrum;
    CHECK(spectrum.between(1500, 11000).value_or(Spectrum::Levels{}).highest < spectrum.floorDbfs + 4);
}

TEST_CASE("Intermodulation follows from the averaged products", "[measure]") {
    const PlayedTones played{
        .kind = SignalKind::ccif, .rateHz = testRate, .hertz = {19000, 20000}, .amplitudes = {1, 1}};
    Average average;
    for (const double product : {-80.0, -90.0})
        average.add(resultOf(
            "", captureOf(Record(length).sine(19000, -12).sine(20000, -12).sine(1000, product).noise(-140)),
            played, {}));
    REQUIRE(average.count() == 2);
    CHECK(figureOf(average, "d2_db") == within(0.02, powerMean(-80, -90) - (-12 + decibelsOf(2.0))));
}

} // namespace sinewright::measure
