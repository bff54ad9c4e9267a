#include "plot/RecordingCanvas.h"
#include "support/Catch.h"

#include "plot/detail/Axes.h"

#include <cmath>
#include <random>

namespace sinewright::plot {

using Values = std::vector<double>;

TEST_CASE("Values map to pixels, with y upward and a decade always as wide", "[plot]") {
    RecordingCanvas canvas;
    const Axes axes(canvas, {100, 50, 600, 200}, {.low = 10, .high = 1e4, .logarithmic = true}, {-100, 0});
    CHECK(axes.pixelOf({10, -100}).x == Approx(100));
    CHECK(axes.pixelOf({10, -100}).y == Approx(250));
    CHECK(axes.pixelOf({1000, -25}).x == Approx(500));
    CHECK(axes.pixelOf({1000, -25}).y == Approx(100));
    CHECK(axes.x().valueAt(1.0 / 3) == Approx(100));
    REQUIRE(canvas.find("1000") != nullptr);
    CHECK(canvas.find("1000")->at.x == Approx(500));
}

TEST_CASE("A low frame still has two numbers up its side", "[plot]") {
    RecordingCanvas canvas;
    const Axes axes(canvas, {100, 50, 600, 70}, {0, 1}, {-140, -30});
    CHECK((canvas.find("−100") != nullptr && canvas.find("−50") != nullptr));
    const Axes lower(canvas, {100, 50, 600, 56}, {0, 1}, {110, 290});
    CHECK((canvas.find("150") != nullptr && canvas.find("250") != nullptr));
}

TEST_CASE("Ticks are round, evenly spaced and no more than were wanted", "[plot]") {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> unit;
    for (int trial = 0; trial < 500; ++trial) {
        const double span = std::pow(10.0, 24 * unit(random) - 12);
        const double low = span * (20 * unit(random) - 10);
        CAPTURE(low, span);
        const Values ticks = Axis{low, low + span}.ticks(10);
        REQUIRE(ticks.size() >= 4); // A round step is at most 2.5 times the least.
        CHECK(ticks.size() <= 11);
        const double step = ticks[1] - ticks[0];
        const double digit = step / std::pow(10.0, std::floor(std::log10(step) + 1e-9));
        CHECK((digit == Approx(1) || digit == Approx(2) || digit == Approx(5)));
        for (const double tick : ticks) {
            CHECK(std::remainder(tick / step, 1.0) == Approx(0).margin(1e-9));
            CHECK(std::abs(tick - low - span / 2) <= span * 0.500001);
        }
    }
}

TEST_CASE("A log axis has ticks at 1, 2 and 5, or only at decades where there is less room", "[plot]") {
    const Axis axis{.low = 20, .high = 2000, .logarithmic = true};
    CHECK(axis.ticks(12) == Values{20, 50, 100, 200, 500, 1000, 2000});
    CHECK(axis.ticks(3) == Values{100, 1000});
    CHECK(axis.minorTicks() == Values{30, 40, 60, 70, 80, 90, 300, 400, 600, 700, 800, 900});
    CHECK(Axis{20, 2000}.minorTicks().empty());
}

TEST_CASE("An axis that covers a range ends on round numbers, even for a range of no size", "[plot]") {
    CHECK(Axis::covering(-3.2, 11.5, "").low == -4);
    CHECK(Axis::covering(-3.2, 11.5, "").high == 12);
    CHECK(Axis::covering(7, 7, "").shareOf(7) == Approx(0.5));
}

TEST_CASE("A compact grid has its lines on whole pixels, and none on an edge", "[plot]") {
    RecordingCanvas canvas;
    const Axes axes(canvas, {42, 0, 701, 300}, {.high = 24000, .label = "Hz", .prefixed = true},
                    {.low = -120, .high = 20.5, .label = "dBFS", .step = 20},
                    GridStyle{.ticksAcross = 12, .compact = true});
    CHECK(canvas.lines.size() == 11 + 6); // 2 to 22 kHz, and -100 to 0 dBFS.
    for (const auto& line : canvas.lines) {
        const double across = line[0].x == line[1].x ? line[0].x : line[0].y;
        CHECK(across - std::floor(across) == 0.5);
    }
    for (const char* words : {"2k", "22k", "0", "−100", "Hz", "dBFS"})
        CHECK(canvas.find(words) != nullptr);
}

} // namespace sinewright::plot
