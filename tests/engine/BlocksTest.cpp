#include "algorithms/Registry.h"
#include "engine/Allocations.h"
#include "support/Catch.h"
#include "support/Signals.h"
#include "vector/CounterRandom.h"

#include <rapidcheck.h>

using namespace sinewright;

namespace {

const std::vector<std::string> variations{"",
                                          "format s16",
                                          "format s24, dither shaped",
                                          "format s32, dither tpdf",
                                          "filter inverse-sinc",
                                          "amplitude-bits 12, phase-bits 10, accumulator-bits 24",
                                          "residual 200",
                                          "harmonic 2:-60 3:-70:45",
                                          "signal smpte",
                                          "signal tones, tone 100 5k:-3:20",
                                          "signal multitone, coherent 4096",
                                          "signal sweep, sweep-time 0.3",
                                          "signal sweep-linear, sweep-time 0.3, filter lowpass",
                                          "signal jtest, level 0",
                                          "signal burst",
                                          "signal square",
                                          "signal saw",
                                          "signal white",
                                          "signal pink",
                                          "signal pink, filter lowpass, format s16, dither shaped"};

} // namespace

TEST_CASE("Output is the same bits however it is cut into blocks", "[engine]") {
    const std::string text = GENERATE(from_range(variations));
    const Settings settings = with(text + ", fade 3ms, samples 3000");
    const Samples whole = renderSamples(settings, 3100);
    Generator generator;
    const Plan plan = planOrThrow(settings);
    INFO(text);
    CHECK(rc::check([&] {
        const std::size_t largest = *rc::gen::element(3, 100, 2000);
        const CounterRandom sizes{*rc::gen::arbitrary<std::uint64_t>()};
        Samples cut;
        generator.start(plan);
        for (std::uint64_t block = 0; cut.size() < whole.size(); ++block)
            renderMore(generator, std::min(sizes.bits(block) % largest, whole.size() - cut.size()), cut);
        RC_ASSERT(cut == whole);
    }));
}

TEST_CASE("A later start gives the very samples of the endless signal", "[engine]") {
    const std::string text = GENERATE(from_range(variations));
    const Samples whole = renderSamples(with(text), 404'000);
    for (const long start : {1, 49, 777, 65'535, 65'536, 402'001}) {
        INFO(text << ", from " << start);
        const Samples part = renderSamples(with(text + ", start " + std::to_string(start)), 1500);
        CHECK(std::equal(part.begin(), part.end(), whole.begin() + start));
    }
}

TEST_CASE("Planning, changing and rendering allocate nothing", "[engine]") {
    std::vector<Settings> all;
    all.reserve(variations.size() + algorithms().size() + 1);
    for (const std::string& text : variations)
        all.push_back(with(text, Settings::forDevice()));
    for (const Algorithm& algorithm : algorithms())
        all.push_back(with("frequency 20, order 4, algorithm " + std::string(algorithm.info.id),
                           Settings::forDevice()));
    all.push_back(with("frequency 30k"));
    Generator generator;
    Plan plan;
    std::array<Samples, 2> block{Samples(2000), Samples(2000)};

    REQUIRE(allocationsIn([&] { block[0].reserve(5000); }) == 1); // The counter works.
    CHECK(allocationsIn([&] {
              for (Settings& settings : all) {
                  findSetting("phase")->value.set(settings, 12.5);
                  findSetting("to")->value.set(settings, 15000.25);
                  replan(plan, settings);
                  generator.update(plan);
                  generator.render(std::array{block[0].data(), block[1].data()}, 2000);
                  generator.seek(123456);
                  generator.render(std::array{block[0].data(), block[1].data()}, 2000);
              }
          }) == 0);
    CHECK(generator.tally().peak > 0.4);
}
