#include "plot/ResultPlots.h"
#include "plot/SweepPlot.h"
#include "plot/detail/ReadingPage.h"

#include <algorithm>

namespace sinewright::plot {
namespace {

using measure::ToneResult;
using measure::ToneSetResult;

Point pointOf(const Line& line) {
    return {line.frequencyHz, line.levelDbfs()};
}

void showProducts(AnalysisPage& page, const ToneSetResult& result, const TwoToneTest& test,
                  const std::vector<Line>& tones) {
    for (const Product& product : result.intermodulation.products)
        if (product.resolved)
            page.marks.push_back({pointOf(product.line), product.name()});
    const double nyquistHz = 0.5 * result.record.analysis.rateHz;
    const auto round = [&](double centreHz, double reachHz) {
        return Band{std::max(centreHz - reachHz, 0.0), std::min(centreHz + reachHz, nyquistHz)};
    };
    const double spacingHz = std::abs(tones[1].frequencyHz - tones[0].frequencyHz);
    constexpr double crowdedShare = 0.02; // Closer tones' labels run into each other on the whole spectrum.
    if (test.kind == TwoToneTest::Kind::modulation)
        page.detail = {"Round the upper tone", "",
                       round(tones[1].frequencyHz, highestProductOrder * test.lowHz)};
    else if (spacingHz < crowdedShare * nyquistHz)
        page.detail = {"Round the tones", "",
                       round(0.5 * (tones[0].frequencyHz + tones[1].frequencyHz), 3.5 * spacingHz)};
}

void showSidebands(AnalysisPage& page, const ToneSetResult& result, const Line& tone) {
    AnalysisPage::Detail detail{"Sidebands",
                                fmt::format("dashes: the {}-bit J-test's own lines", result.jitter.bits),
                                jtestBand(result.played.rateHz)};
    for (const SidebandPair& pair : result.jitter.pairs) {
        page.marks.push_back({pointOf(pair.lower)});
        page.marks.push_back({pointOf(pair.upper)});
        detail.dashes.insert(detail.dashes.begin(),
                             {pair.lower.frequencyHz, tone.levelDbfs() + pair.ownLowerDbc});
        detail.dashes.push_back({pair.upper.frequencyHz, tone.levelDbfs() + pair.ownUpperDbc});
    }
    page.detail = std::move(detail);
}

void showResponse(AnalysisPage& page, const ToneSetResult& result, const std::vector<Line>& tones) {
    Curve curve;
    for (std::size_t k = 0; k < tones.size(); ++k)
        curve.points.push_back({tones[k].unfoldedHz, result.response.gainsDb[k]});
    std::ranges::sort(curve.points, {}, &Point::x);
    const Axis frequency{curve.points.front().x / 1.1, curve.points.back().x * 1.1, "Frequency (Hz)", true,
                         true};
    page.curves = {
        fmt::format("Frequency response, against {:.5g} Hz", tones[result.response.reference].unfoldedHz),
        frequency,
        "Gain (dB)",
        {curve},
        0.1};
}

} // namespace

AnalysisPage pageOf(const ToneSetResult& result) {
    const SignalKind kind = result.played.kind;
    AnalysisPage page{.logFrequency = kind != SignalKind::ccif && kind != SignalKind::jtest};
    if (const auto test = result.played.twoToneTest(); test && result.figures)
        showProducts(page, result, *test, result.figures->tones);
    else if (kind == SignalKind::jtest && result.figures)
        showSidebands(page, result, result.figures->tones.front());
    else if (result.figures)
        showResponse(page, result, result.figures->tones);
    return page;
}

AnalysisPage pageOf(const ToneResult& result) {
    const measure::Capture& capture = result.capture;
    const auto& tone = result.analysis.tone;
    // On a linear axis, the harmonics of a lower tone would crowd into the left edge.
    const bool lowTone = tone && tone->aliasHz < result.analysis.rateHz / 100.0;
    AnalysisPage page{.logFrequency = lowTone};
    if (capture.bits > 1) {
        page.errorScale = largestCode(capture.bits);
        page.errorUnit = "LSB";
    } else if (capture.scale.volts) {
        page.errorScale = *capture.scale.volts;
        page.errorUnit = "V";
    } else if (!capture.scale.known) {
        page.errorUnit = "units";
    }
    return page;
}

Drawing drawingOf(const measure::Reading& reading, std::optional<bool> logFrequency,
                  std::string_view afterTitle) {
    if (const auto* sweep = std::get_if<measure::SweepResult>(&reading))
        return sweepDrawing(*sweep, logFrequency.value_or(true), afterTitle);
    const auto* set = std::get_if<ToneSetResult>(&reading);
    const ToneResult& record = set != nullptr ? set->record : std::get<ToneResult>(reading);
    const measure::Summary summary = measure::summaryOf(reading);
    AnalysisPage page = set != nullptr ? pageOf(*set) : pageOf(record);
    page.title = summary.title + std::string(afterTitle);
    page.conditions = summary.conditions;
    for (const measure::Figure* figure : measure::listedOf(summary.figures))
        page.figures.emplace_back(figure->label, figure->text());
    page.band = record.options.band;
    page.logFrequency = logFrequency.value_or(page.logFrequency);
    page.calibrated = record.calibration != nullptr;
    page.crossed = record.cross.has_value();
    page.rateKnown = record.capture.rateHz.has_value();
    page.fullScaleKnown = record.capture.scale.known;
    return analysisDrawing(record.analysis, record.linearity, page);
}

void drawSpectrumOf(Canvas& canvas, const Box& frame, const measure::Reading& reading, std::string heading,
                    const CurveStyle& style) {
    const auto* set = std::get_if<ToneSetResult>(&reading);
    const ToneResult& record = set != nullptr ? set->record : std::get<ToneResult>(reading);
    AnalysisPage page = set != nullptr ? pageOf(*set) : pageOf(record);
    page.title = std::move(heading);
    page.style = style;
    page.fullScaleKnown = record.capture.scale.known;
    page.logFrequency = page.logFrequency || set == nullptr;
    if (set != nullptr && set->played.kind == SignalKind::ccif)
        page.detail.reset(); // Its largest product is often the one at 1 kHz.
    drawSpectrumAlone(canvas, frame, record.analysis, page);
}

} // namespace sinewright::plot
