#include "analysis/signals/DynamicRange.h"
#include "measure/SweepResult.h"
#include "measure/suite/detail/LineLevel.h"

#include <algorithm>

// Gain and phase against frequency, delay and polarity, from a sweep.
namespace sinewright::measure {
namespace {

/// First a tone, which shows the clocks' offset far more closely than a sweep can.
std::vector<Test> signals(const Test& base) {
    constexpr double sweepSeconds = 4.0; // A third of a second for each octave.
    constexpr double lowestHz = 10.0;
    // A sweep is least sure at its ends, so they lie outside the band.
    const Band band = base.request.options.band.value_or(dynamicRangeBand);
    Test sweep = signalOf(base, SignalKind::sweep, sweepSeconds);
    sweep.settings.frequency = Decimal::shortest(std::max(0.5 * band.lowHz, lowestHz));
    sweep.settings.to = Decimal::shortest(std::floor(std::min(1.2 * band.highHz, 0.49 * base.settings.rate)));
    return {sineOf(base, base.settings.frequency.toDouble(), base.settings.level.value, pointSeconds), sweep};
}

std::optional<double> clockOffsetOf(const Recording& recording, const SignalPath& path,
                                    const PlannedTest& planned) {
    for (const Capture& capture : recording.channels)
        if (const std::optional<FoundTone> tone = findTone(capture, path, planned))
            return 1e6 * (tone->hertz / planned.plan.frequencyHz() - 1.0);
    return std::nullopt;
}

ChannelResult channelOf(Capture capture, const PlannedTest& planned, std::optional<double> sentAtSeconds,
                        std::optional<double> clockOffsetPpm) {
    ChannelResult result{.channel = capture.channel};
    Request request = planned.test.request;
    const Band band = playableBand(planned.test);
    request.options.band = {band.lowHz, std::min(band.highHz, passbandEdgeHz(capture.rateHz.value_or(0.0)))};
    SweepResult sweep =
        sweepResultOf({}, std::move(capture), planned.test.settings, request, sentAtSeconds, clockOffsetPpm);
    if (!sweep.response)
        return {
            .channel = result.channel, .failure = "no signal came back", .warnings = sweep.capture.warnings};
    result.figures = summaryOf(sweep).figures;
    // The range is narrower than the band at a low rate, or in noise.
    if (const std::optional<Band>& range = sweep.range)
        std::ranges::find(result.figures, "flatness_db", &Figure::key)->layout.remark =
            fmt::format("over {:.5g} Hz to {:.5g} Hz", range->lowHz, range->highHz);
    result.warnings = sweep.warnings();
    sweep.capture.samples = std::vector<double>();
    result.reading = std::move(sweep);
    return result;
}

void runResponse(TestRun& run) {
    if (!run.path().recordsWholeSignal())
        throw InputError(
            "a sweep must be recorded from its start to its end, and this path records only a piece");
    std::optional<double> clockOffsetPpm;
    run.playEach([&](const PlannedTest& planned, Recording recording) {
        const Settings& played = planned.test.settings;
        if (played.signal == SignalKind::sine) {
            clockOffsetPpm = clockOffsetOf(recording, run.path(), planned);
            return;
        }
        std::vector<ChannelResult> channels;
        for (Capture& capture : recording.channels)
            channels.push_back(
                channelOf(std::move(capture), planned, recording.sentAtSeconds, clockOffsetPpm));
        run.result().channels = std::move(channels);
        run.result().conditions =
            fmt::format("a sweep from {:.6g} Hz to {:.6g} Hz at {:.6g} dBFS", played.frequency.toDouble(),
                        played.to.toDouble(), planned.plan.levelDbfs);
    });
}

} // namespace

SuiteTest responseTest() {
    using enum SignalKind;
    return {"response",
            "Response, phase, delay and polarity",
            {"phase", "delay", "polarity"},
            signals,
            runResponse,
            {headlineOf(sweep, "flatness_db"), headlineOf(sweep, "delay_s"),
             headlineOf(sweep, "inverted", "inverted", "Inverted")}};
}

} // namespace sinewright::measure
