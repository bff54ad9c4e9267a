#include "Tones.h"
#include "algorithms/Float40.h"
#include "nco/Decibels.h"
#include "support/Big.h"
#include "vector/CounterRandom.h"

#include <numbers>

using namespace sinewright;
using std::numbers::pi;

namespace {

/// By MPFR, with a 32-bit mantissa.
double narrow(int (*operation)(mpfr_ptr, mpfr_srcptr, double, mpfr_rnd_t), double a, double b) {
    mpfr_t result;
    mpfr_init2(result, 32);
    mpfr_set_d(result, a, MPFR_RNDN);
    operation(result, result, b, MPFR_RNDN);
    const double value = mpfr_get_d(result, MPFR_RNDN);
    mpfr_clear(result);
    return value;
}

bool agreesWithMpfr(double a, double b) {
    return static_cast<double>(Float40(a) * Float40(b)) == narrow(mpfr_mul_d, a, b) &&
           static_cast<double>(Float40(a) + Float40(b)) == narrow(mpfr_add_d, a, b);
}

} // namespace

TEST_CASE("The 40-bit float rounds as MPFR does", "[algorithms]") {
    const CounterRandom random{40};
    const auto any = [&](std::uint64_t at) {
        return std::ldexp(narrow(mpfr_mul_d, random.uniform(at), 1), -static_cast<int>(random.bits(at) % 40));
    };
    int wrong = 0;
    for (std::uint64_t at = 0; at < 200000; at += 2)
        wrong += agreesWithMpfr(any(at), any(at + 1)) ? 0 : 1;
    CHECK(wrong == 0);

    // Results that a double would put half-way, though they lie on, just above or just below it.
    for (const double a : {1.0, 1 + 0x1p-31, -1.0, -1 - 0x1p-31})
        for (const double b :
             {0x1p-32, 0x1p-32 + 0x1p-63, 0x1p-32 - 0x1p-64, 1.5, 1.5 + 0x1p-31, 1.5 - 0x1p-31}) {
            CAPTURE(a, b);
            CHECK(agreesWithMpfr(a, b));
        }
}

TEST_CASE("The narrow polynomials give numbers of their own width", "[algorithms]") {
    CHECK(std::ranges::all_of(renderSamples(with("level 0, algorithm minimax-f32"), 4800),
                              [](double x) { return x == static_cast<float>(x); }));
    CHECK(std::ranges::all_of(renderSamples(with("level 0, algorithm minimax-f40"), 4800),
                              [](double x) { return x == narrow(mpfr_mul_d, x, 1); }));
}

TEST_CASE("The table holds the rounded sine of the truncated phase", "[algorithms]") {
    const Samples cycle = renderSamples(with("level 0, algorithm table, rate 8192, frequency 1"), 8192);
    int wrong = 0;
    for (std::size_t at = 0; at < cycle.size(); ++at) {
        const double turns = std::floor(static_cast<double>(at) / 2) / 4096;
        wrong += cycle[at] * 32768 == std::round(32767 * std::sin(2 * pi * turns)) ? 0 : 1;
    }
    CHECK(wrong == 0);
}

TEST_CASE("sunderland-block stays within rounding of the true sine, wherever it is", "[algorithms]") {
    const CounterRandom random{512};
    SharedCache cache;
    BareTone tone{algorithmNamed("sunderland-block")};
    double worst = 0;
    for (std::uint64_t round = 0; round < 60; round += 3) {
        Accumulator nco{{random.bits(round)}, {random.bits(round + 1) >> (1 + round / 2)}};
        for (const double sample : tone.render(nco, random.bits(round + 2), 600, cache))
            worst = std::max(worst, distance(sample, Big::turns(nco.next()).sine()));
    }
    // Four factors within 5.5e-16 each, whose partners sum to 2 sqrt(2) at most, and two roundings.
    CHECK(worst < 1.8e-15);
}

TEST_CASE("A mirrored quadrant moves to the nearest period divisible by 4, and says so", "[algorithms]") {
    const std::string id = GENERATE("rt", "hrt-paper");
    const auto [asked, period] =
        GENERATE(table<double, int>({{997, 48}, {9001, 4}, {8999, 8}, {23000, 4}, {20, 1136}}));
    const std::string text = fmt::format("algorithm {}, frequency {}", id, asked);
    INFO(text);
    const Plan plan = planOrThrow(with(text));
    CHECK(plan.frequencyHz() == Approx(48000.0 / period).epsilon(1e-14));
    REQUIRE(plan.notices.size() == 1);
    CHECK_THAT(plan.notices[0].text(), mentions("moves to"));
    const Samples tone = renderSamples(with(text), 3000);
    CHECK(std::equal(tone.begin() + period, tone.end(), tone.begin()));
}

TEST_CASE("An option that has no meaning is reported", "[algorithms]") {
    const std::string text = GENERATE("rt, frequency 750, accumulator-bits 32", "rotation, phase-bits 12",
                                      "sunderland-block, phase-bits 12", "parabola, order 7");
    const Plan plan = planOrThrow(with("algorithm " + text));
    INFO(text);
    REQUIRE(plan.notices.size() == 1);
    CHECK_THAT(plan.notices[0].text(), mentions("has no meaning"));
}

TEST_CASE("A drifting recursion never passes its level", "[algorithms]") {
    const std::string id = GENERATE("rotation", "resonator");
    const CounterRandom random{7};
    SharedCache cache;
    for (std::uint64_t round = 0; round < 24; ++round) {
        const Accumulator nco{{random.bits(round)}, {random.bits(100 + round) >> (1 + round * round / 12)}};
        const Samples tone = BareTone{algorithmNamed(id)}.render(nco, 0, 200000, cache);
        CAPTURE(id, round);
        CHECK(std::ranges::all_of(tone, [](double x) { return std::abs(x) <= 1; }));
    }
}

TEST_CASE("The rotation fades as its rounded multiplier says, and a new step does not snap it back",
          "[algorithms]") {
    constexpr std::size_t length = 480000;
    const double radians = 2 * pi * 997 / 48000;
    const double radius =
        std::hypot(double{static_cast<float>(std::cos(radians))}, static_cast<float>(std::sin(radians)));
    const double faded = length * decibelsOf(radius);
    REQUIRE(faded < -0.05);

    Generator generator(planOrThrow(with(fmt::format("level 0, algorithm rotation, start {}", length))));
    for (const int frequency : {997, 2000}) {
        generator.update(
            planOrThrow(with(fmt::format("level 0, algorithm rotation, frequency {}", frequency))));
        Samples tone;
        renderMore(generator, 2400, tone);
        CHECK(analyze(tone, 48000).tone.value().levelDbfs == Approx(faded).epsilon(0.05));
    }
}
