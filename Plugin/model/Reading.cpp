#include "model/Reading.h"

#include "model/MeterSettings.h"
#include "model/Wording.h"
#include "plot/SweepPlot.h"
#include "plot/detail/ReadingPage.h"

#include <algorithm>

namespace sinewright::model {
namespace {

/// A line no further than this above the median bin is only noise, and gets no mark.
constexpr double leastMarkDb = 12;

/// And only if the trace has it. A cross-spectrum, or that of bursts with their gaps, may not.
void markIfClear(Reading& reading, Reading::Mark mark) {
    constexpr double sameLineDb = 3;
    const Spectrum& spectrum = reading.spectrum;
    const auto drawn = spectrum.between(mark.hertz - spectrum.binHz, mark.hertz + spectrum.binHz);
    if (drawn && drawn->highest > mark.dbfs - sameLineDb &&
        (mark.isTone || mark.dbfs > spectrum.floorDbfs + leastMarkDb))
        reading.marks.push_back(std::move(mark));
}

void addRecord(Reading& reading, const measure::ToneResult& result) {
    const Analysis& analysis = result.analysis;
    reading.samples = analysis.samples;
    reading.spectrum = analysis.spectrum;
    const std::string band = describeBand(result.options);
    reading.note = band + (band.empty() ? "" : "  ·  ") + (result.calibration ? "calibrated  ·  " : "") +
                   (result.crossedWith ? "crossed  ·  " : "") + fmt::format("{} samples", analysis.samples);
    if (reading.rateKnown && band.empty() && !reading.empty() &&
        analysis.spectrum.levelsDbfs.size() <= analysis.samples)
        reading.note += fmt::format("  ·  {:.3g} Hz a bin", analysis.spectrum.binHz);
}

void add(Reading& reading, const measure::ToneResult& result) {
    const Analysis& analysis = result.analysis;
    addRecord(reading, result);
    if (!analysis.tone) {
        if (analysis.idle ||
            (result.crossedWith && analysis.warning(AnalysisWarning::Kind::noTone) != nullptr))
            reading.meters = meters::idle;
        return;
    }
    const ToneFigures& tone = *analysis.tone;
    if (result.forDynamicRange)
        reading.meters = meters::dynamicRange;
    reading.tone = tone;
    reading.carrierDbfs = tone.levelDbfs;
    reading.error = errorOverOneCycle(analysis, Reading::errorPoints);
    markIfClear(reading, {"Tone", tone.aliasHz, tone.levelDbfs, true, tone.aliasHz != tone.frequencyHz});
    for (const Harmonic& harmonic : analysis.harmonics)
        if (harmonic.levelDbc)
            markIfClear(reading, {fmt::format("H{}", harmonic.order), harmonic.frequencyHz,
                                  tone.levelDbfs + *harmonic.levelDbc, false, harmonic.aliased});
}

void add(Reading& reading, const measure::ToneSetResult& result) {
    const SignalKind kind = result.played.kind;
    addRecord(reading, result.record);
    reading.meters = metersOf(kind);
    reading.focus = focusOf(result.played);
    if (!result.figures)
        return;
    const std::vector<Line>& tones = result.figures->tones;
    for (std::size_t k = 0; k < tones.size(); ++k)
        reading.marks.push_back({measure::isTwoTone(kind) ? fmt::format("f{}", k + 1)
                                 : tones.size() == 1      ? "Tone"
                                                          : "",
                                 tones[k].frequencyHz, tones[k].levelDbfs(), true, tones[k].isAliased()});
    const bool modulates = kind == SignalKind::smpte || kind == SignalKind::din;
    reading.carrierDbfs =
        (modulates ? tones.back() : std::ranges::max(tones, {}, &Line::amplitude)).levelDbfs();
    plot::AnalysisPage page = plot::pageOf(result);
    for (plot::SpectrumMark& mark : page.marks)
        markIfClear(reading, {std::move(mark.label), mark.value.x, mark.value.y});
    if (page.curves)
        reading.curves.push_back(*std::move(page.curves));
}

void add(Reading& reading, const measure::SweepResult& result) {
    reading.samples = result.capture.samples.size();
    reading.meters = meters::sweep;
    reading.note = fmt::format("{}a sweep of {:.4g} s", result.calibration ? "calibrated  ·  " : "",
                               result.played.seconds);
    if (result.range)
        reading.curves = {plot::gainPanel(result), plot::phasePanel(result), plot::impulsePanel(result)};
}

} // namespace

Reading readingOf(const measure::Reading& result) {
    const measure::Capture& capture = measure::captureOf(result);
    Reading reading{.channel = capture.channel,
                    .rateHz = capture.rateHz.value_or(1.0),
                    .rateKnown = capture.rateHz.has_value(),
                    .fullScaleKnown = capture.scale.known,
                    .summary = measure::summaryOf(result)};
    reading.warnings = measure::phrasesOf(reading.summary.figures, "warnings");
    std::visit([&](const auto& kind) { add(reading, kind); }, result);
    return reading;
}

std::span<const Meter> metersOf(SignalKind signal) {
    if (measure::isTwoTone(signal))
        return meters::twoTones;
    if (signal == SignalKind::multitone || signal == SignalKind::tones)
        return meters::manyTones;
    if (signal == SignalKind::jtest)
        return meters::jtest;
    if (isSweep(signal))
        return meters::sweep;
    if (isNoise(signal) || signal == SignalKind::silence)
        return meters::idle;
    return meters::sine;
}

std::optional<Band> focusOf(const measure::PlayedTones& played) {
    if (played.kind == SignalKind::jtest)
        return jtestBand(played.rateHz);
    if (played.kind != SignalKind::ccif || played.hertz.size() != 2 || played.hertz[1] > 0.5 * played.rateHz)
        return std::nullopt;
    const double reachHz = 2.5 * (played.hertz[1] - played.hertz[0]); // Past the products of the fifth order.
    return Band{std::max(played.hertz[0] - reachHz, 0.0), played.hertz[1] + reachHz};
}

const measure::Figure& blankFigureOf(const Meter& meter) {
    static const measure::Figures blank = [] {
        measure::Figures all;
        for (const SignalKind kind : {SignalKind::sweep, SignalKind::multitone, SignalKind::smpte,
                                      SignalKind::jtest, SignalKind::sine})
            measure::update(all, measure::blankFigures(kind, {.dynamicRange = true}, true));
        return all;
    }();
    return *measure::findFigure(blank, meter.key);
}

std::string wordedForMeters(const Phrase& warning) {
    const std::string absent = "\x7f"; // No user's text holds it, as printable() escapes it.
    std::string words = warning.worded([&](std::string_view id) {
        if (const MeterOption* option = findMeterOption(id))
            return std::string(option->label);
        const Setting* setting = findSetting(id);
        return setting != nullptr && setting->isSaved() ? std::string(setting->label) : absent;
    });
    if (const std::size_t named = words.find(absent); named != std::string::npos) {
        const std::size_t clause = words.substr(0, named).find_last_of(";(");
        words =
            clause == std::string::npos ? labelled(warning) : std::string(trimmed(words.substr(0, clause)));
    }
    return words;
}

} // namespace sinewright::model
