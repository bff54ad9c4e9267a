#include "support/Signals.h"
#include "nco/Decibels.h"
#include "support/Big.h"
#include "support/Catch.h"

using namespace sinewright;

TEST_CASE("997 Hz is within 1e-9 cycle of its true phase 24 hours in", "[signals]") {
    // A whole number of cycles has passed, so the tone rises from zero again.
    const Samples samples = renderSamples(with("level 0, start " + std::to_string(86400ULL * 48000)), 2);
    CHECK(std::abs(samples[0]) < (Big(1e-9).sine()).toDouble());
    CHECK(samples[1] > 0.13);
}

TEST_CASE("The residual is the error against the true sine, times its gain", "[signals]") {
    const std::string method = GENERATE("", "order 7", "phase-bits 12", "amplitude-bits 10");
    const Samples tone = renderSamples(with("level 0," + method), 500);
    const Samples error = renderSamples(with("level -20, residual 60," + method), 500);
    const Plan plan = makePlan(with("level 0," + method));
    const double peak = method == "amplitude-bits 10" ? 511.0 / 512 : 1;
    for (std::size_t at = 0; at < tone.size(); ++at) {
        const Big ideal = Big::turns(plan.word * at).sine() * peak;
        REQUIRE(error[at] == Approx((100 * (Big(tone[at]) / plan.gain - ideal)).toDouble())
                                 .margin(method.empty() ? 3e-14 : 1e-12));
    }
}

TEST_CASE("A sweep has the exact integral of its frequency as its phase", "[signals]") {
    const bool logarithmic = GENERATE(true, false);
    const auto [from, to] = GENERATE(std::pair{20, 20000}, std::pair{23000, 1}, std::pair{1000, 1001});
    const std::uint64_t start = GENERATE(0ULL, 172'799'900ULL, 1'000'000'000'000ULL);
    const Settings settings =
        with(fmt::format("signal {}, frequency {}, to {}, sweep-time 1h, level 0, start {}",
                         logarithmic ? "sweep" : "sweep-linear", from, to, start));
    constexpr std::uint64_t length = 172'800'000;
    const Big first = Big::turns(Tuner{}.word(Decimal(from)));
    const Big last = Big::turns(Tuner{}.word(Decimal(to)));
    const auto turnsAt = [&](std::uint64_t sample) {
        const Big n(static_cast<double>(sample));
        const Big growth = (last / first).log() / length;
        return logarithmic ? first / growth * ((growth * n).exp() - 1)
                           : first * n + (last - first) * n * n / (2 * length);
    };
    const Samples samples = renderSamples(settings, 200);
    for (std::uint64_t at = start; at < start + 200; ++at) {
        const std::uint64_t repeats = at / length;
        const Big turns = turnsAt(length) * static_cast<double>(repeats) + turnsAt(at % length);
        REQUIRE(distance(samples[at - start], turns.sine()) < 5e-16 + 4e-19 * static_cast<double>(repeats));
    }
}

TEST_CASE("The J-test's words are exact", "[signals]") {
    const std::string format = GENERATE("s24", "s16", "f32", "s32");
    const int bits = format == "s16" ? 16 : 24;
    const std::array<std::int64_t, 8> words =
        bits == 24
            ? std::array<std::int64_t, 8>{0xC00000, 0xC00000, 0x400000, 0x400000,
                                          0xBFFFFF, 0xBFFFFF, 0x3FFFFF, 0x3FFFFF}
            : std::array<std::int64_t, 8>{0xC000, 0xC000, 0x4000, 0x4000, 0xBFFF, 0xBFFF, 0x3FFF, 0x3FFF};
    const Samples samples = renderSamples(with("signal jtest, level 0, format " + format), 1000);
    for (std::size_t at = 0; at < samples.size(); ++at) {
        const std::int64_t word = words[at % 4 + (at % 192 < 96 ? 0 : 4)];
        REQUIRE(std::ldexp(samples[at], bits - 1) ==
                static_cast<double>(word - (word >> (bits - 1) << bits)));
    }
}

TEST_CASE("A burst is whole cycles on and off, however late", "[signals]") {
    const std::uint64_t start = GENERATE(0ULL, 240'000'000'000ULL);
    const std::string tone = fmt::format("frequency 1k, burst-on 2, burst-off 3, start {}", start);
    const Samples steady = renderSamples(with(tone), 1000);
    const Samples burst = renderSamples(with(tone + ", signal burst"), 1000);
    for (std::size_t at = 0; at < burst.size(); ++at)
        REQUIRE(burst[at] == Approx(at % 240 < 96 ? steady[at] : 0).margin(1e-7));
}

TEST_CASE("Channels can be shifted and inverted", "[signals]") {
    Generator generator(planOrThrow(with("channels 2, channel-phase 2:90, invert 2, phase 10")));
    Samples second;
    renderMore(generator, 500, second, 1);
    const Samples expected = renderSamples(with("phase 280"), 500);
    for (std::size_t at = 0; at < second.size(); ++at)
        REQUIRE(second[at] == Approx(expected[at]).margin(1e-16));
}

TEST_CASE("Every signal at its highest level stays within full scale", "[signals]") {
    for (const std::string_view name : signalNames) {
        const std::string level = name == "white" ? "-1.77" : name == "pink" ? "-12.56" : "0";
        Generator generator(planOrThrow(with(fmt::format("signal {}, level {}, tone 1k 3k", name, level))));
        Samples samples;
        renderMore(generator, 100'000, samples);
        INFO(name);
        CHECK(generator.tally().clipped == 0);
        CHECK(peakOf(samples) >= (name == "silence" ? 0 : 0.5));
    }
}

TEST_CASE("Clipping that could not be foreseen is counted, and never wraps", "[signals]") {
    Generator generator(planOrThrow(with("signal white, level -1.77, filter lowpass, format s16")));
    Samples samples;
    renderMore(generator, 48000, samples);
    CHECK(generator.tally().clipped > 100);
    CHECK(peakOf(samples) == 32767.0 / 32768);
}
