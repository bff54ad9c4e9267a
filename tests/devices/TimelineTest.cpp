// How two streams are placed against each other, on a clock that the test sets.
#include "audio/Timeline.h"
#include "analysis/Record.h"
#include "audio/JackCycle.h"
#include "support/Catch.h"

namespace sinewright::audio {
namespace {

constexpr double rate = 48000, cycleSeconds = 4096 / rate, blockSeconds = 1024 / rate;
constexpr double outputLatency = 0.17, inputLatency = 0.085;

/// How late a busy machine wakes the thread, in turn.
double latenessOf(int cycle) {
    constexpr std::array seconds{0.0, 35e-5, 4e-3, 1e-4, 9e-3, 2e-3, 7e-4};
    return seconds.at(cycle % seconds.size());
}

Timeline::Clock::time_point timeAt(double seconds) {
    using Clock = Timeline::Clock;
    return Clock::time_point(
        std::chrono::round<Clock::duration>(std::chrono::duration<double>(1000 + seconds)));
}

/// Takes each of JACK's cycles in four blocks, as PortAudio gives them.
struct JackStream {
    double ahead = 0, workSeconds = 0;
    int cycles = 0;
    JackCycle::Seen seen;
    Timeline timeline;

    void serve(JackCycle& cycle, double& now) {
        for (int block = 0; block < 4; ++block) {
            const auto began = cycle.beginBlock(seen, cycles, blockSeconds, timeAt(now));
            timeline.note(cycles * cycleSeconds + block * blockSeconds, ahead + block * blockSeconds,
                          {began, true});
            now += workSeconds / 4;
            cycle.endBlock(timeAt(now));
        }
        ++cycles;
    }
};

} // namespace

TEST_CASE(
    "Two streams of JACK agree to the sample whenever they are asked, however late or slow its cycles") {
    constexpr int laterBy = 3; // The output is served first in a cycle, but starts after the input.
    JackStream output{outputLatency, GENERATE(1e-5, 4e-3, 0.05)}, input{-inputLatency, 1e-5};
    const auto expected = within(0.001 / rate, laterBy * cycleSeconds + outputLatency + inputLatency);
    JackCycle jack;
    for (int cycle = 0; cycle < 30; ++cycle) {
        double now = cycle * cycleSeconds + latenessOf(cycle);
        if (cycle >= laterBy)
            output.serve(jack, now);
        if (cycle > laterBy)
            CHECK(output.timeline.startAfter(input.timeline).value() == expected);
        input.serve(jack, now);
        if (cycle >= laterBy)
            CHECK(output.timeline.startAfter(input.timeline).value() == expected);
    }
}

TEST_CASE("Streams on threads of their own are placed by their usual blocks, and afresh after a dropout") {
    Timeline output, input;
    input.note(0, -inputLatency, {timeAt(0)});
    CHECK(!output.startAfter(input));
    for (int block = 1; block < 20; ++block) {
        const double position = block * blockSeconds;
        output.note(position, outputLatency, {timeAt(position + 0.5 + (block % 3 == 0 ? 0.01 : 0.0))});
        input.note(position, -inputLatency, {timeAt(position + (block % 4 == 0 ? 0.02 : 0.0))});
    }
    CHECK(output.startAfter(input).value() == within(1e-8, 0.5 + outputLatency + inputLatency));
    output.restart();
    output.note(1, outputLatency, {timeAt(1.75)});
    CHECK(output.startAfter(input).value() == within(1e-8, 0.75 + outputLatency + inputLatency));
}

} // namespace sinewright::audio
