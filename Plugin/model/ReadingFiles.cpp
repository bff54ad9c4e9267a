#include "model/ReadingFiles.h"

#include "text/Text.h"

#include <cmath>

namespace sinewright::model {
namespace {

/// Our own words lead each cell, so no spreadsheet takes one for a formula.
std::string cellOf(std::string_view words) {
    return '"' + replaced(words, "\"", "\"\"") + '"';
}

void addNumbers(std::string& text, const measure::Figures& figures, const std::string& prefix) {
    for (const measure::Figure& figure : figures) {
        const auto* rows = std::get_if<measure::Rows>(&figure.value);
        if (figure.key.empty())
            continue;
        if (rows != nullptr) {
            for (std::size_t at = 0; at < rows->size(); ++at)
                addNumbers(text, (*rows)[at], fmt::format("{}{}.{}.", prefix, figure.key, at + 1));
        } else if (std::holds_alternative<double>(figure.value) ||
                   std::holds_alternative<bool>(figure.value) ||
                   std::holds_alternative<std::uint64_t>(figure.value)) {
            text +=
                fmt::format("{}{},{},{}\n", prefix, figure.key, figure.number().value_or(0.0), figure.unit);
        }
    }
}

} // namespace

std::string figuresCsv(const Reading& reading, const std::function<std::string(const Phrase&)>& wording) {
    std::string text = "key,value,unit\n";
    addNumbers(text, reading.summary.figures, "");
    text += fmt::format("conditions,{},\n", cellOf("Measured " + reading.summary.conditions));
    for (const Phrase& assumed : measure::phrasesOf(reading.summary.figures, "assumed"))
        text += fmt::format("assumed,{},\n", cellOf("Assumed: " + wording(assumed)));
    for (const Phrase& warning : reading.warnings)
        text += fmt::format("warning,{},\n", cellOf("Warning: " + wording(warning)));
    return text;
}

std::string traceCsv(const Reading& reading) {
    std::string text;
    const auto out = std::back_inserter(text);
    if (reading.empty()) {
        text = "curve,x,y\n";
        for (const plot::CurvePanel& panel : reading.curves)
            for (const plot::Point& point : panel.curves.front().points)
                if (!std::isnan(point.y))
                    fmt::format_to(out, "{},{},{}\n", cellOf(panel.yLabel + " against " + panel.x.label),
                                   point.x, point.y);
        return text;
    }
    text = fmt::format("{},{}\n", reading.rateKnown ? "frequency_hz" : "cycles_per_sample",
                       reading.fullScaleKnown ? "level_dbfs" : "level_db");
    const Spectrum& spectrum = reading.spectrum;
    for (std::size_t bin = 0; bin < spectrum.levelsDbfs.size(); ++bin)
        fmt::format_to(out, "{},{:.3f}\n", static_cast<double>(bin) * spectrum.binHz,
                       spectrum.levelsDbfs[bin]);
    return text;
}

std::string recordCsv(const Reading& reading) {
    std::string text = fmt::format("Sample rate: {} Hz\n", reading.rateHz);
    for (const double sample : reading.record)
        fmt::format_to(std::back_inserter(text), "{}\n", sample);
    return text;
}

} // namespace sinewright::model
