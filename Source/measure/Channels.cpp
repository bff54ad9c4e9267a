#include "measure/Channels.h"

#include "analysis/PowerSpectrum.h"
#include "measure/Warnings.h"
#include "measure/detail/Series.h"

#include <algorithm>
#include <numbers>

namespace sinewright::measure {
namespace {

constexpr double twoPi = 2.0 * std::numbers::pi;

/// The level of what was played, and the frequency at which it is compared. Empty for a dead channel.
std::optional<GainCurve::Point> toneOf(const Reading& reading) {
    if (const auto* sweep = std::get_if<SweepResult>(&reading))
        return sweep->reference();
    if (const auto* set = std::get_if<ToneSetResult>(&reading)) {
        if (!set->figures)
            return std::nullopt;
        const Line& line = set->figures->tones[set->response.reference];
        return GainCurve::Point{line.frequencyHz, line.levelDbfs()};
    }
    const Analysis& analysis = std::get<ToneResult>(reading).analysis;
    if (!analysis.tone)
        return std::nullopt;
    return GainCurve::Point{analysis.tone->frequencyHz, analysis.tone->levelDbfs,
                            analysis.tone->phaseDegrees};
}

/// The samples that both were measured on, from the first up to the second.
std::pair<std::size_t, std::size_t> sharedPartOf(const Analysis& one, const Analysis& other) {
    const std::size_t first = std::max(one.firstSample, other.firstSample);
    return {first,
            std::max(first, std::min(one.firstSample + one.samples, other.firstSample + other.samples))};
}

/// Empty if they are not one tone: their phases then slip by more than a twentieth of a cycle.
std::optional<double> degreesBetween(const ToneResult& one, const GainCurve::Point& tone,
                                     const ToneResult& reference, const GainCurve::Point& referenceTone,
                                     bool isSet) {
    constexpr double slipCycles = 0.05;
    const auto [first, end] = sharedPartOf(one.analysis, reference.analysis);
    const double rateHz = one.analysis.rateHz;
    if (end - first < minAnalysisSamples ||
        std::abs(tone.hertz - referenceTone.hertz) / rateHz * static_cast<double>(end - first) > slipCycles)
        return std::nullopt;
    if (!isSet) {
        const double middle = 0.5 * static_cast<double>(first + end);
        const auto inMiddle = [&](const ToneResult& result, const GainCurve::Point& point) {
            return point.phaseDegrees +
                   360.0 * point.hertz / rateHz * (middle - static_cast<double>(result.analysis.firstSample));
        };
        return std::remainder(inMiddle(one, tone) - inMiddle(reference, referenceTone), 360.0);
    }
    // A set's fit keeps no phases. The window keeps its other tones out.
    const std::vector<double> weights = windowWeights(Window::steep, end - first);
    std::complex<double> own;
    std::complex<double> other;
    for (std::size_t n = 0; n < weights.size(); ++n) {
        const std::complex<double> phasor =
            std::polar(weights[n], -twoPi * referenceTone.hertz / rateHz * static_cast<double>(n));
        own += one.capture.samples[first + n] * phasor;
        other += reference.capture.samples[first + n] * phasor;
    }
    return std::arg(own * std::conj(other)) * 360.0 / twoPi;
}

ChannelDifference differenceOf(const Reading& reading, const Reading& reference) {
    const auto tone = toneOf(reading);
    const auto referenceTone = toneOf(reference);
    if (!tone || !referenceTone)
        return {};
    const auto* sweep = std::get_if<SweepResult>(&reading);
    if (sweep == nullptr)
        return {tone->gainDb - referenceTone->gainDb,
                degreesBetween(*recordOf(reading), *tone, *recordOf(reference), *referenceTone,
                               std::holds_alternative<ToneSetResult>(reading))};
    const auto& referenceResponse = std::get<SweepResult>(reference).response;
    if (!sweep->response || !referenceResponse)
        return {};
    const GainCurve::Point point = sweep->response->curve.at(referenceTone->hertz);
    const double late = sweep->response->arrivalSeconds - referenceResponse->arrivalSeconds;
    return {
        point.gainDb - referenceTone->gainDb,
        std::remainder(point.phaseDegrees - referenceTone->phaseDegrees - 360.0 * referenceTone->hertz * late,
                       360.0),
        late};
}

Figures differenceFigures(const Reading& reading, const ChannelDifference& difference) {
    using enum Better;
    // clang-format off
    Figures figures{
        {"channel", countOf(captureOf(reading).channel), "Channel", "", 0, neither, {.width = 8}},
        {"gain_difference_db", valueOf(difference.gainDb), "Gain dB", "", 3, neither, {.width = 10}},
        {"phase_difference_deg", valueOf(difference.phaseDegrees), "Degrees", "", 3, neither, {.width = 10}},
    };
    // clang-format on
    if (std::holds_alternative<SweepResult>(reading)) {
        const std::string text =
            difference.delaySeconds ? withDecimals(1e6 * *difference.delaySeconds, 2) : "";
        figures.push_back({"delay_difference_s",
                           valueOf(difference.delaySeconds),
                           "Later by us",
                           "",
                           8,
                           neither,
                           {.width = 12, .text = text}});
    }
    return figures;
}

Figures figuresOfTheWhole(const ChannelsResult& result) {
    const int reference = result.reference ? captureOf(result.readings[*result.reference]).channel : 0;
    std::optional<double> phase = 0.0;
    for (const ChannelDifference& difference : result.differences)
        phase = phase && difference.phaseDegrees
                    ? std::optional(std::max(*phase, std::abs(*difference.phaseDegrees)))
                    : std::nullopt;
    return {{"channel_count", countOf(result.readings.size())},
            {"reference_channel", valueIf(reference != 0, countOf(reference))},
            {"balance_db",
             valueOf(result.balanceDb()),
             "Balance",
             "dB",
             3,
             Better::lower,
             {.remark = "the largest difference"}},
            {"phase_balance_deg", valueOf(phase), "Phase balance", "degrees", 3, Better::lower}};
}

} // namespace

std::optional<double> ChannelsResult::balanceDb() const {
    double lowest = 0.0;
    double highest = 0.0;
    for (const ChannelDifference& difference : differences) {
        if (!difference.gainDb)
            return std::nullopt;
        lowest = std::min(lowest, *difference.gainDb);
        highest = std::max(highest, *difference.gainDb);
    }
    return highest - lowest;
}

ChannelsResult compareChannels(std::vector<Reading> readings) {
    // A channel that lies further under the loudest may hold only crosstalk or hum.
    constexpr double inUseDb = 20.0;
    ChannelsResult result{std::move(readings)};
    std::vector<double> levels;
    for (const Reading& reading : result.readings)
        levels.push_back(toneOf(reading).value_or(GainCurve::Point{.gainDb = -HUGE_VAL}).gainDb);
    const double least = std::ranges::max(levels) - inUseDb;
    if (const auto first = std::ranges::find_if(levels, [&](double level) { return level > least; });
        first != levels.end())
        result.reference = first - levels.begin();
    for (const Reading& reading : result.readings)
        result.differences.push_back(differenceOf(reading, result.readings[result.reference.value_or(0)]));
    return result;
}

std::optional<ChannelsResult> takeChannels(SignalPath& path, const Test& test, const Control& control) {
    const PlannedTest planned = plannedFor(path, test);
    std::optional<ChannelsResult> result;
    playAndMeasure(path, planned, control, [&](Recording recording) {
        std::vector<Reading> readings;
        PlannedTest ofChannel = planned;
        const Progress* progress = planned.test.request.options.progress;
        const Progress share = [&](double done) {
            if (progress != nullptr && *progress)
                (*progress)((static_cast<double>(readings.size()) + done) /
                            static_cast<double>(recording.channels.size()));
        };
        ofChannel.test.request.options.progress = &share;
        for (Capture& capture : recording.channels)
            readings.push_back(
                unjudgedReadingOf(std::move(capture), nullptr, recording.sentAtSeconds, path, ofChannel));
        ChannelsResult compared = compareChannels(std::move(readings));
        refuseIfBroken(compared.readings[compared.reference.value_or(0)], path);
        result = std::move(compared);
    });
    return result;
}

std::vector<Summary> summariesOf(const ChannelsResult& result) {
    std::vector<Summary> summaries;
    for (std::size_t k = 0; k < result.readings.size(); ++k) {
        Figures differences = differenceFigures(result.readings[k], result.differences[k]);
        for (Figure& figure : differences)
            figure.layout.listed = false;
        Figures& figures = summaries.emplace_back(summaryOf(result.readings[k])).figures;
        figures.insert(figures.begin(), differences.begin(), differences.end());
    }
    return summaries;
}

Summary summaryOf(const ChannelsResult& result) {
    const std::vector<Summary> summaries = summariesOf(result);
    Rows channels;
    Rows differences;
    std::vector<PlacedWarnings> warnings;
    for (std::size_t k = 0; k < summaries.size(); ++k) {
        channels.push_back(summaries[k].figures);
        warnings.push_back({channels.back().front().text(), phrasesOf(channels.back(), "warnings")});
        differences.push_back(differenceFigures(result.readings[k], result.differences[k]));
    }
    Figures figures = figuresOfTheWhole(result);
    const auto tone = toneOf(result.readings[result.reference.value_or(0)]);
    const bool inHertz = captureOf(result.readings.front()).rateHz.has_value();
    const std::string conditions = !tone ? "no signal on any"
                                         : fmt::format("against channel {}, at {:.6g} {}",
                                                       numberOf(figures, "reference_channel").value_or(0.0),
                                                       tone->hertz, inHertz ? "Hz" : "fs");
    figures.push_back({"", std::move(differences), "Differences"});
    figures.push_back({"channels", std::move(channels)});
    figures.push_back({"warnings", gathered(warnings, "channel ", "")});
    return {summaries.front().title,
            summaries.size() == 1 ? "its one channel" : fmt::format("{} channels", summaries.size()),
            conditions, std::move(figures)};
}

std::vector<ChannelVerdict> judge(std::span<const Limit> limits, const ChannelsResult& result) {
    const Figures whole = figuresOfTheWhole(result);
    std::vector<Summary> summaries = summariesOf(result);
    for (Summary& summary : summaries)
        update(summary.figures, whole); // So that an unknown key is told of these too.
    std::vector<ChannelVerdict> verdicts;
    for (const Limit& limit : limits) {
        const bool ofTheWhole = findFigure(whole, limit.key) != nullptr;
        for (std::size_t k = 0; k < (ofTheWhole ? 1 : summaries.size()); ++k)
            verdicts.push_back(
                {judge({&limit, 1}, summaries[k].figures).front(),
                 ofTheWhole ? std::nullopt : std::optional(captureOf(result.readings[k]).channel)});
    }
    return verdicts;
}

ChannelsResult blankChannels(SignalKind signal, const Request& request, bool byUs) {
    return compareChannels({blankReading(signal, request, byUs, 1.0)});
}

} // namespace sinewright::measure
