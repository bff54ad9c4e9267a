#include "listening/BlindTest.h"
#include "listening/Tones.h"
#include "support/Catch.h"

// Simulated listeners.
namespace sinewright::listening {
namespace {

/// From 0 to 1, alike in every standard library.
double uniform(std::mt19937& random) {
    return std::ldexp(static_cast<double>(random()), -32);
}

/// What only one who hears the difference knows.
Key truthOf(BlindTest& test) {
    return test.play(Key::x).side == 0U ? Key::a : Key::b;
}

Key otherThan(Key key) {
    return key == Key::a ? Key::b : Key::a;
}

Staircase climbed(std::size_t first, std::mt19937& random, const std::function<double(double)>& chanceAt) {
    Staircase staircase(15, first);
    while (!staircase.isDone())
        staircase.answer(uniform(random) < chanceAt(static_cast<double>(staircase.rung())));
    return staircase;
}

} // namespace

TEST_CASE("The p-value is the binomial tail", "[listening]") {
    CHECK(chanceOfGuessing(12, 16) == Approx((1820 + 560 + 120 + 16 + 1) / 65536.0).epsilon(1e-12));
    CHECK(chanceOfGuessing(16, 16) == 1 / 65536.0);
    CHECK(chanceOfGuessing(0, 16) == Approx(1).epsilon(1e-12));
    CHECK(chanceOfGuessing(500, 999) == Approx(0.5).epsilon(1e-12));
}

TEST_CASE("A guesser passes no more often than the p-value says, whatever the strategy", "[listening]") {
    constexpr int runs = 4000;
    const int strategy = GENERATE(0, 1, 2, 3);
    CAPTURE(strategy);
    // One long run of the test's own coin, cut into tests of 16.
    const Tone tone = toneWith("rate 8000");
    BlindTest test({.tone = tone, .against = tone, .trials = 16 * runs}, {}, 7 + strategy);
    std::mt19937 random(99);
    std::vector<double> chances;
    Key last = Key::a;
    for (int run = 0; run < runs; ++run) {
        int correct = 0;
        for (int trial = 0; trial < 16; ++trial) {
            // At random, always A, the last X again, and the other one.
            const Key guess =
                std::array{uniform(random) < 0.5 ? Key::a : Key::b, Key::a, last, otherThan(last)}[strategy];
            last = truthOf(test);
            correct += guess == last ? 1 : 0;
            test.answer(guess);
        }
        chances.push_back(chanceOfGuessing(correct, 16));
    }
    for (const double level : {0.05, 0.01}) {
        const auto passes = std::ranges::count_if(chances, [&](double chance) { return chance <= level; });
        UNSCOPED_INFO(passes << " of " << runs << " pass at " << level);
        CHECK(static_cast<double>(passes) <= level * runs);
    }
}

TEST_CASE("An ABX test gives no score until its end", "[listening]") {
    BlindTest test({toneWith("algorithm parabola"), toneWith("")}, {}, 1);
    for (int trial = 0; trial < 16; ++trial) {
        REQUIRE_FALSE(test.isDone());
        CHECK(test.progress() == fmt::format("Trial {} of 16", trial + 1));
        for (const char* key : {"correct", "p_value", "answers"})
            CHECK(std::holds_alternative<std::monostate>(measure::findFigure(test.figures(), key)->value));
        test.answer(trial < 13 ? truthOf(test) : otherThan(truthOf(test)));
    }
    test.answer(Key::a);
    CHECK(measure::numberOf(test.figures(), "trials") == 16);
    CHECK(test.verdict() == "You can hear the difference: 13 of 16 were right, and guessing does as well "
                            "with a chance of 0.011.");
}

TEST_CASE("The staircase finds a known threshold within one step in 90% of runs", "[listening]") {
    constexpr int runs = 2000;
    // In rungs: a listener with a sharp edge, and ones who go from 25% to 75% of hearing over 4, 7 and 10 dB.
    const double spread = GENERATE(0.001, 0.3, 0.5, 0.75);
    const std::size_t first = GENERATE(0, 4, 9);
    CAPTURE(spread, first);
    std::mt19937 random(5);
    int found = 0;
    for (int run = 0; run < runs; ++run) {
        // The last rung at which 70.7% are right is 7. One answer in fifty is a slip.
        const double edge = 7.1 + 0.8 * uniform(random);
        const auto chanceAt = [&](double rung) {
            return 0.5 + 0.48 / (1 + 1.319 * std::exp(std::min((rung - edge) / spread, 99.0)));
        };
        const std::size_t threshold = climbed(first, random, chanceAt).threshold().value_or(0);
        found += threshold >= 6 && threshold <= 8 ? 1 : 0;
    }
    CHECK(found >= 0.9 * runs);
}

TEST_CASE("A guesser seldom gets a threshold from the staircase", "[listening]") {
    constexpr int runs = 4000;
    const std::size_t first = GENERATE(0, 4, 9);
    std::mt19937 random(6);
    int claimed = 0;
    for (int run = 0; run < runs; ++run)
        claimed += climbed(first, random, [](double) { return 0.5; }).threshold() ? 1 : 0;
    CHECK(claimed <= significance * runs);
}

TEST_CASE("A staircase ends with a sentence", "[listening]") {
    const auto verdictOf = [](const std::string& settings, Dial dial, int finestHeard) {
        const Tone tone = toneWith(settings + ", rate 16000");
        BlindTest test({tone, tone.by(0), dial}, {}, 3);
        while (!test.isDone()) {
            const bool heard = valueOf(dial, test.play(Key::a).pair[0].tone) <= finestHeard;
            test.answer(heard ? truthOf(test) : otherThan(truthOf(test)));
        }
        return test.verdict();
    };
    CHECK(verdictOf("algorithm table", Dial::tableBits, 9) == "You can hear a table of up to 9 bits.");
    CHECK(verdictOf("algorithm taylor", Dial::order, 5) == "You can hear a polynomial of up to order 5.");
    CHECK(verdictOf("algorithm hrt", Dial::amplitudeBits, 99) ==
          "You can hear samples of up to 16 bits, the finest that was tried.");
    CHECK_THAT(verdictOf("algorithm cordic", Dial::iterations, 0), mentions("No threshold"));
    CHECK_THROWS_WITH(verdictOf("algorithm hrt", Dial::phaseBits, 0), mentions("no meaning for hrt"));
}

} // namespace sinewright::listening
