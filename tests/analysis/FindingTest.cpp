#include "analysis/Record.h"

#include "analysis/signals/DynamicRange.h"

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

constexpr Band audio{20.0, 20000.0};

auto soundingBetween(std::size_t first, std::size_t end) {
    return [=](std::size_t n) { return n >= first && n < end ? 1.0 : 0.0; };
}

/// A second-order sigma-delta modulator.
std::vector<double> oneBit(std::vector<double> samples) {
    double first = 0.0;
    double second = 0.0;
    for (double& sample : samples) {
        const double bit = second >= 0.0 ? 1.0 : -1.0;
        first += sample - bit;
        second += first - bit;
        sample = bit;
    }
    return samples;
}

TEST_CASE("A tone under the noise is found between silences", "[analysis]") {
    const double dbfs = GENERATE(-95.0, -108.0);
    const Analysis analysis =
        Record(120000).sine(997.0, dbfs).times(soundingBetween(30000, 100000)).noise(-93.0).analysed();
    // A fitted amplitude has a variance of 2 / N of the noise's power.
    const double spread = 8.69 * amplitudeOf(-93.0 - dbfs) / std::sqrt(60000.0);
    CHECK(toneOf(analysis).levelDbfs == within(4.0 * spread, dbfs));
    CHECK(analysis.firstSample >= 29000);
    CHECK(analysis.samples >= 55000);
    CHECK(analysis.warnings.empty());
}

TEST_CASE("A brief tone at the very start of a record is found", "[analysis]") {
    const Analysis analysis =
        Record(120000).sine(997.0, -70.0).times(soundingBetween(0, 4800)).noise(-90.0).analysed();
    CHECK(toneOf(analysis).levelDbfs == within(0.1, -70.0));
}

TEST_CASE("A pop 90 dB above the tone neither wins nor buries it", "[analysis]") {
    const double ringHz = GENERATE(0.0, 80.0, 1500.0);
    const auto pop = [=](std::size_t n) {
        const double age = static_cast<double>(n) - 3000.0;
        return age < 0.0 ? 0.0L
                         : 0.3 * std::exp(-age / 200.0) * std::cos(Record::twoPi * ringHz * age / testRate);
    };
    const Analysis analysis = Record(72000)
                                  .sine(997.0, -100.0)
                                  .times(soundingBetween(20000, 68000))
                                  .add(pop)
                                  .noise(-120.0)
                                  .analysed();
    CHECK(toneOf(analysis).levelDbfs == within(0.05, -100.0));
    CHECK(toneOf(analysis).sinadDb == within(0.15, 20.0));
    CHECK(analysis.warnings.empty());
}

TEST_CASE("Drift does not win, and is named unless the band leaves it out", "[analysis]") {
    const double seconds = GENERATE(0.05, 0.5);
    const auto drift = [=](std::size_t n) {
        return 0.01 * std::exp(-static_cast<double>(n) / testRate / seconds);
    };
    const Record record = Record(48000).sine(997.0, -90.0).add(drift).noise(-120.0);
    const Analysis whole = record.analysed({.findSteadyPart = false});
    CHECK(toneOf(whole).levelDbfs == within(0.05, -90.0));
    CHECK(whole.warning(Kind::drift) != nullptr);
    const Analysis banded = record.analysed({.band = audio});
    CHECK(toneOf(banded).sinadDb == within(0.1, 30.0 + 10.0 * std::log10(24000.0 / 19980.0)));
    CHECK(banded.warnings.empty());
}

TEST_CASE("Hum does not win, unless it is asked for", "[analysis]") {
    const Record record =
        Record(48000).sine(1000.0, -70.0).sine(50.0, -50.0).sine(150.0, -60.0).noise(-110.0);
    const Analysis analysis = record.analysed();
    CHECK(toneOf(analysis).levelDbfs == within(0.01, -70.0));
    CHECK(analysis.warning(Kind::hum) != nullptr);
    CHECK(analysis.warning(Kind::otherTone) != nullptr);
    CHECK(toneOf(record.analysed({.toneHz = 50.0})).levelDbfs == within(0.01, -50.0));
}

TEST_CASE("Hum in the silence round a low tone is not the tone going on", "[analysis]") {
    const double hz = GENERATE(70.0, 100.5);
    const Analysis analysis = Record(192000)
                                  .sine(hz, -53.0, 40.0)
                                  .times(soundingBetween(30000, 170000))
                                  .sine(50.0, -45.0)
                                  .noise(-120.0)
                                  .analysed({.toneHz = hz});
    CHECK(toneOf(analysis).levelDbfs == within(0.05, -53.0));
    CHECK(analysis.warning(Kind::glitch) == nullptr);
}

TEST_CASE("A slow tone does not yield to its own quantisation", "[analysis]") {
    const double hz = GENERATE(1.0, 4.3, 7.7, 17.9, 50.0);
    CHECK(toneOf(Record(48000).sine(hz, -20.0).quantised(9).analysed({.bits = 9})).frequencyHz ==
          within(0.01, hz));
}

TEST_CASE("The tone is the one in the band, and not a harmonic of one outside", "[analysis]") {
    const Analysis inside =
        Record(24000).sine(997.0, -60.0).sine(22000.0, -20.0).noise(-120.0).analysed({.band = audio});
    CHECK(toneOf(inside).levelDbfs == within(0.01, -60.0));
    CHECK(inside.warning(Kind::otherTone) != nullptr);
    const Analysis outside = Record(24000)
                                 .sine(997.0, -1.0)
                                 .sine(1994.0, -61.0)
                                 .noise(-120.0)
                                 .analysed({.band = Band{1500.0, 20000.0}});
    CHECK(toneOf(outside).thdDb.value() == within(0.01, -60.0));
}

TEST_CASE("Dynamic range takes the tone near 997 Hz, and warns if it takes another", "[analysis]") {
    const AnalysisOptions options = withDynamicRangeDefaults({});
    CHECK(toneOf(Record(24000).sine(1000.0, -60.0).sine(5000.5, -50.0).noise(-120.0).analysed(options))
              .frequencyHz == within(0.01, 1000.0));
    const Analysis other = Record(24000).sine(400.0, -60.0).noise(-120.0).analysed(options);
    CHECK(toneOf(other).frequencyHz == within(0.01, 400.0));
    CHECK(other.warning(Kind::otherTone) != nullptr);
    CHECK_FALSE(Record(24000).sine(50.0, -60.0).noise(-120.0).analysed(options).tone);
}

TEST_CASE("A one-bit stream is measured under its shaped noise", "[analysis]") {
    const double dbfs = GENERATE(-6.0, -40.0);
    constexpr double rate = 64.0 * testRate;
    const auto bits = oneBit(Record(131072).sine(997.0 / 64.0, dbfs).noise(-97.0).samples());
    const Analysis banded = analyze(bits, rate, {.band = audio, .bits = 1});
    CHECK(toneOf(banded).levelDbfs == within(0.05, dbfs));
    // A second-order loop at this ratio leaves about 80 dB below full scale.
    CHECK(toneOf(banded).snrDb - dbfs == within(4.0, 80.0));
    CHECK(banded.warnings.empty());
    CHECK(banded.spectrum.floorDbfs < -100.0);
    const Analysis full = analyze(bits, rate, {.bits = 1});
    CHECK(toneOf(full).frequencyHz == within(0.5, 997.0));
    CHECK(full.warning(Kind::shapedNoise) != nullptr);
}

TEST_CASE("An undersampled carrier has its own frequency and phases", "[analysis]") {
    const double hz = GENERATE(33701.0, 61003.0, 91501.0);
    const Record record = Record(16384)
                              .sine(hz, -1.0, 20.0)
                              .sine(2.0 * hz, -71.0, 75.0)
                              .sine(3.0 * hz, -81.0, 10.0)
                              .noise(-130.0);
    const double zone = 24000.0 * std::floor(hz / 24000.0);
    for (const auto& band : {std::optional<Band>(), std::optional(Band{zone + 50.0, zone + 23950.0})}) {
        const Analysis analysis = record.analysed({.band = band, .toneHz = 1.001 * hz});
        CHECK(toneOf(analysis).frequencyHz == within(1e-3, hz));
        CHECK(toneOf(analysis).aliasHz == within(1e-3, std::abs(std::remainder(hz, testRate))));
        CHECK(toneOf(analysis).phaseDegrees == within(0.01, 20.0));
        CHECK(toneOf(analysis).thdDb.value() == within(0.01, -69.586));
        CHECK(analysis.harmonics[0].phaseDegrees == within(0.1, 75.0 - 2.0 * 20.0));
        CHECK(analysis.harmonics[1].phaseDegrees == within(0.1, 10.0 - 3.0 * 20.0));
    }
    CHECK_THROWS_WITH(record.analysed({.toneHz = 72000.0}), mentions("multiple of half the rate"));
}

TEST_CASE("One exact period is measured, and one sample more is too short", "[analysis]") {
    const std::size_t length = GENERATE(64U, 375U, 4096U);
    const double hz = testRate / static_cast<double>(length);
    const double phase = GENERATE(0.0, 90.0);
    const auto table = [&](std::size_t samples) {
        return Record(samples)
            .sine(hz, -1.0, phase)
            .sine(3.0 * hz, -41.0, 3.0 * phase)
            .quantised(24)
            .analysed({.bits = 24});
    };
    CHECK(toneOf(table(length)).frequencyHz == within(1e-9, hz));
    CHECK(toneOf(table(length)).thdDb.value() == within(0.001, -40.0));
    CHECK(table(length + 1).warning(Kind::tooShort) != nullptr);
}

TEST_CASE("With no tone there are the idle noise and the resolution", "[analysis]") {
    const Analysis analysis = Record(48000).noise(-100.0).analysed();
    REQUIRE(analysis.idle);
    const double bits = std::log2(2.0 / (1e-5 / std::sqrt(2.0)));
    CHECK(analysis.idle.value().levelDbfs == within(0.01, -100.0));
    CHECK(analysis.idle.value().effectiveBits == within(0.01, bits));
    CHECK(analysis.idle.value().noiseFreeBits == within(0.01, bits - std::log2(6.6)));
    const Record drifting =
        Record(48000).noise(-100.0).add([](std::size_t n) { return 1e-8 * static_cast<double>(n); });
    CHECK(drifting.analysed().warning(Kind::drift) != nullptr);
    CHECK(drifting.analysed({.band = Band{20.0, 12020.0}}).idle.value().levelDbfs == within(0.1, -103.01));
    CHECK_FALSE(Record(4800).analysed().idle);
    CHECK_FALSE(Record(4800).sine(997.0, -6.0).noise(-100.0).analysed({.toneHz = 5000.0}).idle);
}

TEST_CASE("A harmonic of a sub-sonic tone is not taken for the tone in a band without a warning",
          "[analysis]") {
    const Record subsonic = Record(48000).sine(15.0, -20.0).noise(-120.0);
    const Analysis harmonic = Record(subsonic).sine(30.0, -90.0).analysed({.band = audio});
    REQUIRE(harmonic.warning(Kind::otherTone) != nullptr);
    CHECK_THAT(harmonic.warning(Kind::otherTone)->text, mentions("at 15 Hz, lies outside the band"));
    CHECK(Record(subsonic).sine(997.0, -60.0).analysed({.band = audio}).warning(Kind::otherTone) == nullptr);
}

TEST_CASE("Neither coloured noise nor a sweep is a tone", "[analysis]") {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        auto samples = Record(8000).noise(-80.0, seed).samples();
        const double pole = std::array{1.0, 0.97, -0.97}[seed % 3];
        for (std::size_t n = 1; n < samples.size(); ++n)
            samples[n] += pole * samples[n - 1];
        CAPTURE(seed);
        CHECK_FALSE(analyze(samples, testRate).tone);
    }
    const auto sweep = [](std::size_t n) {
        return 0.5 * std::sin(36.0 * std::exp(static_cast<double>(n) / 14000.0));
    };
    CHECK_FALSE(Record(96000).add(sweep).noise(-100.0).analysed().tone);
}

} // namespace
} // namespace sinewright
