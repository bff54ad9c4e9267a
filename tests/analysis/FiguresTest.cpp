#include "analysis/Record.h"

#include "analysis/ErrorCycle.h"
#include "text/Errors.h"

#include <future>

namespace sinewright {
namespace {

double sumDb(std::initializer_list<double> levels) {
    double power = 0.0;
    for (const double level : levels)
        power += std::pow(10.0, level / 10.0);
    return 10.0 * std::log10(power);
}

TEST_CASE("The analyser's floor is below the rounding of a double", "[analysis]") {
    const double hz = GENERATE(20.0, 997.0, 19997.125);
    const auto samples = Record(48000).sine(hz, 0.0).samples();
    double roundingPower = 0.0; // Each sample is off by a uniform share of its own last place.
    for (const double sample : samples)
        roundingPower += std::pow(std::ldexp(1.0, std::ilogb(sample + 1e-300) - 52), 2.0) / 12.0 / 48000.0;
    const Analysis analysis = analyze(samples, testRate);
    CHECK(toneOf(analysis).sinadDb == within(0.5, 10.0 * std::log10(0.5 / roundingPower)));
    CHECK(toneOf(analysis).frequencyHz == within(1e-11, hz));
    CHECK(analysis.spectrum.floorDbfs < -360.0);
    CHECK(analysis.samples == samples.size());
    CHECK(analysis.warnings.empty());
}

TEST_CASE("A spur at -270 dBc is found at its level", "[analysis]") {
    const auto method = GENERATE(AnalysisMethod::fit, AnalysisMethod::notch);
    const double hz = GENERATE(50.5, 1234.375, 2991.0, 23000.25);
    const Analysis analysis =
        Record(50001).sine(997.0, -1.0).sine(hz, -271.0, 33.0).analysed({.method = method});
    CHECK(toneOf(analysis).sfdrDb == within(0.02, 270.0));
    CHECK(toneOf(analysis).worstSpur.frequencyHz == within(0.02, hz));
    CHECK(toneOf(analysis).worstSpur.order == (hz == 2991.0 ? 3 : 0));
    CHECK(analysis.spectrum.between(hz - 5.0, hz + 5.0)->highest == within(0.05, -271.0));
}

TEST_CASE("Random signals read as they were built", "[analysis]") {
    const auto seed = static_cast<std::uint64_t>(GENERATE(range(0, 24)));
    std::mt19937_64 random(seed);
    const auto between = [&](double low, double high) {
        return std::uniform_real_distribution(low, high)(random);
    };
    const double hz = between(100.0, 7000.0);
    const double level = between(-40.0, 0.0);
    const double noise = between(-140.0, -70.0);
    const double second = noise + between(5.0, 30.0);
    const double third = noise + between(5.0, 30.0);
    const double spur = noise + between(5.0, 35.0);
    const double phase = between(-60.0, 60.0);
    const double secondPhase = between(-170.0, 170.0);
    const double dc = between(-0.01, 0.01);
    Record record(static_cast<std::size_t>(between(60000.0, 90000.0)));
    record.sine(hz, level, phase).sine(2.0 * hz, level + second, 2.0 * phase + secondPhase);
    record.sine(3.0 * hz, level + third).add([dc](std::size_t) { return dc; });
    const Analysis harmonicsOnly = Record(record).noise(level + noise, seed).analysed();
    record.sine(hz * between(1.3, 1.7), level + spur).noise(level + noise, seed);
    CAPTURE(seed, hz);
    CHECK(toneOf(harmonicsOnly).snrDb == within(0.02, -noise));
    CHECK(toneOf(harmonicsOnly).noiseDensityDbfs == within(0.02, level + noise - 10.0 * std::log10(24000.0)));

    for (const auto method : {AnalysisMethod::fit, AnalysisMethod::notch}) {
        const Analysis analysis = record.analysed({.method = method});
        const ToneFigures tone = toneOf(analysis);
        CHECK(tone.frequencyHz == within(1e-4, hz));
        CHECK(tone.levelDbfs == within(0.001, level));
        CHECK(tone.phaseDegrees == within(0.01, phase));
        CHECK(analysis.dc == within(1e-5, dc));
        CHECK(tone.sinadDb == within(0.1, -sumDb({noise, second, third, spur})));
        CHECK(tone.snrDb == within(0.1, -sumDb({noise, spur})));
        CHECK(tone.thdDb.value() == within(0.1, sumDb({second, third})));
        CHECK(tone.sfdrDb == within(0.1, -std::max({second, third, spur})));
        CHECK(analysis.harmonics[0].levelDbc.value() == within(0.1, second));
        CHECK(analysis.harmonics[0].phaseDegrees == within(1.0, secondPhase));
        CHECK(analysis.warnings.empty());
    }
}

TEST_CASE("Two harmonics at -60 dBc make a THD of -56.99 dB", "[analysis]") {
    const auto analysis = Record(48000).sine(997.0, -6.0).sine(1994.0, -66.0).sine(2991.0, -66.0).analysed();
    CHECK(toneOf(analysis).thdDb.value() == within(0.001, -56.9897));
    CHECK(toneOf(analysis).snrDb > 300.0);
}

TEST_CASE("The second harmonic of 20 Hz is not lost in its leakage", "[analysis]") {
    const std::size_t samples = GENERATE(7200U, 10000U, 48000U);
    CHECK(toneOf(Record(samples).sine(20.0, 0.0).sine(40.0, -80.0).analysed()).thdDb.value() ==
          within(0.001, -80.0));
}

TEST_CASE("Three cycles give a right fit", "[analysis]") {
    const auto method = GENERATE(AnalysisMethod::fit, AnalysisMethod::notch);
    const double phase = GENERATE(0.0, 50.0, 100.0);
    const auto tone =
        toneOf(Record(145).sine(997.0, -3.0, phase).sine(1994.0, -43.0).analysed({.method = method}));
    CHECK(tone.frequencyHz == within(1e-6, 997.0));
    CHECK(tone.levelDbfs == within(1e-6, -3.0));
    CHECK(tone.sinadDb == within(1e-4, 40.0));
}

TEST_CASE("MATLAB's documented example reads 32.0412 dB", "[analysis]") {
    const Analysis analysis =
        Record(160).sine(6000.0, 0.0, 90.0).sine(12000.0, 20.0 * std::log10(0.025)).analysed();
    CHECK(toneOf(analysis).sinadDb == within(0.00005, 32.0412));
    CHECK_FALSE(analysis.harmonics[4].levelDbc); // The sixth falls on the second.
}

TEST_CASE("Ideal quantisers read 6.02 bits + 1.76 dB, and their own ENOB at any level", "[analysis]") {
    const int bits = GENERATE(16, 24);
    const double level = GENERATE(0.0, -20.0);
    const Analysis analysis = Record(96000).sine(997.25, level).quantised(bits).analysed({.bits = bits});
    CHECK(toneOf(analysis).sinadDb == within(0.1, 6.0206 * bits + 1.761 + level));
    CHECK(toneOf(analysis).enob == within(0.02, bits));
    CHECK(analysis.warnings.empty());
}

TEST_CASE("Aliased harmonics count over the full band only", "[analysis]") {
    const Record record = Record(48000).sine(15001.0, 0.0).sine(30002.0, -70.0, 25.0).noise(-120.0);
    const Analysis full = record.analysed();
    CHECK(toneOf(full).thdDb.value() == within(0.01, -70.0));
    CHECK(full.harmonics[0].aliased);
    CHECK(full.harmonics[0].frequencyHz == within(1e-3, 17998.0));
    CHECK(full.harmonics[0].phaseDegrees == within(0.01, 25.0));

    const Analysis limited = record.analysed({.band = Band{20.0, 20000.0}});
    CHECK_FALSE(toneOf(limited).thdDb);
    CHECK_THAT(limited.warnings.at(0).text, mentions("THD"));
    CHECK(toneOf(limited).sinadDb == within(0.01, 70.0));
}

TEST_CASE("A spur at half the rate reads its true power", "[analysis]") {
    const std::size_t samples = GENERATE(8192U, 10007U);
    const auto tone =
        toneOf(Record(samples).sine(997.0, 0.0).sine(24000.0, -80.0, 90.0).noise(-130.0).analysed());
    CHECK(tone.sinadDb == within(0.01, 80.0 - 3.0103));
    CHECK(tone.sfdrDb == within(0.01, 80.0 - 3.0103));
}

TEST_CASE("A band keeps out what is 100 dB stronger beyond it", "[analysis]") {
    Record record(200000);
    record.sine(997.0, -1.0).noise(-141.0).sine(21500.3, -41.0).sine(3.3, -61.0).sine(5000.5, -151.0);
    const ToneFigures tone = toneOf(record.analysed({.band = Band{20.0, 20000.0}}));
    CHECK(tone.sinadDb == within(0.1, -sumDb({-140.0 + 10.0 * std::log10(19980.0 / 24000.0), -150.0})));
    CHECK(tone.sfdrDb == within(0.3, 150.0));
}

TEST_CASE("A strong spur makes no false harmonics", "[analysis]") {
    const double spurHz = GENERATE(700.0, 733.3);
    const Analysis analysis =
        Record(96000).sine(50.0, 0.0).sine(100.0, -250.0).sine(spurHz, -60.0).analysed();
    CHECK(toneOf(analysis).sinadDb == within(0.001, 60.0));
    CHECK(toneOf(analysis).thdDb.value() == within(0.01, -250.0));
    CHECK(analysis.spectrum.between(1.0, 49.9)->highest < -300.0);
}

TEST_CASE("The weighting curves meet their standards' tables", "[analysis]") {
    const auto gainDb = [](Weighting weighting, double hz) {
        return 10.0 * std::log10(weightingGain(weighting, hz));
    };
    for (const auto& [hz, db] :
         {std::pair{31.623, -39.4}, {100.0, -19.1}, {1000.0, 0.0}, {3981.0, 1.0}, {19953.0, -9.3}})
        CHECK(gainDb(Weighting::a, hz) == within(0.05, db));
    for (const auto& [hz, db] :
         {std::pair{31.5, -29.9}, {2000.0, 5.6}, {6300.0, 12.2}, {12500.0, 0.0}, {20000.0, -22.2}})
        CHECK(gainDb(Weighting::itu468, hz) == within(0.06, db));
    CHECK(gainDb(Weighting::itu468At2k, 6300.0) == within(0.05, 6.6));
}

TEST_CASE("Weighting applies to noise and distortion, and not to the carrier", "[analysis]") {
    const Record record = Record(48000).sine(3150.0, 0.0).sine(6300.0, -100.0).sine(100.0, -60.0);
    const ToneFigures tone = toneOf(record.analysed({.weighting = Weighting::itu468}));
    CHECK(tone.thdDb.value() == within(0.05, -100.0 + 12.2));
    CHECK(tone.snrDb == within(0.06, 60.0 + 19.8));
    CHECK(tone.sfdrDb == within(0.01, 60.0));
}

TEST_CASE("A tone is measured far below the noise, or beside a stronger one", "[analysis]") {
    const Analysis buried = Record(96000).sine(997.0, -70.0).noise(-60.0).analysed();
    CHECK(toneOf(buried).sinadDb == within(0.3, -10.0));
    CHECK(buried.samples == 96000);
    const Analysis chosen = Record(96000).sine(997.0, -70.0).sine(50.0, -60.0).analysed({.toneHz = 1000.0});
    CHECK(toneOf(chosen).levelDbfs == within(0.05, -70.0));
}

TEST_CASE("An exact sine gives finite figures", "[analysis]") {
    const Analysis analysis = Record(4800).sine(12000.0, 0.0).quantised(24).analysed({.bits = 24});
    CHECK(toneOf(analysis).sinadDb == analysisRangeDb);
    CHECK(toneOf(analysis).sfdrDb == analysisRangeDb);
    CHECK(analysis.warning(AnalysisWarning::Kind::clipped) == nullptr);
}

TEST_CASE("The error over one cycle shows the distortion's shape", "[analysis]") {
    const auto cycle =
        errorOverOneCycle(Record(48000).sine(997.0, 0.0, 40.0).sine(2991.0, -60.0, 120.0).analysed(), 240);
    REQUIRE(cycle.size() == 240);
    for (const ErrorAtPhase& point : cycle)
        CHECK(point.mean == within(1e-6, 1e-3 * std::sin(6.0 * std::numbers::pi * point.turns)));
}

TEST_CASE("Several threads may analyse at once", "[analysis]") {
    std::vector<std::future<Analysis>> results;
    for (std::size_t thread = 0; thread < 8; ++thread)
        results.push_back(std::async(std::launch::async, [thread] {
            return Record(3000 + 700 * thread).sine(997.0, 0.0).noise(-90.0).analysed();
        }));
    for (auto& result : results)
        CHECK(toneOf(result.get()).sinadDb == within(0.05, 90.0));
}

TEST_CASE("Options that cannot apply are refused", "[analysis]") {
    const Record record = Record(100).sine(997.0, 0.0);
    CHECK_THROWS_WITH(record.analysed({.band = Band{30000.0, 40000.0}}), mentions("half the rate"));
    CHECK_THROWS_AS(record.analysed({.band = Band{2000.0, 1000.0}}), InputError);
    CHECK_THROWS_WITH(record.analysed({.highestHarmonic = 501}), mentions("2 to 500"));
    CHECK_THROWS_AS(analyze(record.samples(), 0.0), InputError);
}

} // namespace
} // namespace sinewright
