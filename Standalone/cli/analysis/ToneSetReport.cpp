#include "cli/analysis/ToneSetReport.h"

#include "files/plots/AnalysisPlot.h"
#include "nco/Decibels.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace sinewright {
namespace {

std::string adviceOnMissing(SignalKind kind) {
    if (kind == SignalKind::multitone)
        return "; give the --tone-count, --from, --to, --coherent and --signal-rate that made the multitone";
    return kind == SignalKind::jtest ? "; check --signal-rate and --channel"
                                     : "; check --signal and --channel";
}

Point pointOf(const Line& line) {
    return {line.frequencyHz, line.levelDbfs()};
}

void showProducts(AnalysisPage& page, const ToneSetReport& report, const TwoToneTest& test) {
    for (const Product& product : report.intermodulation.products)
        page.marks.push_back({pointOf(product.line), product.name()});
    const double reach = highestProductOrder * test.lowHz;
    if (test.kind == TwoToneTest::Kind::modulation)
        page.detail = {"Round the upper tone", "", {test.highHz - reach, test.highHz + reach}};
}

void showSidebands(AnalysisPage& page, const ToneSetReport& report, const Line& tone) {
    AnalysisPage::Detail detail{"Sidebands",
                                fmt::format("dashes: the {}-bit J-test's own lines", report.jitter.bits),
                                jtestBand(report.played.rateHz)};
    for (const SidebandPair& pair : report.jitter.pairs) {
        page.marks.push_back({pointOf(pair.lower)});
        page.marks.push_back({pointOf(pair.upper)});
        detail.dashes.insert(detail.dashes.begin(),
                             {pair.lower.frequencyHz, tone.levelDbfs() + pair.ownLowerDbc});
        detail.dashes.push_back({pair.upper.frequencyHz, tone.levelDbfs() + pair.ownUpperDbc});
    }
    page.detail = std::move(detail);
}

void showResponse(AnalysisPage& page, const ToneSetReport& report, const std::vector<Line>& tones) {
    Curve curve;
    for (std::size_t k = 0; k < tones.size(); ++k)
        curve.points.push_back({tones[k].frequencyHz, report.response.gainsDb[k]});
    std::ranges::sort(curve.points, {}, &Point::x);
    const Axis frequency{curve.points.front().x / 1.1, curve.points.back().x * 1.1, "Frequency (Hz)", true,
                         true};
    page.curves = {
        fmt::format("Frequency response, against {:.5g} Hz", tones[report.response.reference].frequencyHz),
        frequency,
        "Gain (dB)",
        {curve},
        0.1};
}

void plot(const ToneSetReport& report, const AnalysisRequest& request) {
    const ToneReport& record = report.record;
    const SignalKind kind = report.played.kind;
    AnalysisPage page{
        .title = record.title,
        .conditions = conditionsOf(report),
        .figures = figuresOf(report),
        .band = record.options.band,
        .logFrequency = request.logFrequency.value_or(kind != SignalKind::ccif && kind != SignalKind::jtest),
        .fullScaleKnown = record.capture.scale.known};
    if (const auto test = report.played.twoToneTest(); test && report.figures)
        showProducts(page, report, *test);
    else if (kind == SignalKind::jtest && report.figures)
        showSidebands(page, report, report.figures->tones.front());
    else if (report.figures)
        showResponse(page, report, report.figures->tones);
    writeAnalysisPlot(request.plot.value_or(""), record.analysis, std::nullopt, page);
}

} // namespace

std::optional<double> ToneSetReport::gainDb() const {
    if (!figures || !played.byUs)
        return std::nullopt;
    return figures->tones[response.reference].levelDbfs() - decibelsOf(played.amplitudes[response.reference]);
}

ToneSetReport reportOn(std::string title, Capture capture, const PlayedTones& played,
                       const AnalysisRequest& request) {
    ToneSetReport report{played, {std::move(title), std::move(capture), request.options}};
    ToneReport& record = report.record;
    checkCanAnalyse(record.capture, request);
    record.options.bits = record.capture.bits;
    if (played.kind == SignalKind::jtest && !record.options.band)
        record.options.band = jtestBand(played.rateHz);
    const double rateHz = record.capture.rateHz.value_or(0.0);
    ToneSet set = analyzeToneSet(record.capture.samples, rateHz, played.linesAt(rateHz), record.options);
    if (const auto test = played.twoToneTest())
        report.intermodulation = intermodulationOf(*test, set);
    if (set.figures)
        report.response = responseOf(*set.figures, played.amplitudes);
    if (set.figures && played.kind == SignalKind::jtest)
        report.jitter = jitterOf(*set.figures, set.record, played.jtestBits);
    for (AnalysisWarning& warning : set.record.warnings)
        warning.text += warning.kind == AnalysisWarning::Kind::noTone ? adviceOnMissing(played.kind) : "";
    record.analysis = std::move(set.record);
    report.figures = std::move(set.figures);
    return report;
}

void checkRequirements(const PlayedTones& played, const AnalysisRequest& request) {
    static_cast<void>(judge(request.requirements, jsonOf(ToneSetReport{played})));
}

ExitCode present(const ToneSetReport& report, const AnalysisRequest& request, const Json& more) {
    Json json = jsonOf(report);
    json.update(more);
    return present(json, textOf(report), judge(request.requirements, json), request,
                   [&] { plot(report, request); });
}

} // namespace sinewright
