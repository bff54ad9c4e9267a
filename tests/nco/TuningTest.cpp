#include "nco/Tuning.h"

#include "nco/ExactMath.h"
#include "support/Big.h"
#include "support/Catch.h"
#include "text/Quantity.h"

#include <rapidcheck.h>

using namespace sinewright;

TEST_CASE("997 Hz at 48 kHz has its known word, which the tweak makes odd", "[nco]") {
    CHECK(Tuner{.odd = false}.word(Decimal(997)).bits == 383154246697675478);
    CHECK(Tuner{}.word(Decimal(997)).bits == 383154246697675479);
    CHECK(Tuner{.bits = 16, .odd = false}.word(parseHertz("1031.25")).top(16) == 1408);
    CHECK(Tuner{.bits = 16}.word(parseHertz("1031.25")).top(16) == 1409);
}

TEST_CASE("Decimal text becomes the nearest word, however many digits it has", "[nco]") {
    CHECK(rc::check([] {
        const auto rate = *rc::gen::element(44100U, 48000U, 192000U, 1655172U);
        const int bits = *rc::gen::inRange(16, 65);
        const std::string text = std::to_string(*rc::gen::inRange(30, 22000)) + "." +
                                 *rc::gen::container<std::string>(rc::gen::inRange('0', ':'));
        const std::uint64_t nearest = (Big(text) * std::ldexp(1.0, bits) / rate).nearestWhole();
        RC_ASSERT((Tuner{rate, bits, false}.word(parseHertz(text)).top(bits)) == nearest);
    }));
}

TEST_CASE("Frequencies that are one double still get their own words", "[nco]") {
    const Tuner tuner{.odd = false};
    CHECK(tuner.word(parseHertz("19997.000000000001")).bits - tuner.word(parseHertz("19997")).bits ==
          Approx(384).margin(1));
}

TEST_CASE("A word is never zero, nor at the Nyquist limit", "[nco]") {
    const Tuner tuner{.bits = 8, .odd = GENERATE(false, true)};
    CHECK(tuner.word(Decimal(1)).top(8) == 1);
    CHECK(tuner.word(Decimal(23999)).top(8) == 127);
}

TEST_CASE("A coherent tone has the nearest number of cycles that is coprime to its record", "[nco]") {
    const Tuner tuner{.coherent = 65536};
    CHECK(tuner.cycles(997) == 1361);
    CHECK(tuner.hertz(tuner.word(Decimal(997))) == 996.826171875);
    CHECK(Tuner{.coherent = 48000}.cycles(1000) == 1001); // 999 shares a 3.
    CHECK(Tuner{.coherent = 16}.cycles(23999) == 7);
    CHECK(Tuner{.coherent = 16}.cycles(1) == 1);
}

TEST_CASE("19 and 38 kHz at 192 kHz slip under 1e-9 cycle in an hour", "[nco]") {
    const Tuner tuner{.rate = 192000};
    const auto after = [&](std::uint64_t hertz) {
        return Accumulator{{}, tuner.word(Decimal(hertz))}.after(3600 * 192000).phase;
    };
    CHECK(std::abs((after(19000) * 2 - after(38000)).signedHalfTurns() / 2) < 1e-9);
}

TEST_CASE("The exact sine is within 1e-21", "[nco]") {
    CHECK(rc::check([] {
        const Phase phase{*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())};
        const DoubleDouble sine = exactSine(phase);
        RC_ASSERT(distance(Big(sine.high) + sine.low, Big::turns(phase).sine()) < 1e-21);
    }));
}

TEST_CASE("Degrees become the nearest phase", "[nco]") {
    CHECK(Phase::fromDegrees(90) == Phase::quarter());
    CHECK(Phase::fromDegrees(180) == Phase::half());
    CHECK(Phase::fromDegrees(-180) == Phase::half());
    CHECK(Phase::fromDegrees(360) == Phase{});
    CHECK(Phase::fromDegrees(120).bits == 0x5555555555555555);
}
