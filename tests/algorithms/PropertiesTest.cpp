#include "Tones.h"
#include "vector/CounterRandom.h"

#include <rapidcheck.h>

using namespace sinewright;

namespace {

template <class T>
T anyFrom(T least, T most) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<T>(least, most + 1));
}

int anyOf(OptionRange range) {
    return range.least + range.step * anyFrom(0, (range.most - range.least) / range.step);
}

/// Evenly over the band, or crowding its ends and the simple fractions of the rate, where recursions suffer.
double anyCycles() {
    const double tiny = std::exp2(-anyFrom(400, 3000) / 100.0);
    return *rc::gen::element(anyFrom(1, 499999) / 1e6, tiny, 0.5 - tiny, 0.25 + tiny, 1.0 / anyFrom(3, 16));
}

Settings anySettings(std::size_t algorithm) {
    const AlgorithmInfo& info = algorithms()[algorithm].info;
    Settings settings = with("level 0");
    settings.algorithm = algorithm;
    settings.rate = *rc::gen::element(8000U, 44100U, 48000U, 192000U, 1724138U);
    settings.frequency = Decimal::shortest(anyCycles() * settings.rate);
    settings.phase = *rc::gen::element(0, 90, anyFrom(-360, 360));
    settings.order = anyOf(info.order);
    settings.tableBits = anyOf(info.tableBits);
    settings.iterations = anyOf(info.iterations);
    settings.accumulatorBits = *rc::gen::element(64, anyFrom(8, 64));
    settings.phaseBits = *rc::gen::element(0, 0, anyFrom(2, settings.accumulatorBits));
    settings.oddWord = *rc::gen::arbitrary<bool>();
    settings.start =
        anyFrom<std::uint64_t>(0, info.kind == AlgorithmKind::drifting ? 5000 : std::uint64_t{1} << 40U);
    return settings;
}

} // namespace

TEST_CASE("Every algorithm is finite, in range and independent of block size", "[algorithms]") {
    const std::size_t algorithm = GENERATE(range<std::size_t>(0, algorithms().size()));
    INFO(algorithms()[algorithm].info.id);
    CHECK(rc::check([=] {
        constexpr std::size_t length = 2500;
        const Settings settings = anySettings(algorithm);
        const int largest = *rc::gen::element(2, 70, 1500);
        const CounterRandom sizes{*rc::gen::arbitrary<std::uint64_t>()};
        Generator generator(planOrThrow(settings));
        Samples pieces;
        while (pieces.size() < length)
            renderMore(generator, std::min(length - pieces.size(), 1 + sizes.bits(pieces.size()) % largest),
                       pieces);

        // The tally sees the samples before the engine's last guard does, and counts a NaN as clipped.
        RC_ASSERT(generator.tally().clipped == 0U);
        RC_ASSERT(peakOf(pieces) <= 1);
        RC_ASSERT(pieces == renderSamples(settings, length));
    }));
}

TEST_CASE("A start gives the samples that the endless signal has there", "[algorithms]") {
    const std::string more =
        GENERATE("frequency 997", "frequency 19997, phase 2.5, filter lowpass", "signal smpte");
    for (const Algorithm& algorithm : algorithms()) {
        const std::string text = fmt::format("algorithm {}, {}", algorithm.info.id, more);
        const Samples whole = renderSamples(with(text), 34000);
        for (const std::ptrdiff_t start : {1, 511, 32500}) {
            CAPTURE(text, start);
            const Samples part = renderSamples(with(fmt::format("{}, start {}", text, start)), 1500);
            CHECK(std::equal(part.begin(), part.end(), whole.begin() + start));
        }
    }
}

TEST_CASE("Every algorithm starts as a sine rising from zero, and obeys the phase", "[algorithms]") {
    for (const Algorithm& algorithm : algorithms()) {
        const std::string text = fmt::format("algorithm {}, frequency 1000", algorithm.info.id);
        INFO(text);
        CHECK(renderSamples(with(text), 1)[0] == 0);
        CHECK(measured(text + ", samples 4800").phaseDegrees == Approx(0).margin(0.1));
        CHECK(measured(text + ", samples 4800, phase 120").phaseDegrees == Approx(120).margin(0.1));
    }
}

TEST_CASE("A fixed-point algorithm gives whole codes, up to the largest", "[algorithms]") {
    for (const Algorithm& algorithm : algorithms()) {
        if (algorithm.info.outputBits == 0)
            continue;
        INFO(algorithm.info.id);
        const double one = std::ldexp(1.0, algorithm.info.outputBits - 1);
        const Samples tone =
            renderSamples(with(fmt::format("level 0, algorithm {}", algorithm.info.id)), 48000);
        CHECK(std::ranges::all_of(tone, [=](double x) { return x * one == std::round(x * one); }));
        CHECK(std::ranges::max(tone) * one == one - 1);
    }
}

TEST_CASE("After an hour the level is within 0.001 dB, unless the algorithm drifts", "[algorithms]") {
    for (const Algorithm& algorithm : algorithms()) {
        if (algorithm.info.kind == AlgorithmKind::drifting)
            continue;
        const std::string text = fmt::format("algorithm {}", algorithm.info.id);
        INFO(text);
        const ToneFigures early = measured(text);
        const ToneFigures late = measured(fmt::format("{}, start {}", text, 3600 * 48000 + 123));
        CHECK(late.levelDbfs == Approx(early.levelDbfs).margin(0.001));
        CHECK(late.sinadDb == Approx(early.sinadDb).margin(1));
    }
}

TEST_CASE("Tones that share a cache, jump and change their step get the samples of a fresh start",
          "[algorithms]") {
    const CounterRandom random{4};
    for (const Algorithm& algorithm : algorithms()) {
        if (algorithm.info.kind == AlgorithmKind::drifting)
            continue;
        SharedCache shared;
        BareTone tone{algorithm};
        for (std::uint64_t round = 0; round < 400; ++round) {
            const CounterRandom pick = random.stream(round);
            const TuningWord step = algorithm.playable({random.bits(1000 + pick.bits(0) % 2) >> 5U});
            const std::uint64_t position = pick.bits(1) % 70000 - 100;
            const Accumulator nco = Accumulator{Phase::quarter() * (pick.bits(2) % 2), step}.after(position);
            const std::size_t count = 1 + pick.bits(3) % (round % 3 == 0 ? 1200 : 40);
            SharedCache fresh;
            CAPTURE(algorithm.info.id, round);
            REQUIRE((tone.render(nco, position, count, shared) ==
                     BareTone{algorithm}.render(nco, position, count, fresh)));
        }
    }
}
