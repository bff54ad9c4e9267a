#include "analysis/Record.h"

#include <limits>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

/// A tone and its third harmonic from a clock whose rate is off by `ppmAt(share of the record)`.
template <class Function>
Record wandering(std::size_t samples, Function ppmAt) {
    Record record(samples);
    long double slip = 0.0L;
    return record.add([&](std::size_t n) {
        slip += 1e-6L * ppmAt(static_cast<double>(n) / static_cast<double>(samples));
        const long double angle = Record::twoPi * 997.0L * (static_cast<long double>(n) + slip) / testRate;
        return std::sin(angle) + 1e-4L * std::sin(3.0L * angle);
    });
}

TEST_CASE("The notch forgives a wandering clock, and the fit warns of it", "[analysis]") {
    const int shape = GENERATE(0, 1, 2, 3);
    std::mt19937_64 random(7);
    std::normal_distribution<double> normal;
    double walk = 0.0;
    const auto ppmAt = [&](double share) {
        walk += normal(random) / std::sqrt(480000.0);
        return std::array{share, std::sin(6.283 * share), walk,
                          100.0 * share}[static_cast<std::size_t>(shape)];
    };
    const Record record = wandering(480000, ppmAt).noise(-140.0);
    CAPTURE(shape);
    const Analysis notch = record.analysed({.method = AnalysisMethod::notch});
    CHECK(toneOf(notch).snrDb == within(0.2, 140.0));
    CHECK(toneOf(notch).thdDb.value() == within(0.05, -80.0));
    CHECK(toneOf(notch).sfdrDb == within(0.05, 80.0));
    CHECK(toneOf(notch).levelDbfs == within(0.01, 0.0));
    CHECK(notch.samples == 480000);
    CHECK(notch.warnings.empty());
    CHECK(record.analysed().warning(Kind::notSteady) != nullptr);
}

TEST_CASE("Only the steady part between silence and fades is measured", "[analysis]") {
    const double fade = GENERATE(1.0, 480.0, 24000.0);
    const double noise = GENERATE(-90.0, -250.0);
    constexpr double start = 30011.0;
    constexpr double end = 150000.0;
    const auto gainAt = [&](std::size_t n) {
        const double inside = std::min(static_cast<double>(n) - start, end - static_cast<double>(n));
        return 0.5 - 0.5 * std::cos(std::numbers::pi * std::clamp(inside / fade, 0.0, 1.0));
    };
    const Analysis analysis =
        Record(200000).sine(997.0, -1.0).sine(1994.0, -61.0).times(gainAt).noise(noise).analysed();
    CAPTURE(fade, noise);
    CHECK(toneOf(analysis).snrDb == within(0.1, -1.0 - noise));
    CHECK(toneOf(analysis).levelDbfs == within(0.001, -1.0));
    CHECK(static_cast<double>(analysis.firstSample) > start + 0.99 * fade);
    CHECK(static_cast<double>(analysis.samples) > 0.85 * (end - start - 2.0 * fade));
    CHECK(analysis.warnings.empty());
}

TEST_CASE("Settling under a tone that fills the record is a warning, and left out on request", "[analysis]") {
    const auto settling = [](std::size_t n) { return 0.01 * std::exp(-static_cast<double>(n) / 1000.0); };
    const Record record = Record(96000).sine(997.0, -1.0).add(settling).noise(-121.0);
    CHECK(record.analysed().samples == 96000);
    CHECK(record.analysed().warning(Kind::unsettled) != nullptr);
    CHECK(toneOf(record.analysed({.trimSettling = true})).sinadDb == within(0.1, 120.0));
}

TEST_CASE("Clipping is a warning, wherever the rail is", "[analysis]") {
    const double hz = GENERATE(997.0, 1000.0);
    const auto clipped = Record(48000).sine(hz, 0.5).quantised(16).analysed({.bits = 16});
    CHECK(clipped.warning(Kind::clipped) != nullptr);
    CHECK(Record(48000).sine(hz, 0.0).quantised(16).analysed({.bits = 16}).warning(Kind::clipped) == nullptr);
    CHECK(Record(48000).sine(hz, -6.0).quantised(8).analysed().warning(Kind::clipped) == nullptr);

    auto samples = Record(48000).sine(hz, -6.0).noise(-100.0).samples();
    for (double& sample : samples)
        sample = std::min(sample, 0.48);
    CHECK(analyze(samples, testRate).warning(Kind::clipped) != nullptr);
}

TEST_CASE("Clipping is counted under noise that came after it", "[analysis]") {
    const auto sine = Record(48000).sine(GENERATE(997.0, 1000.0), decibelsOf(0.6), 2.0).samples();
    const auto flat = std::ranges::count_if(sine, [](double sample) { return std::abs(sample) >= 0.5; });
    const int bits = GENERATE(16, 24);
    Record record(48000);
    record.add([&](std::size_t n) { return std::clamp(sine[n], -0.5, 0.5); }).noise(GENERATE(-77.0, -87.0));
    const Analysis analysis = record.quantised(bits).analysed({.bits = bits});
    REQUIRE(analysis.warning(Kind::clipped) != nullptr);
    const std::string& text = analysis.warning(Kind::clipped)->text;
    CHECK(std::stod(text.substr(text.find(':') + 1)) == Approx(flat).epsilon(0.01));
}

TEST_CASE("The last step of a coarse quantiser is not clipping", "[analysis]") {
    const double hz = GENERATE(997.0, 500.0, 20.0);
    const double steps = GENERATE(127.0, 1000.0, 2047.0);
    const auto sine = Record(48000).sine(hz, 0.0).samples();
    Record record(48000);
    record.add([&](std::size_t n) { return std::round(steps * sine[n]) / steps; });
    CAPTURE(hz, steps);
    CHECK(record.analysed().warning(Kind::clipped) == nullptr);
    CHECK(record.analysed({.bits = 24}).warning(Kind::clipped) == nullptr);
    CHECK(record.noise(-120.0).analysed().warning(Kind::clipped) == nullptr);
}

TEST_CASE("A tone that is not where it was asked for is missed there", "[analysis]") {
    const Analysis analysis = Record(48000).sine(997.0, -6.0).noise(-120.0).analysed({.toneHz = 5000.0});
    CHECK_THAT(analysis.warnings.at(0).text, mentions("nothing near 5000 Hz"));
}

TEST_CASE("Silence and noise hold no tone", "[analysis]") {
    const std::size_t samples = GENERATE(64U, 1000U, 48000U);
    CHECK_THAT(Record(samples).analysed().warnings.at(0).text, mentions("no tone"));
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        const Analysis noise = Record(samples).noise(-60.0, seed).analysed();
        CHECK(noise.warning(Kind::noTone) != nullptr);
        CHECK(std::pow(amplitudeOf(noise.rmsDbfs), 2.0) + 2.0 * noise.dc * noise.dc == Approx(1e-6));
    }
}

TEST_CASE("Under two cycles, or a handful of samples, is too short", "[analysis]") {
    const std::size_t samples = GENERATE(0U, 5U, 30U, 60U, 80U);
    const Analysis analysis = Record(samples).sine(997.0, 0.0, 20.0).analysed();
    CHECK_FALSE(analysis.tone);
    CHECK_THAT(analysis.warnings.at(0).text, mentions("too short"));
}

TEST_CASE("A sample that is no number is named", "[analysis]") {
    auto samples = Record(1000).sine(997.0, 0.0).samples();
    samples[123] =
        GENERATE(std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::infinity());
    CHECK_THROWS_WITH(analyze(samples, testRate), mentions("sample 123"));
}

TEST_CASE("A dropout of any kind is found and placed", "[analysis]") {
    const std::ptrdiff_t length = GENERATE(1, 64, 480);
    const int kind = GENERATE(0, 1, 2);
    auto samples = Record(96000).sine(997.0, -20.0).sine(2991.0, -80.0).noise(-100.0).samples();
    const auto place = samples.begin() + 50003;
    if (kind == 0)
        samples.erase(place, place + length);
    else if (kind == 1)
        samples.insert(place, static_cast<std::size_t>(length), 0.0);
    else
        std::fill_n(place, length, 0.0);
    const Analysis analysis = analyze(samples, testRate);
    CAPTURE(length, kind);
    REQUIRE(analysis.warning(Kind::glitch) != nullptr);
    CHECK_THAT(analysis.warning(Kind::glitch)->text, mentions("sample 50003"));
}

TEST_CASE("Of two stretches of tone the longer is measured", "[analysis]") {
    const auto gainAt = [](std::size_t n) { return n > 20000 && n < 30000 ? 0.0 : 1.0; };
    const Analysis analysis = Record(96000).sine(997.0, 0.0).times(gainAt).noise(-100.0).analysed();
    CHECK(analysis.warning(Kind::interrupted) != nullptr);
    CHECK(analysis.firstSample >= 30000);
    CHECK(toneOf(analysis).sinadDb == within(0.1, 100.0));
}

} // namespace
} // namespace sinewright
