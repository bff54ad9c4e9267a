#include "model/Bench.h"
#include "support/Catch.h"

#include "model/listen/Explorer.h"
#include "model/listen/LessonPlayer.h"
#include "model/listen/TestRunner.h"

namespace sinewright::model {
namespace {

using listening::Blend;
using listening::Key;

/// The Listen workspace, but for its views.
struct Room {
    explicit Room(Bench& on) : bench(on) { settle(); }

    void settle() {
        REQUIRE(eventually([this] {
            audition.follow();
            explorer.follow();
            lessons.follow();
            runner.follow();
            return !explorer.isBusy() && !lessons.isBusy() && runner.stage() != TestRunner::Stage::matching;
        }));
    }
    void choose(std::string_view id) {
        const auto& rows = explorer.ranking();
        explorer.choose(std::ranges::find(rows, id, [](const auto& row) { return row.tone.label(); }) -
                        rows.begin());
        settle();
    }
    void startTest(std::string_view id) {
        choose(id);
        runner.start(explorer.tone().value_or(listening::Tone{}), std::nullopt, 16);
        settle();
        runner.play(Key::a);
    }

    Bench& bench;
    Audition audition{bench.instrument};
    Explorer explorer{audition};
    LessonPlayer lessons{audition};
    TestRunner runner{audition};
};

Samples steady(Bench& bench) {
    bench.play(9600);
    return bench.play(24000);
}

ToneFigures heard(Bench& bench) {
    return analyze(steady(bench), bench.instrument.setup()->io.rate).tone.value_or(ToneFigures{});
}

/// Of the parabola, from its third harmonic.
const Approx parabolaSfdr = Approx(20 * std::log10(27)).margin(0.01);

} // namespace

TEST_CASE("The algorithms are ranked, and stepped through at one level with no setting changed", "[model]") {
    Bench bench;
    const std::string saved = formatState(*bench.instrument.state());
    Room room(bench);
    REQUIRE(room.explorer.ranking().size() == algorithms().size());
    CHECK(std::ranges::is_sorted(room.explorer.ranking(), std::greater(),
                                 [](const auto& row) { return row.prediction.audibilityDb(70); }));
    room.explorer.choose(0);
    room.settle();
    CHECK(heard(bench).sfdrDb == parabolaSfdr);
    for (std::size_t row = 0; row < algorithms().size(); ++row) {
        CHECK(room.explorer.chosenRow() == row);
        CHECK(heard(bench).levelDbfs == Approx(-20).margin(0.01));
        room.explorer.step(1);
        room.settle();
    }
    CHECK_THAT(room.explorer.note(), mentions("nothing to hear"));
    CHECK(formatState(*bench.instrument.state()) == saved);

    room.choose("table");
    room.explorer.turn(-4);
    room.explorer.keep();
    CHECK((bench.text("algorithm") == "table" && bench.text("table-bits") == "8"));
}

TEST_CASE("One action makes any algorithm just audible", "[model]") {
    Bench bench({.rate = 22050, .channels = 1});
    Room room(bench);
    for (const Algorithm& algorithm : algorithms()) {
        CAPTURE(algorithm.info.id);
        room.choose(algorithm.info.id);
        room.explorer.goToThreshold();
        room.settle();
        const Samples samples = steady(bench);
        CHECK(rmsOf(samples) < 0.1 * std::sqrt(0.5) * 1.001);
        if (algorithm.info.kind == AlgorithmKind::drifting) // Its error is the tone itself, slipping.
            continue;
        const double marginDb = listening::predictionOf(analyze(samples, 22050))
                                    .value_or(listening::Prediction{})
                                    .audibilityDb(70);
        CHECK(marginDb > 0);
        if (!listening::ownDialOf(&algorithm - algorithms().data())) {
            CHECK(marginDb < 2);
            continue;
        }
        room.explorer.turn(1);
        room.settle();
        CHECK_FALSE(room.explorer.isAudible());
    }
}

TEST_CASE("Once the window has gone, the instrument's own samples are back", "[model]") {
    Bench bench;
    Bench undisturbed;
    double roughest = 0;
    {
        Room room(bench);
        if (GENERATE(false, true)) {
            room.startTest("parabola");
        } else {
            room.choose("parabola");
            room.explorer.setPosition(Blend::real);
        }
        CHECK(steady(bench) != steady(undisturbed));
        CHECK(bench.play(4800, {.offline = true}) == undisturbed.play(4800, {.offline = true}));
        const Samples last = steady(bench);
        const Samples own = steady(undisturbed);
        CHECK(last != own);
        roughest = std::max(roughnessOf(last, 2), roughnessOf(own, 2));
    }
    CHECK(roughnessOf(bench.play(4800), 2) < 1.1 * roughest);
    undisturbed.play(4800);
    CHECK(steady(bench) == steady(undisturbed));
}

TEST_CASE("Nothing in the workspace switches Output on, and Output off silences all of it", "[model]") {
    Bench bench;
    Room room(bench);
    room.startTest("parabola");
    CHECK(peakOf(steady(bench)) > 0.09);
    bench.automate("output", 0);
    room.runner.play(Key::x);
    CHECK(peakOf(steady(bench)) == 0);
    room.runner.stop();
    room.choose("table");
    room.explorer.goToThreshold();
    room.settle();
    CHECK(peakOf(steady(bench)) == 0);
    room.lessons.choose(1);
    room.settle();
    CHECK(peakOf(steady(bench)) == 0);
    room.startTest("parabola");
    CHECK(room.runner.refusal() == "Output is off.");
    CHECK((bench.text("output") == "off" && bench.instrument.player().isSilent()));
}

TEST_CASE("A tone that is louder than what was sounding switches Output off first", "[model]") {
    Bench bench;
    const auto [settings, byLesson] =
        GENERATE(std::pair{"signal silence, level 0", false}, std::pair{"error-only on, level -1", false},
                 std::pair{"frequency 40, level -1", true}, std::pair{"frequency 22k, level -1", true},
                 std::pair{"signal jtest, level -3", true}, std::pair{"signal ccif, level -1", true});
    CAPTURE(settings);
    bench.set(settings);
    Room room(bench);
    if (byLesson)
        room.lessons.choose(2);
    else
        room.explorer.choose(0);
    room.settle();
    CHECK(bench.text("output") == "off");
    CHECK(peakOf(bench.play(24000)) == 0);
}

TEST_CASE("Beside the J-test, whose level is fixed, an audition is at the usual level", "[model]") {
    Bench bench;
    bench.set("signal jtest, level -3");
    Room room(bench);
    room.choose("cordic");
    bench.set("output on");
    room.settle();
    CHECK(heard(bench).levelDbfs == Approx(-20).margin(0.01));
}

TEST_CASE("Leaving an error alone does not bring the whole tone back unasked", "[model]") {
    const double position = GENERATE(Blend::raised, Blend::alone);
    Bench bench;
    Room room(bench);
    room.choose("hybrid-quartic");
    room.explorer.setPosition(position);
    if (GENERATE(false, true)) {
        room.audition.leave();
    } else {
        bench.set("frequency 19"); // Which is none to listen to.
        room.settle();
    }
    CHECK(room.audition.source() == Audition::Source::own);
    CHECK(bench.text("output") == (position == Blend::alone ? "off" : "on"));
}

TEST_CASE("Nor does closing the window on it", "[model]") {
    Bench bench;
    {
        Room room(bench);
        room.choose("hybrid-quartic");
        room.explorer.setPosition(Blend::alone);
        CHECK(peakOf(steady(bench)) > 0);
    }
    CHECK(peakOf(steady(bench)) == 0);
}

TEST_CASE("An algorithm that moves a tone from the edge of hearing into it switches Output off", "[model]") {
    Bench bench;
    bench.set("frequency 19k, level -1");
    Room room(bench);
    room.choose("cordic");
    room.explorer.setPosition(Blend::alone);
    CHECK(peakOf(steady(bench)) < 1e-4); // Its real error, since the tone is all but unheard.
    room.choose("rt");
    CHECK(bench.text("output") == "off");
}

TEST_CASE("A level that is loaded with a silent signal does not reach an audition", "[model]") {
    Bench bench;
    bench.set("signal silence, output off");
    Room room(bench);
    room.choose("parabola");
    bench.set("output on");
    bench.instrument.load(parseSettingsFile("signal = silence\nlevel = 0"), "");
    CHECK(peakOf(steady(bench)) <= 0.1);
    room.settle();
    CHECK(peakOf(steady(bench)) == 0);
}

TEST_CASE("An audition follows Frequency and Level, and gives way to any other change", "[model]") {
    Bench bench;
    Room room(bench);
    room.choose("parabola");
    bench.set("frequency A5, level -14");
    room.settle();
    const ToneFigures tone = heard(bench);
    CHECK((tone.frequencyHz == Approx(880) && tone.levelDbfs == Approx(-14).margin(0.01)));
    CHECK(tone.sfdrDb == parabolaSfdr);
    bench.set("algorithm hrt");
    room.settle();
    CHECK(heard(bench).sinadDb == Approx(98.1).margin(0.5));
}

TEST_CASE("No setting and no automation spoils a blind test or raises it, and the tap gets none of it",
          "[model]") {
    Bench bench;
    bench.set("format s16, dither shaped, filter inverse-sinc, harmonic 2:-20, add-to-input on");
    bench.instrument.tap().point = Tap::Point{.input = GENERATE(false, true), .open = true};
    Room room(bench);
    room.startTest("parabola");
    const std::string saved = formatState(*bench.instrument.state());
    for (const Key key : {Key::b, Key::x, Key::b})
        room.runner.play(key);
    CHECK(formatState(*bench.instrument.state()) == saved);
    bench.automate("level", -1);
    bench.automate("frequency", 3000);
    bench.automate("phase-bits", 4);
    room.settle();
    bench.play(9600, {}, 0.5);
    const Analysis analysis = analyze(bench.play(24000, {}, 0.5), 48000);
    const ToneFigures tone = analysis.tone.value_or(ToneFigures{});
    CHECK((tone.frequencyHz == Approx(997) && tone.sinadDb > 300 && std::abs(analysis.dc) < 1e-9));
    CHECK(tone.levelDbfs == Approx(-20).margin(0.01));
    std::array<double, 1> sample{};
    for (const bool input : {false, true})
        CHECK(bench.instrument.tap().ring(input).read(sample) == 0);
    CHECK_FALSE(bench.instrument.takeStatus());

    bench.set("mute 1");
    CHECK(peakOf(steady(bench)) == 0);
    bench.instrument.prepare({.rate = 44100, .channels = 1});
    room.settle();
    CHECK(room.runner.stage() == TestRunner::Stage::idle);
}

} // namespace sinewright::model
