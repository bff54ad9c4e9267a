#include "measure/Reading.h"

#include "analysis/signals/DynamicRange.h"
#include "analysis/sweep/detail/Slip.h"
#include "engine/Warnings.h"
#include "measure/detail/Calibrating.h"
#include "measure/detail/Series.h"

namespace sinewright::measure {
namespace {

/// Under maxAnalysisSamples by enough for the silence that is recorded round the signal.
constexpr std::uint64_t longestSignal = 60'000'000;

void complete(Recording& recording, const Plan& plan, const Notes& notes) {
    for (Capture& capture : recording.channels) {
        capture.rateHz = capture.rateHz.value_or(plan.tuner.rate);
        capture.description = describe(capture, plan);
        for (const auto& warnings : {warningsOf(plan), warningsOf(recording.played), recording.warnings})
            capture.warnings.insert(capture.warnings.end(), warnings.begin(), warnings.end());
        notes.addTo(capture);
    }
}

void checkLength(const Plan& plan) {
    if (plan.length == 0 || plan.length > longestSignal)
        throw InputError(
            phrase("a measurement needs a length of up to {} samples, which is {} s at this rate; "
                   "give `seconds`",
                   longestSignal, longestSignal / plan.tuner.rate));
}

/// Refuses a calibration or a cross-spectrum that will not do for what is to be played.
void checkRequest(const Test& test, const Plan& plan) {
    const Settings& settings = test.settings;
    const Request& request = test.request;
    if (request.cross && settings.signal != SignalKind::sine)
        throw InputError(phrase("`cross` is for a sine or for silence; leave it out, or `signal`"));
    if (isSweep(settings.signal)) {
        checkSweep(playedSweepOf(settings), settings.rate);
        if (request.calibration)
            checkCovers(*request.calibration, wantedBand(playedSweepOf(settings), request, settings.rate),
                        settings.rate);
        return;
    }
    AnalysisOptions options =
        request.dynamicRange ? withDynamicRangeDefaults(request.options) : request.options;
    if (settings.signal == SignalKind::jtest)
        options.band = options.band.value_or(jtestBand(settings.rate));
    std::vector tonesHz{plan.frequencyHz()};
    if (settings.signal != SignalKind::sine) {
        const PlayedTones tones = PlayedTones::of(plan);
        static_cast<void>(tones.linesAt(settings.rate));
        tonesHz = tones.hertz;
    }
    static_cast<void>(withCalibration(options, request, settings.rate, tonesHz));
}

/// Only a sound device has to keep time, and so suffers from a busy computer.
Phrase adviceOnDropouts(const SignalPath& path) {
    return findFigure(path.details(), "device") != nullptr
               ? phrase("close other programs or give `retries`, and ")
               : "";
}

} // namespace

void refuseIfBroken(const Reading& reading, const SignalPath& path) {
    const ToneResult* record = recordOf(reading);
    if (record == nullptr) {
        const auto& sweep = std::get<SweepResult>(reading);
        if (!sweep.response)
            throw NoToneError(path.silenceMessage());
        if (findSlip(sweep.response->curve, sweep.played, sweep.capture.rateHz.value_or(1.0)))
            throw DropoutError("the sweep that came back has a jump");
        return;
    }
    const Analysis& analysis = record->analysis;
    using Kind = AnalysisWarning::Kind;
    if (const AnalysisWarning* warning = analysis.warning(Kind::tooShort))
        throw InputError(
            phrase("{}; {}", warning->text,
                   path.recordsWholeSignal() ? phrase("raise `seconds`") : Phrase("fetch more samples")));
    if (analysis.warning(Kind::noTone) != nullptr)
        throw NoToneError(path.silenceMessage());
    if (analysis.warning(Kind::interrupted) != nullptr)
        throw DropoutError("the tone that came back has a gap");
    if (analysis.warning(Kind::glitch) != nullptr)
        throw DropoutError("the tone that came back has a break or a click");
}

Reading unjudgedReadingOf(Capture capture, const Capture* second, std::optional<double> sentAtSeconds,
                          const SignalPath& path, const PlannedTest& planned) {
    Request request = planned.test.request;
    const Settings& played = planned.test.settings;
    if (isSweep(played.signal))
        return sweepResultOf(path.title(), std::move(capture), played, request, sentAtSeconds);
    if (played.signal != SignalKind::sine)
        return resultOf(path.title(), std::move(capture), PlayedTones::of(planned.plan), request);
    request.options.toneHz = planned.plan.frequencyHz();
    // A recorder's rate may be known only now, and a series must get past such a step.
    if (const double rateHz = capture.rateHz.value_or(played.rate);
        std::fmod(planned.plan.frequencyHz(), 0.5 * rateHz) == 0.0)
        throw NoToneError(
            phrase("a tone at a multiple of half the recording's rate of {:.9g} Hz cannot be measured; "
                   "change `frequency`",
                   rateHz));
    request.options.findSteadyPart = true;
    ToneResult result = second != nullptr ? crossResultOf(path.title(), std::move(capture), *second, request)
                                          : resultOf(path.title(), std::move(capture), request);
    result.playedHz = request.options.toneHz;
    return result;
}

Reading readingOf(Capture capture, const SignalPath& path, const PlannedTest& planned) {
    Reading reading = unjudgedReadingOf(std::move(capture), nullptr, std::nullopt, path, planned);
    refuseIfBroken(reading, path);
    return reading;
}

const ToneResult* recordOf(const Reading& reading) {
    const auto* set = std::get_if<ToneSetResult>(&reading);
    return set != nullptr ? &set->record : std::get_if<ToneResult>(&reading);
}

const Capture& captureOf(const Reading& reading) {
    const ToneResult* record = recordOf(reading);
    return record != nullptr ? record->capture : std::get<SweepResult>(reading).capture;
}

std::string formatText(const Plan& plan) {
    return fmt::format("{} with {} dither", nameOf(plan.format, formatNames),
                       plan.dither == Dither::none ? "no" : nameOf(plan.dither, ditherNames));
}

std::string describe(const Capture& capture, const Plan& plan) {
    return fmt::format("{}{}from {:.6g} dBFS in {}", capture.description,
                       capture.description.empty() ? "" : ", ", plan.levelDbfs, formatText(plan));
}

void checkLength(const Settings& settings) {
    checkLength(planOrThrow(settings));
}

PlannedTest::PlannedTest(Test toPlay) : test(std::move(toPlay)), plan(planOrThrow(test.settings)) {
    const Settings& settings = test.settings;
    checkLength(plan);
    if (settings.errorOnly)
        throw InputError(phrase("measure plays the signal itself; leave out `residual`"));
    if (!hasAnalysis(settings.signal) && !isSweep(settings.signal))
        throw InputError(phrase("there is no analysis of `signal` {}", nameOf(settings.signal, signalNames)));
    checkAnalysisOptions(test.request.options, settings.rate);
    checkRequest(test, plan);
}

PlannedTest plannedFor(const SignalPath& path, Test test) {
    if (isSweep(test.settings.signal) && !path.recordsWholeSignal())
        throw InputError(phrase("`signal` {} needs a recording of the whole signal, and this path gives only "
                                "a piece; `signal` multitone gives a response",
                                nameOf(test.settings.signal, signalNames)));
    test.settings = path.fitted(test.settings);
    return PlannedTest(std::move(test));
}

void check(const Test& test) {
    const PlannedTest planned(test);
}

bool playAndMeasure(SignalPath& path, const PlannedTest& planned, const Control& control,
                    const std::function<void(Recording)>& measure) {
    const Progress progress = control.progress ? control.progress : [](double) {};
    for (std::uint64_t attempt = 0; !control.stop.requested(); ++attempt) {
        try {
            std::optional<Recording> recording = path.playAndRecord(planned.plan, progress, control.stop);
            if (!recording)
                break;
            complete(*recording, planned.plan, planned.test.notes);
            measure(*std::move(recording));
            return true;
        } catch (const DropoutError& error) {
            if (!path.canPlayAgain())
                throw NotRecordedError(phrase("dropout: {}; record it again", error.phrase()));
            if (attempt == planned.test.retries)
                throw DropoutError(phrase("dropout: {}, so there is no result; {}use `save` to look at it",
                                          error.phrase(), adviceOnDropouts(path)));
            if (control.onRetry)
                control.onRetry(phrase("dropout: {}; playing it again", error.phrase()));
        }
    }
    return false;
}

std::optional<Reading> takeReading(SignalPath& path, const PlannedTest& planned, const Control& control) {
    std::optional<Reading> reading;
    playAndMeasure(path, planned, control, [&](Recording recording) {
        const bool cross = planned.test.request.cross;
        if (cross && recording.channels.size() < 2)
            throw InputError(phrase("`cross` needs two channels, and only one was recorded"));
        Reading taken =
            unjudgedReadingOf(std::move(recording.channels.front()), cross ? &recording.channels[1] : nullptr,
                              recording.sentAtSeconds, path, planned);
        refuseIfBroken(taken, path);
        reading = std::move(taken);
    });
    return reading;
}

std::optional<Reading> takeReading(SignalPath& path, const Test& test, const Control& control) {
    return takeReading(path, plannedFor(path, test), control);
}

Summary summaryOf(const Reading& reading) {
    return std::visit([](const auto& result) { return summaryOf(result); }, reading);
}

Reading blankReading(SignalKind signal, const Request& request, bool byUs, double rateHz) {
    ToneResult blank{
        .capture = {.rateHz = rateHz}, .options = request.options, .analysis = {.rateHz = rateHz}};
    blank.calibration = request.calibration;
    if (isSweep(signal))
        return SweepResult{.capture = blank.capture, .calibration = request.calibration};
    if (signal != SignalKind::sine)
        return ToneSetResult{{.kind = signal, .byUs = byUs}, blank};
    blank.forDynamicRange = request.dynamicRange;
    if (request.histogram)
        blank.linearity.emplace();
    if (request.cross)
        blank.crossedWith = 2;
    if (byUs)
        blank.playedHz = 1.0;
    return blank;
}

Figures blankFigures(SignalKind signal, const Request& request, bool byUs) {
    return summaryOf(blankReading(signal, request, byUs, 1.0)).figures;
}

} // namespace sinewright::measure
