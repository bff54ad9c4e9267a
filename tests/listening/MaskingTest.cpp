#include "listening/Rating.h"
#include "listening/Tones.h"
#include "nco/Decibels.h"
#include "support/Catch.h"

namespace sinewright::listening {
namespace {

/// Of one sine beside another; a masker of -400 dB SPL is none.
double audibilityDb(double maskerHz, double maskerDb, double hertz, double splDb) {
    return Prediction{excitationOf(maskerHz), excitationOf(hertz)}.audibilityDb(0, amplitudeOf(maskerDb),
                                                                                amplitudeOf(splDb));
}

} // namespace

TEST_CASE("The masking model meets its two calibration points", "[listening]") {
    // Terhardt's threshold at 1 kHz is 3.64 - 6.5 exp(-0.6 * 2.3^2) + 0.001.
    CHECK(audibilityDb(1000, -400, 1000, 3.36907) == Approx(0).margin(1e-4));
    CHECK(audibilityDb(1000, 70, 1000, 52) == Approx(0).margin(1e-9));
}

TEST_CASE("With no masker the model gives the threshold in quiet at other frequencies", "[listening]") {
    for (const auto& [hertz, splDb] :
         {std::pair{100.0, 22.95}, {3300.0, -4.98}, {10000.0, 10.58}, {16000.0, 65.93}})
        CHECK(audibilityDb(1000, -400, hertz, splDb) == Approx(0).margin(0.15));
    CHECK(audibilityDb(1000, 70, 23000, 70) < -200);
    CHECK(audibilityDb(1000, 70, 1e6, 70) == -400);
}

TEST_CASE("The dither of an output is predicted as that of a rendered tone is", "[listening]") {
    const Settings settings = with("format s16, level -60");
    const auto rendered = predictionOf(analyze(renderSamples(settings, 48000), 48000));
    CHECK(rendered.value_or(Prediction{}).audibilityDb(70) ==
          Approx(noiseOf(SampleFormat::s16, toneOf(settings), -60).audibilityDb(70)).margin(0.2));
}

TEST_CASE("A sound level is typed with or without its unit", "[listening]") {
    for (const char* text : {"85", "85dB", "85 dB SPL", "85 SPL"})
        CHECK(parseSpl(text) == 85);
    for (const char* text : {"", "spl", "-1", "121", "85 dBFS"})
        CHECK_THROWS_AS(parseSpl(text), InputError);
}

} // namespace sinewright::listening
