#include "model/Bench.h"
#include "support/Catch.h"

#include "model/Monitor.h"
#include "plot/detail/ErrorPlot.h"

#include <deque>
#include <filesystem>
#include <fstream>
#include <random>

namespace sinewright::model {
namespace {

/// An instrument whose output comes back to its input late and scaled, as through a host's routing.
struct Loop : Bench {
    /// Plays until a reading meets the condition.
    template <class Condition>
    bool reads(Condition condition) {
        return eventually([&] {
            Samples block(line.begin(), line.begin() + blockSize);
            double* const channel = block.data();
            const double* const same = channel;
            instrument.player().process<double>({&same, 1}, {&channel, 1}, blockSize);
            line.erase(line.begin(), line.begin() + blockSize);
            for (const double sample : block)
                line.push_back(gain * sample);
            reading = monitor.latest();
            return condition();
        });
    }

    void setMeters(std::string_view text) {
        MeterSettings meters = instrument.meters();
        REQUIRE(applyMeterLines(parseSettingsFile(text), meters).empty());
        instrument.setMeters(meters);
    }

    [[nodiscard]] double figure(std::string_view key) const {
        return measure::numberOf(reading->summary.figures, key).value_or(NAN);
    }
    [[nodiscard]] std::string warning() const {
        return reading->warnings.empty() ? "" : wordedForMeters(reading->warnings.front());
    }

    static constexpr std::ptrdiff_t blockSize = 1024;
    std::deque<double> line = std::deque<double>(blockSize);
    double gain = 1;
    Monitor monitor{instrument};
    std::shared_ptr<const Reading> reading;
};

} // namespace

TEST_CASE_METHOD(Loop,
                 "The monitor gives figures only of a steady record, from the source that it is aimed at",
                 "[model]") {
    set("harmonic 3:-60");
    const auto readsTone = [&](double hertz) {
        return reads([&] {
            CHECK((!reading->tone || reading->tone->sinadDb == Approx(60).margin(0.05)));
            return reading->tone && std::abs(reading->tone->frequencyHz - hertz) < 1e-6;
        });
    };
    REQUIRE(readsTone(997));
    REQUIRE(reading->marks.size() >= 2);
    CHECK(std::ranges::find(reading->marks, "H3", &Reading::Mark::label)->dbfs == Approx(-80).margin(0.02));
    CHECK(plot::peakError(reading->error) == Approx(1e-4).epsilon(0.01));
    set("frequency 3k");
    CHECK(readsTone(3000));

    gain = 0;
    instrument.setView({.input = true});
    CHECK(reads([&] { return reading->input && reading->samples > 0 && reading->empty(); }));
    gain = NAN;
    CHECK(reads([&] { return warning().find("not numbers") != std::string::npos; }));
    CHECK((!reading->tone && reading->empty()));
}

TEST_CASE_METHOD(Loop, "The meters count only their band, and an average counts up, and afresh", "[model]") {
    set("frequency 7k, harmonic 2:-80 3:-60");
    setMeters("band = 20:20k\naverages = 3\nrecord-length = 4096");
    REQUIRE(reads([&] { return reading->averages == 3; }));
    CHECK(reading->samples == 4096);
    CHECK(figure("sinad_db") == Approx(80).margin(0.05));
    CHECK_THAT(reading->summary.conditions, mentions("the mean of 3 records"));
    monitor.resetAverage();
    CHECK(reads([&] { return reading->averages == 1; }));

    setMeters("band = 30k:40k");
    CHECK(reads([&] { return !reading->tone && !reading->empty() && !warning().empty(); }));
}

TEST_CASE_METHOD(Loop, "A tone that is played under the band is still found on the input", "[model]") {
    set("frequency 5, format s24");
    setMeters("band = 20:20k");
    instrument.setView({.input = true});
    REQUIRE(reads([&] { return reading->averages == 1; }));
    CHECK(figure("level_dbfs") == Approx(-20).margin(0.001));
}

TEST_CASE_METHOD(Loop, "A calibration that cannot be read gives no figures until it can", "[model]") {
    const auto file =
        std::filesystem::temp_directory_path() / fmt::format("sinewright-{}.txt", std::random_device()());
    instrument.setView({.input = true});
    instrument.setMeters({.calibration = file.string()});
    gain = 0.1;
    REQUIRE(reads([&] { return warning().starts_with("Calibration"); }));
    CHECK(!reading->tone);

    std::ofstream(file) << "10 -20\n24000 -20\n";
    const bool read = reads([&] { return reading->tone.has_value(); });
    std::filesystem::remove(file);
    REQUIRE(read);
    CHECK(figure("level_dbfs") == Approx(-20).margin(1e-6));
}

TEST_CASE_METHOD(Loop, "Each turn of a sweep gives the loop's gain, delay and polarity", "[model]") {
    const std::size_t delay =
        GENERATE(1234, 30000); // The longer leaves most of the turn before in the record.
    line.resize(delay);
    gain = -0.5;
    set("signal sweep, frequency 20, sweep-time 2, phase 30");
    instrument.setView({.input = true});
    for (int turn = 0; turn < 2; ++turn) {
        const auto before = reading;
        REQUIRE(reads([&] { return reading != before && !reading->curves.empty(); }));
        CHECK(figure("gain_db") == Approx(-6.0206).margin(0.001));
        CHECK(figure("flatness_db") < 0.01);
        CHECK(std::abs(figure("phase_deg")) == Approx(180).margin(0.01));
        CHECK(48000 * figure("delay_s") == Approx(delay).margin(0.01));
        CHECK(figure("inverted") == 1);
    }
    set("sweep-time 0.5");
    CHECK(reads([&] { return warning().ends_with("raise Sweep time to 2 s"); }));
}

TEST_CASE_METHOD(Loop, "What sounds while the monitor is paused is in no reading", "[model]") {
    REQUIRE(reads([&] { return reading->tone.has_value(); }));
    monitor.setPaused(true);
    set("frequency 5k");
    int blocks = 0;
    reads([&] {
        CHECK(reading->samples == 0);
        return ++blocks == 50;
    });
    set("frequency 100");
    play(4800);
    monitor.setPaused(false);
    REQUIRE(reads([&] { return !reading->empty(); }));
    CHECK(reading->spectrum.between(4900, 5100).value_or(Spectrum::Levels{}).highest < -150);
}

TEST_CASE("The meters' settings are kept in a state, and by a file that does not name them", "[model]") {
    Bench bench;
    const auto load = [&](std::string_view text) { bench.instrument.load(parseSettingsFile(text), ""); };
    load("band = 20 : 20k\nweighting = A\naverages = all\nrecord-length = 64Ki\nharmonics = 5\nmethod = "
         "notch\n"
         "cross = 2,1\ncalibration = \"é # b.txt\"");
    load("frequency = 1k");
    const MeterSettings meters = bench.instrument.meters();
    CHECK((std::filesystem::path(meters.calibration).is_absolute() &&
           meters.calibration.ends_with("é # b.txt")));
    CHECK(meters == MeterSettings{2, "20 : 20k", Weighting::a, 0, 65536, 5, true, meters.calibration, 1});
    const auto state = parseState(formatState(*bench.instrument.state()));
    CHECK((state->meters == meters && state->extras.empty()));

    CHECK_THROWS_WITH(load("frequency = 2k\nband = 5:1"), mentions("line 2: band"));
    CHECK_THROWS(load("band = full\nfrequency = loud"));
    CHECK((bench.instrument.meters() == meters && bench.text("frequency") == "1000"));
}

TEST_CASE("A file that has the commands measure a channel which the window lacks still loads", "[model]") {
    Bench bench;
    for (const char* line : {"channel = 12", "channel = all", "cross = 30,31"})
        CHECK_NOTHROW(bench.instrument.load(parseSettingsFile(line), ""));
    const auto state = bench.instrument.state();
    CHECK(parseState(formatState(*state))->meters == state->meters);
}

TEST_CASE("A warning names the window's controls, and no option that it lacks", "[model]") {
    CHECK(wordedForMeters(phrase("hum; `band` 200:20k leaves it out")) == "hum; Band 200:20k leaves it out");
    CHECK(wordedForMeters(phrase("it settles; `part` steady leaves it out")) == "it settles");
    CHECK(wordedForMeters(phrase("a click (samples are counted from `start`)")) == "a click");
}

TEST_CASE("Every meter is a figure of its signal", "[model]") {
    for (std::size_t at = 0; at < signalNames.size(); ++at) {
        const auto signal = static_cast<SignalKind>(at);
        const bool own = measure::hasAnalysis(signal) || isSweep(signal);
        const measure::Figures figures = measure::blankFigures(own ? signal : SignalKind::sine, {}, true);
        for (const Meter& meter : metersOf(signal)) {
            CAPTURE(signalNames.at(at), meter.key);
            CHECK(measure::findFigure(figures, meter.key) != nullptr);
            CHECK(!blankFigureOf(meter).label.empty());
        }
    }
}

} // namespace sinewright::model
