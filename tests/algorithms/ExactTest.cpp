#include "Tones.h"
#include "support/Rounding.h"
#include "vector/detail/derived/ExactCoefficients.h"

using namespace sinewright;

namespace {

/// As Exact.h and the manual state it.
constexpr double statedExcess = 3.1e-23;

Rounding roundingOf(const std::string& text, std::size_t count) {
    const Settings settings = with("algorithm exact, " + text);
    const Plan plan = planOrThrow(settings);
    const Accumulator nco = Accumulator{plan.sound.channels[0].shift, plan.word}.after(plan.start);
    return roundingOf(renderSamples(settings, count), nco, plan.gain, plan.sound.signal.method.phaseBits);
}

} // namespace

TEST_CASE("The stated excess of exact is what is proven, rounded up", "[algorithms]") {
    CHECK((derived::exactExcess <= statedExcess && derived::exactExcess > 0.9 * statedExcess));
}

TEST_CASE("exact gives the nearest double at any level, at the start and a year in", "[algorithms]") {
    const std::string level = GENERATE("0", "-1", "-6.020599913279624", "-20", "-133.7");
    const std::string more = GENERATE("frequency 997", "frequency 19997, start 1513728000123, phase 33");
    CAPTURE(level, more);
    const Rounding rounding = roundingOf(fmt::format("level {}, {}", level, more), 4000);
    CHECK(rounding.notNearest == 0);
    CHECK(rounding.sinadDb == rounding.idealSinadDb);
}

TEST_CASE("exact keeps its bound where doubles crowd round zero, and with bits of the phase cut",
          "[algorithms]") {
    const std::string more =
        GENERATE("frequency 1000", "frequency 6000, odd-ftw off", "frequency 0.000001, phase 180",
                 "phase-bits 11", "accumulator-bits 24", "frequency 23999.99999");
    INFO(more);
    CHECK(roundingOf("level -3, " + more, 2000).worstExcess <= statedExcess);
}

TEST_CASE("exact sweeps, with the level in its one rounding", "[algorithms]") {
    const Settings settings = with("algorithm exact, signal sweep, level -1, seconds 0.02");
    const Plan plan = planOrThrow(settings);
    SweepPhase phases;
    phases.set(plan.sound.signal.sweep);
    const Samples samples = renderSamples(settings, plan.length);
    for (std::size_t at = 0; at < samples.size(); ++at)
        REQUIRE(samples[at] == (Big::turns(phases.at(at)).sine() * plan.gain).toDouble());
}

TEST_CASE("exact is the nearest double again from the sample at which a glide ends", "[algorithms]") {
    constexpr std::size_t glide = 960; // 20 ms.
    const Plan quieter = planOrThrow(with("algorithm exact, level -7"));
    Generator generator(planOrThrow(with("algorithm exact, level -1")));
    generator.update(quieter);
    Samples samples;
    renderMore(generator, 2000, samples);
    const Accumulator nco{{}, quieter.word};
    CHECK(roundingOf(std::span(samples).subspan(glide), nco.after(glide), quieter.gain).notNearest == 0);
    CHECK(peakOf(std::span(samples).first(48)) > 0.85);
}

TEST_CASE("Every signal and stage gives with exact what it gives with minimax, to rounding", "[algorithms]") {
    const std::string more =
        GENERATE("signal smpte", "signal square", "signal burst", "filter lowpass", "amplitude-bits 12",
                 "harmonic 3:-40", "signal tones, tone 500", "format s24");
    INFO(more);
    const Samples exact = renderSamples(with("level -9, algorithm exact, " + more), 3000);
    const Samples minimax = renderSamples(with("level -9, " + more), 3000);
    REQUIRE(peakOf(exact) > 0.3);
    for (std::size_t at = 0; at < exact.size(); ++at)
        REQUIRE(exact[at] == Approx(minimax[at]).margin(1e-15).epsilon(0));
}
