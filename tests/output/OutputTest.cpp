#include "nco/Decibels.h"
#include "support/Catch.h"
#include "support/Signals.h"

#include <numbers>
#include <numeric>

using namespace sinewright;

namespace {

constexpr double pi = std::numbers::pi;

Samples codesOf(const std::string& text, int bits, std::size_t count) {
    Samples samples = renderSamples(with(text), count);
    for (double& sample : samples)
        sample = std::ldexp(sample, bits - 1);
    return samples;
}

/// A filter's gain at each 10 Hz up to 24 kHz, from its answer to an impulse.
Samples responseOf(Filter filter) {
    Samples impulse(200);
    impulse[0] = 1;
    OutputFilter().process(filter, impulse);
    CHECK(std::ranges::count(impulse, 0.0) == 200 - 99);
    Samples gains;
    for (int hertz = 0; hertz <= 24000; hertz += 10) {
        gains.push_back(0);
        for (int tap = 0; tap < 99; ++tap)
            gains.back() += impulse[tap] * std::cos(2 * pi * hertz / 48000 * (tap - 49));
    }
    return gains;
}

} // namespace

TEST_CASE("0 dBFS peaks at the largest positive code", "[output]") {
    CHECK(codesOf("frequency 12k, level 0, format s24, dither none", 24, 4) ==
          Samples{0, 8388607, 0, -8388607});
    CHECK(codesOf("frequency 12k, level 0, format s16, dither none", 16, 4) == Samples{0, 32767, 0, -32767});
    CHECK(codesOf("frequency 12k, level 0, format s32", 32, 4) == Samples{0, 2147483647, 0, -2147483647});
}

TEST_CASE("D-bit codes pass unchanged, as integers and as floats", "[output]") {
    const Samples codes = codesOf("level 0, amplitude-bits 16, format s16, dither none", 16, 48000);
    CHECK(codes == codesOf("level 0, amplitude-bits 16", 16, 48000));
    for (std::size_t at = 0; at < 4000; ++at) // Sample 4000 is a tie.
        REQUIRE(codes[at] ==
                std::round(32767 * std::sin(2 * pi * static_cast<double>(997 * at % 48000) / 48000)));
}

TEST_CASE("Silence is zeros, or with TPDF has no mean and an RMS of half an LSB", "[output]") {
    CHECK(peakOf(codesOf("signal silence, format s24, dither none", 24, 10000)) == 0);
    const Samples codes = codesOf("signal silence, format s24", 24, 1'000'000);
    CHECK(std::abs(std::accumulate(codes.begin(), codes.end(), 0.0)) / 1e6 < 0.01);
    CHECK(rmsOf(codes) == Approx(0.5).margin(0.002));
    CHECK(peakOf(codes) == 1);
}

TEST_CASE("Dither is independent for each channel and each seed", "[output]") {
    std::array<Samples, 3> noise;
    for (std::size_t which = 0; which < 3; ++which) {
        Generator generator(
            makePlan(with("signal silence, format s16, channels 2, seed " + std::to_string(which / 2))));
        renderMore(generator, 100'000, noise[which], which % 2);
    }
    for (const auto& [a, b] : {std::pair{0, 1}, {0, 2}, {1, 2}}) {
        const double covariance =
            std::inner_product(noise[a].begin(), noise[a].end(), noise[b].begin(), 0.0) / 1e5;
        CHECK(std::abs(covariance) < 0.015 * rmsOf(noise[a]) * rmsOf(noise[b]));
    }
}

TEST_CASE("Dither at 0 dBFS lowers the tone by the room it needs, and says so", "[output]") {
    const Plan plan =
        makePlan(with("level 0, format s16, dither " + std::string(GENERATE("tpdf", "shaped"))));
    Generator generator(plan);
    Samples samples;
    renderMore(generator, 480'000, samples);
    CHECK(peakOf(samples) * 32768 == Approx(32766).margin(1));
    CHECK(generator.tally().clipped == 0);
    CHECK(plan.levelDbfs ==
          Approx(decibelsOf(rmsOf(samples) * std::numbers::sqrt2 * 32768 / 32767)).margin(1e-5));
    CHECK_THAT(plan.notices[0].text(), mentions("room for dither"));
}

TEST_CASE("A fade is a raised cosine from and to zero", "[output]") {
    const Samples faded = renderSamples(with("fade 10ms, samples 2000, phase 90"), 2010);
    const Samples plain = renderSamples(with("phase 90"), 2010);
    for (int at = 0; at < 2010; ++at) {
        const double share = std::clamp(std::min(at, 1999 - at) / 480.0, 0.0, 1.0);
        REQUIRE(faded[at] == Approx(plain[at] * (1 - std::cos(pi * share)) / 2).margin(1e-16));
    }
}

TEST_CASE("The filter has 99 taps, 0.0001 dB of ripple and 150 dB of rejection", "[output]") {
    const Filter filter = GENERATE(Filter::lowpass, Filter::inverseSinc);
    Samples gains = responseOf(filter);
    for (int at = 1; filter == Filter::inverseSinc && at <= 2000; ++at)
        gains[at] *= std::sin(pi * at / 4800) / (pi * at / 4800); // A DAC's droop.
    const auto [least, most] = std::ranges::minmax(std::span(gains).first(2001));
    CHECK(decibelsOf(most / least) < 0.0001);
    CHECK(std::abs(decibelsOf(most)) < 0.0001);
    CHECK(decibelsOf(peakOf(std::span(gains).subspan(2350))) < -150);
}

TEST_CASE("A filtered tone keeps its level and phase from the first sample, at any rate", "[output]") {
    const int rate = GENERATE(44100, 48000, 192000);
    const int hertz = GENERATE(20, 997, 20000);
    const bool undoDroop = GENERATE(false, true);
    const Samples samples = renderSamples(with(fmt::format("rate {}, frequency {}, phase 30, filter {}", rate,
                                                           hertz, undoDroop ? "inverse-sinc" : "lowpass")),
                                          1000);
    const double half = pi * hertz / rate;
    for (int at = 0; at < 1000; ++at)
        REQUIRE(samples[at] ==
                Approx(0.1 * (undoDroop ? half / std::sin(half) : 1) * std::sin(2 * half * at + pi / 6))
                    .margin(1e-12));
}
