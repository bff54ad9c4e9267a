#include "text/Quantity.h"

#include "support/Catch.h"

#include <rapidcheck.h>

#include <cmath>

using namespace sinewright;

TEST_CASE("A frequency is read as people type it", "[settings]") {
    const auto [text, exact] =
        GENERATE(table<std::string, std::string>({{"997", "997"},
                                                  {"1k", "1000"},
                                                  {"1.5kHz", "1500"},
                                                  {" 1.5 KHZ ", "1500"},
                                                  {"997,5", "997.5"},
                                                  {"0,125", "0.125"},
                                                  {"1234,567", "1234.567"},
                                                  {"+1e3", "1000"},
                                                  {".5", "0.5"},
                                                  {"1.7MHz", "1700000"},
                                                  {"996.826171875", "996.826171875"}}));
    CHECK(parseHertz(text).text() == exact);
}

TEST_CASE("A number that cannot be trusted is refused with the reason", "[settings]") {
    CHECK_THROWS_WITH(parseHertz("1,000"), mentions("ambiguous") && mentions("1000 or 1.000"));
    CHECK_THROWS_WITH(parseHertz("1,000.5"), mentions("thousands separator"));
    CHECK_THROWS_WITH(parseHertz("nan"), mentions("not a number"));
    CHECK_THROWS_WITH(parseHertz(""), mentions("not a number"));
    CHECK_THROWS_WITH(parseHertz("1.2.3"), mentions("not a number"));
    CHECK_THROWS_WITH(parseHertz("-5"), mentions("negative"));
    CHECK_THROWS_WITH(parseHertz("1e400"), mentions("too large"));
    CHECK_THROWS_WITH(parseHertz("5mHz"), mentions("'mHz'"));
    CHECK_THROWS_WITH(parseWhole("18446744073709551616"), mentions("too large"));
    CHECK_THROWS_WITH(parseWhole("1.5"), mentions("whole"));
    CHECK_THROWS_WITH(parseLevel("1V"), mentions("Vrms, Vpk or Vpp"));
    CHECK_THROWS_WITH(parseLevel("-1Vrms"), mentions("above zero"));
}

TEST_CASE("Counts and times take their usual suffixes", "[settings]") {
    CHECK(parseWhole("64Ki") == 65536);
    CHECK(parseWhole("1e6") == 1'000'000);
    CHECK(parseWhole("18446744073709551615") == UINT64_MAX);
    CHECK(parseSeconds("10ms").text() == "0.01");
    CHECK(parseSeconds("1.5 min").text() == "90");
    CHECK(parseSeconds("1h").text() == "3600");
}

TEST_CASE("Voltages convert by their definitions", "[settings]") {
    CHECK(parseLevel("4dBu").voltsRms() == Approx(1.2277).epsilon(1e-4));
    CHECK(parseLevel("-10dBV").voltsRms() == Approx(0.316228));
    CHECK(parseLevel("2Vpp").voltsRms() == Approx(0.707107));
    CHECK(parseLevel("100 mVpk").voltsRms() == Approx(0.0707107));
    CHECK(parseLevel("\xE2\x88\x92"
                     "1 dBFS") == Level{-1, Level::Unit::dBFS});
}

TEST_CASE("A double survives being written as a decimal", "[settings]") {
    CHECK(rc::check([](std::uint64_t bits) {
        const double value = std::ldexp(static_cast<double>(bits), -*rc::gen::inRange(1, 100));
        RC_ASSERT(Decimal::shortest(value).toDouble() == value);
    }));
}

TEST_CASE("A user's text cannot steer the terminal", "[settings]") {
    CHECK(quoted("a\x1b[2J\nb\xFF") == "'a\\x1b[2J\\x0ab\\xff'");
    CHECK(quoted("\xC3\xA9t\xC3\xA9") == "'\xC3\xA9t\xC3\xA9'");
}

TEST_CASE("A frequency may be a note, in equal temperament from 440 Hz", "[text]") {
    CHECK(parseHertz("A4") == Decimal(440));
    CHECK(parseHertz(" a0 ").text() == "27.5");
    CHECK(parseHertz("C4").toDouble() == Approx(261.6255653).epsilon(1e-9));
    CHECK(parseHertz("C-1").toDouble() == Approx(8.175798916).epsilon(1e-9));
    CHECK(parseHertz("b4").toDouble() == Approx(493.8833013).epsilon(1e-9));
    for (const char* same : {"A#4", "Bb4", "bb4", "A♯4", "B♭4"})
        CHECK(parseHertz(same).toDouble() == Approx(466.1637615).epsilon(1e-9));
    CHECK(parseHertz("Cb4") == parseHertz("B3"));
    CHECK(parseHertz("B#3") == parseHertz("C4"));
    CHECK(parseHertz("1e3") == Decimal(1000));
    for (const char* bad : {"A", "F#", "A11", "A440", "A-"})
        CHECK_THROWS_WITH(parseHertz(bad), mentions("such as A4"));
    for (const char* bad : {"H4", "A4.5", "A##4", "-A4", "A4Hz"})
        CHECK_THROWS_AS(parseHertz(bad), InputError);
}
