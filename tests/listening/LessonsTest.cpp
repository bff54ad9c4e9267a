#include "listening/Lessons.h"
#include "listening/Rating.h"
#include "listening/Tones.h"
#include "support/Catch.h"

namespace sinewright::listening {
namespace {

/// One side of a lesson, as it is played.
struct Heard {
    Analysis analysis;
    PowerSpectrum error;

    Heard(const Pair& pair, std::size_t side)
        : analysis(
              analyze(secondOf({.pair = pair, .side = side}), pair[0].tone.rate, {.findSteadyPart = false})),
          error(Periodogram(analysis.residual.size()).of(analysis.residual, Window::hann)) {}

    [[nodiscard]] ToneFigures tone() const { return analysis.tone.value_or(ToneFigures{}); }

    /// Of the part of the error that `keep` picks by its frequency, at 70 dB SPL.
    [[nodiscard]] double audibilityDb(const std::function<bool(double)>& keep) const {
        PowerSpectrum part = error;
        for (std::size_t bin = 0; bin < part.bins.size(); ++bin)
            part.bins[bin] *= keep(part.frequencyOf(bin) * analysis.rateHz) ? 1 : 0;
        const double power = tone().amplitude * tone().amplitude / 2;
        return Prediction{excitationOf(tone().frequencyHz), excitationOf(part, analysis.rateHz, power)}
            .audibilityDb(70);
    }
    [[nodiscard]] double between(double lowHz, double highHz) const {
        return audibilityDb([=](double hertz) { return hertz >= lowHz && hertz <= highHz; });
    }
    /// Up to where most adults still hear.
    [[nodiscard]] double inBand() const { return between(20, 14000); }
    [[nodiscard]] double whole() const { return between(0, analysis.rateHz); }

    /// The order of the harmonic that lies at a frequency, or zero.
    [[nodiscard]] long orderAt(double hertz) const {
        const long order = std::lround(hertz / tone().frequencyHz);
        return std::abs(hertz - static_cast<double>(order) * tone().frequencyHz) < 4 ? order : 0;
    }
    [[nodiscard]] double ofHarmonics() const {
        return audibilityDb([this](double hertz) { return orderAt(hertz) != 0; });
    }
    [[nodiscard]] double ofTheRest() const {
        return audibilityDb([this](double hertz) { return orderAt(hertz) == 0; });
    }
};

/// What is said to be heard is at least this far over its threshold, and what is not, as far under.
constexpr double clearDb = 6;

struct Sides {
    std::string text;
    std::array<Tone, 2> tones;
    Heard a, b;
};

Sides sidesOf(std::string_view title, std::uint32_t rate) {
    const auto lesson = std::ranges::find(lessons(), title, &Lesson::title);
    REQUIRE(lesson != lessons().end());
    const std::array tones = lesson->tones(rate);
    const Pair pair = levelledPair(tones[0], tones[1]);
    return {std::string(lesson->text), tones, Heard(pair, 0), Heard(pair, 1)};
}

} // namespace

TEST_CASE("In every lesson A's error is audible, and B is pure unless the lesson says otherwise",
          "[listening]") {
    const std::uint32_t rate = GENERATE(44100, 48000, 96000);
    for (const Lesson& lesson : lessons()) {
        CAPTURE(lesson.title, rate);
        const auto [text, tones, a, b] = sidesOf(lesson.title, rate);
        CHECK(split(text, ".").size() == 3); // Two sentences.
        CHECK(a.tone().levelDbfs == Approx(b.tone().levelDbfs).margin(0.01));
        CHECK(a.tone().frequencyHz ==
              Approx(b.tone().frequencyHz).epsilon(lesson.title == "The odd word" ? 2e-3 : 1e-6));
        CHECK(b.tone().sfdrDb > a.tone().sfdrDb);
        CHECK(a.inBand() > clearDb);
        if (text.find("need not sound better") != std::string::npos)
            CHECK(b.inBand() > a.inBand());
        else
            CHECK(b.whole() < -clearDb);
    }
}

TEST_CASE("Each lesson's error is of the kind that it says", "[listening]") {
    const std::uint32_t rate = GENERATE(44100, 48000);
    CAPTURE(rate);
    for (const char* buzzing :
         {"Taylor against minimax", "The hybrid polynomial", "Drift and reseeding", "Dither"}) {
        CAPTURE(buzzing);
        const Heard a = sidesOf(buzzing, rate).a;
        CHECK(a.audibilityDb([&](double hertz) { return a.orderAt(hertz) % 2 == 1; }) > clearDb);
        CHECK(a.ofTheRest() < -clearDb);
    }
    for (const char* whistling : {"Phase truncation", "Interpolation", "Sunderland's split"}) {
        CAPTURE(whistling);
        const Heard a = sidesOf(whistling, rate).a;
        CHECK(a.ofTheRest() > a.ofHarmonics() + clearDb);
    }
    CHECK(sidesOf("The hybrid polynomial", rate).a.tone().worstSpur.order == 3);

    const Sides odd = sidesOf("The odd word", rate);
    CHECK((odd.tones[0].word.top(16) % 2 == 0 && odd.tones[1].word.top(16) == odd.tones[0].word.top(16) + 1));
    CHECK(odd.a.between(20, 8000) < -clearDb);
    CHECK(odd.a.between(8000, 12000) > clearDb);
    CHECK(odd.b.between(100, 4000) > clearDb);

    const Sides dither = sidesOf("Dither", rate);
    CHECK(dither.b.ofTheRest() > dither.b.ofHarmonics() + clearDb);
    CHECK(dither.b.tone().sinadDb < dither.a.tone().sinadDb - 3);

    for (const Tone& tone : sidesOf("Sunderland's split", rate).tones)
        CHECK(algorithms()[tone.method.algorithm].cost(tone.method.options).memoryBytes == 1024);
}

} // namespace sinewright::listening
