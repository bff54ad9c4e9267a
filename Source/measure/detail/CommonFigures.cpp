#include "measure/detail/CommonFigures.h"

#include "measure/detail/FigureText.h"
#include "nco/Decibels.h"
#include "text/Text.h"

#include <algorithm>

namespace sinewright::measure {
namespace {

std::string between(const ToneResult& record, const Band& band) {
    return fmt::format("{} to {}", frequencyText(record, band.lowHz),
                       frequencyText(record, std::min(band.highHz, 0.5 * record.analysis.rateHz)));
}

} // namespace

Figure ratioFigure(std::string key, Value decibels, std::string label, Layout layout) {
    if (const double* known = std::get_if<double>(&decibels))
        layout.remark = fmt::format("{:.3g}%", 100.0 * amplitudeOf(*known));
    return {std::move(key), std::move(decibels), std::move(label), "dB", 2, Better::lower, std::move(layout)};
}

Figure gainFigure(Value decibels, Layout layout) {
    layout.column = 1;
    return {"gain_db", std::move(decibels), "Gain", "dB", 3, Better::neither, std::move(layout)};
}

Figure clockFigure(const Value& ppm) {
    const Layout layout{.listed = std::holds_alternative<double>(ppm), .remark = "player against recorder"};
    return {"clock_offset_ppm", ppm, "Clock offset", "ppm", 3, Better::neither, layout};
}

Value edgesOf(const ToneResult& record, const std::optional<Band>& band) {
    if (!band || !record.capture.rateHz)
        return {};
    return std::vector{band->lowHz, std::min(band->highHz, 0.5 * record.analysis.rateHz)};
}

void addConditions(Figures& figures, const ToneResult& record, const Figures& method) {
    const Capture& capture = record.capture;
    const Analysis& analysis = record.analysis;
    const AnalysisOptions& options = record.options;
    figures.insert(figures.end(), {{"samples", countOf(analysis.samples)},
                                   {"first_sample", countOf(capture.start + analysis.firstSample)},
                                   {"samples_read", countOf(capture.samples.size())},
                                   {"rate_hz", valueOf(capture.rateHz)},
                                   {"bits", valueIf(capture.bits > 0, countOf(capture.bits))}});
    figures.insert(figures.end(), method.begin(), method.end());
    figures.insert(figures.end(),
                   {{"band_hz", edgesOf(record, options.band.value_or(Band{0.0, analysis.rateHz}))},
                    {"weighting", wordOf(options.weighting, weightingNames)},
                    {"capture", capture.description}});
    if (record.calibration)
        figures.push_back({"calibration", record.calibration->name});
}

void addNotes(Figures& figures, const Capture& capture, std::vector<Phrase> warnings) {
    figures.push_back({"assumed", capture.assumed});
    figures.push_back({"warnings", std::move(warnings)});
}

std::string frequencyText(const ToneResult& record, double hertz, int digits) {
    const bool inMegahertz = record.capture.rateHz && hertz >= 999999.5;
    const double value = inMegahertz ? hertz / 1e6 : hertz;
    const int wholeDigits = value > 0.0 ? static_cast<int>(std::floor(std::log10(value))) + 1 : 1;
    const std::string number =
        digits > 0 ? withDecimals(value, std::max(digits - wholeDigits, 0)) : fmt::format("{:.7g}", value);
    return number + (!record.capture.rateHz ? " fs" : inMegahertz ? " MHz" : " Hz");
}

std::string bandTextOf(const ToneResult& record) {
    return fmt::format("{}; {}{}", record.options.band ? between(record, *record.options.band) : "full band",
                       weightingLabels.at(static_cast<std::size_t>(record.options.weighting)),
                       record.calibration ? "; calibrated by " + quoted(record.calibration->name) : "");
}

std::string conditionsOf(const ToneResult& record) {
    const Analysis& analysis = record.analysis;
    const std::uint64_t first = record.capture.start + analysis.firstSample;
    std::string text =
        analysis.samples == record.capture.samples.size() && first == 0
            ? fmt::format("{} samples", analysis.samples)
            : fmt::format("{}samples {} to {}",
                          analysis.samples < record.capture.samples.size() ? "steady part: " : "", first,
                          first + analysis.samples - 1);
    if (record.capture.rateHz)
        text += " at " + frequencyText(record, analysis.rateHz);
    if (!analysis.tone)
        return analysis.idle ? fmt::format("{}; {}", text, bandTextOf(record)) : text;
    const auto& notch = analysis.tone->notch;
    return fmt::format("{}; {}; {}", text, notch ? "notch " + between(record, *notch) : "sine fit",
                       bandTextOf(record));
}

} // namespace sinewright::measure
