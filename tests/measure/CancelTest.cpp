#include "measure/Cancel.h"
#include "SimulatedPath.h"

namespace sinewright::measure {
namespace {

using State = Cancellation::State;

/// A sine of amplitude A makes cube A^2 / 4 of itself: -90 dBc at -1 dBFS.
const Converter cubic{.cube = 4 * amplitudeOf(-88), .noiseRms = 0x1p-24};

TEST_CASE("Cancellation through a path adds the opposite of its harmonic, past a dropout", "[measure]") {
    SimulatedPath path;
    path.converter = cubic;
    path.spoil = [](int play, Samples&) {
        if (play == 2)
            throw DropoutError("a buffer ran dry");
    };
    Test test = testOf();
    test.retries = 1;
    const CancelResult result = cancelHarmonics(path, test, {});
    REQUIRE(result.loop.state() == State::converged);
    CHECK(path.plays() == static_cast<int>(result.passes.size()) + 1);
    CHECK(figure(numberOf(result.passes.front().figures, "h3_dbc")) == within(0.1, -90));
    CHECK(figure(numberOf(result.passes.at(result.finalPass()).figures, "h3_dbc")) < -140);
    const auto& added = result.loop.settings().harmonics;
    REQUIRE(added.size() == 1);
    CHECK(added[0].dbc == within(0.1, -90));
    CHECK(added[0].degrees == within(1, 0)); // sin^3 holds -sin(3x) / 4.
}

TEST_CASE("Cancellation keeps its passes when it is stopped or the path is lost", "[measure]") {
    const bool isFault = GENERATE(false, true);
    SimulatedPath path;
    path.converter = cubic;
    path.spoil = [](int play, Samples&) {
        if (play > 1)
            throw IoError("unplugged");
    };
    std::atomic<bool> stop{false};
    const CancelResult result =
        cancelHarmonics(path, testOf(), {}, {.stop = StopToken(stop)},
                        [&](const CancelResult& soFar) { stop = !isFault && soFar.passes.size() == 1; });
    CHECK(result.loop.state() == State::running);
    CHECK(result.passes.size() == 1);
    CHECK(result.fault.empty() != isFault);
    CHECK_THROWS_AS(cancelHarmonics(path, testOf(), {}), IoError); // With no pass, there is nothing to keep.
}

} // namespace
} // namespace sinewright::measure
