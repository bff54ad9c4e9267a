#include "analysis/signals/DynamicRange.h"
#include "measure/suite/detail/LineLevel.h"

#include <algorithm>

// How low a tone can go before the gain changes.
namespace sinewright::measure {
namespace {

constexpr double referenceDbfs = -20.0;
constexpr double lowestDbfs = -120.0;

std::vector<Test> signals(const Test& base) {
    constexpr double fineBelowDbfs = -80.0; // Under this, converters of 16 bits and more begin to fail.
    const double top = std::min(base.settings.level.value, referenceDbfs);
    std::vector<Test> steps{sineOf(base, dynamicRangeToneHz, top, pointSeconds)};
    for (double level = referenceDbfs; level >= lowestDbfs;) {
        if (level < top) // The quiet ones last longer, against the noise.
            steps.push_back(sineOf(base, dynamicRangeToneHz, level,
                                   level < fineBelowDbfs ? 3.0 * pointSeconds : pointSeconds));
        level -= level > fineBelowDbfs ? 10.0 : 5.0;
    }
    if (steps.size() == 1)
        throw InputError(phrase("it needs a `level` above {} dBFS", lowestDbfs));
    return steps;
}

/// The first and loudest step on one channel, which shows where the others lie however faint they are.
struct Reference {
    FoundTone tone;
    double gainDb = 0.0;
    double seconds = 0.0;
    std::optional<double> sentAtSeconds;
};

/// Empty if the step cannot be placed.
std::optional<SampleRange> rangeOf(const Reference& reference, const Capture& capture,
                                   std::optional<double> sentAt, const SignalPath& path,
                                   const PlannedTest& planned) {
    if (!path.recordsWholeSignal())
        return SampleRange{0, capture.samples.size()};
    if (!sentAt || !reference.sentAtSeconds) {
        const auto found = findTone(capture, path, planned);
        return found ? std::optional(found->range) : std::nullopt;
    }
    // A sound server's timestamps are good to some tens of milliseconds.
    constexpr double marginSeconds = 0.05;
    const double rateHz = capture.rateHz.value_or(1.0);
    const double seconds = static_cast<double>(planned.plan.length) / planned.plan.tuner.rate;
    const SampleRange& known = reference.tone.range;
    const double first =
        static_cast<double>(known.first) + (*sentAt - *reference.sentAtSeconds + marginSeconds) * rateHz;
    const double count =
        static_cast<double>(known.count) + (seconds - reference.seconds - 2.0 * marginSeconds) * rateHz;
    const double begin = std::max(first, 0.0);
    const double end = std::min(first + count, static_cast<double>(capture.samples.size()));
    if (end - begin < minAnalysisSamples)
        return std::nullopt;
    return SampleRange{static_cast<std::size_t>(begin), static_cast<std::size_t>(end - begin)};
}

Step stepAt(double playedDbfs, const std::optional<LineLevel>& line, double referenceGainDb) {
    const LineLevel level = line.value_or(LineLevel{});
    const bool found = level.amplitude > 0.0;
    return {.at = playedDbfs,
            .silent = !found,
            .figures = {{"played_level_dbfs", playedDbfs, "Level", "dBFS"},
                        {"deviation_db", valueIf(found, level.levelDbfs() - playedDbfs - referenceGainDb),
                         "Deviation", "dB", 3},
                        {"doubt_db", valueIf(found, level.doubtDb()), "Doubt", "dB", 3}}};
}

Figure linearityFigure(Value dbfs, std::string remark) {
    return {"linearity_dbfs",
            std::move(dbfs),
            "Linear down to",
            "dBFS",
            0,
            Better::lower,
            {.remark = std::move(remark)}};
}

Figure linearityOf(const std::vector<Step>& steps) {
    // A step that noise moves by more than the tolerance can only pass by luck.
    const auto passes = [](const Step& step) {
        return !step.silent &&
               std::abs(numberOf(step.figures, "deviation_db").value_or(0.0)) <= linearityToleranceDb &&
               numberOf(step.figures, "doubt_db") <= linearityToleranceDb;
    };
    const auto first = std::find_if_not(steps.begin() + 1, steps.end(), passes);
    const double lowest = std::prev(first)->at;
    if (first == steps.end())
        return linearityFigure(lowest, "the lowest level played");
    if (first->silent)
        return linearityFigure(lowest, fmt::format("nothing came back at {:.6g} dBFS", first->at));
    const double deviation = numberOf(first->figures, "deviation_db").value_or(0.0);
    constexpr double deviations = 3.0; // Noise alone goes further once in 370 steps.
    if (std::abs(deviation) <=
        linearityToleranceDb + deviations * numberOf(first->figures, "doubt_db").value_or(0.0))
        return linearityFigure(lowest, "or lower: noise hides the rest");
    return linearityFigure(lowest, fmt::format("{:+.2f} dB at {:.6g} dBFS", deviation, first->at));
}

void takeReferences(TestRun& run, const PlannedTest& planned, const Recording& recording,
                    std::vector<std::optional<Reference>>& references) {
    const Plan& plan = planned.plan;
    std::vector<std::optional<FoundTone>> tones;
    for (const Capture& capture : recording.channels)
        tones.push_back(findTone(capture, run.path(), planned));
    references.assign(tones.size(), {});
    for (std::size_t k = 0; k < tones.size(); ++k) {
        ChannelResult& channel = run.result().channels[k];
        if (const std::optional<FoundTone>& tone = tones[k]) {
            const LineLevel line = lineLevelOf(recording.channels[k], tone->range, tone->hertz);
            const double gainDb = line.levelDbfs() - plan.levelDbfs;
            references[k] = {*tone, gainDb, static_cast<double>(plan.length) / plan.tuner.rate,
                             recording.sentAtSeconds};
            channel.points.push_back(stepAt(plan.levelDbfs, line, gainDb));
            channel.warnings = tone->warnings;
        } else {
            channel.failure = "no signal came back";
        }
    }
    run.result().conditions =
        fmt::format("{:.7g} Hz; the gain of the tone alone, against that at {:.6g} dBFS", plan.frequencyHz(),
                    plan.levelDbfs);
}

void takeStep(TestRun& run, const PlannedTest& planned, const Recording& recording,
              const std::vector<std::optional<Reference>>& references) {
    std::vector<Step> steps(references.size());
    for (std::size_t k = 0; k < references.size(); ++k) {
        if (const std::optional<Reference>& reference = references[k]) {
            const Capture& capture = recording.channels.at(k);
            const auto range = rangeOf(*reference, capture, recording.sentAtSeconds, run.path(), planned);
            const auto line =
                range ? std::optional(lineLevelOf(capture, *range, reference->tone.hertz)) : std::nullopt;
            steps[k] = stepAt(planned.plan.levelDbfs, line, reference->gainDb);
        }
    }
    for (std::size_t k = 0; k < references.size(); ++k)
        if (references[k])
            run.result().channels[k].points.push_back(steps[k]);
}

void runLinearity(TestRun& run) {
    std::vector<std::optional<Reference>> references;
    const bool whole = run.playEach([&](const PlannedTest& planned, const Recording& recording) {
        if (references.empty())
            takeReferences(run, planned, recording, references);
        else
            takeStep(run, planned, recording, references);
    });
    for (ChannelResult& channel : run.result().channels)
        if (whole && !channel.points.empty())
            channel.figures = {linearityOf(channel.points)};
}

} // namespace

SuiteTest linearityTest() {
    return {"linearity", "Linearity",  {},
            signals,     runLinearity, {{linearityFigure({}, {}), "linearity_dbfs"}}};
}

} // namespace sinewright::measure
