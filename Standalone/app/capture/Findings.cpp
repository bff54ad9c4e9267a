#include "app/capture/Findings.h"

#include "files/AtomicFile.h"
#include "files/PlotFile.h"
#include "platform/Path.h"
#include "plot/AnalysisPlot.h"
#include "plot/ResultPlots.h"
#include "report/Json.h"
#include "requests/FileAnalysis.h"
#include "text/Text.h"

#include <algorithm>

namespace sinewright::app {
namespace {

/// Thrown through the analysis, which has no other way to be stopped.
struct Stopped : std::exception {};

/// A converter's own codes that reach both ends of its range, as the histogram test drives it.
bool isHistogramTest(const measure::Capture& capture) {
    if (capture.scale.unit != measure::CaptureScale::Unit::codes || capture.bits < 2 ||
        capture.bits > maxHistogramBits || capture.samples.empty())
        return false;
    const auto [lowest, highest] = std::ranges::minmax(capture.samples);
    const double slack = 0.5 / largestCode(capture.bits);
    return lowest < -1.0 - slack && highest > 1.0 - slack; // The lowest code lies one step under -1.
}

Findings::Channel channelOf(const measure::Reading& result) {
    model::Reading reading = model::readingOf(result);
    std::vector<plot::Chart> charts;
    if (const auto* tone = std::get_if<measure::ToneResult>(&result); tone != nullptr && tone->linearity) {
        charts = plot::chartsOf(*tone->linearity);
        // Only the first warning stands over a plot, and these say why INL is missing or to be doubted.
        std::stable_partition(reading.warnings.begin(), reading.warnings.end(), [&](const Phrase& warning) {
            return std::ranges::count(tone->linearity->warnings, warning.text()) > 0;
        });
    }
    return {std::make_shared<const model::Reading>(std::move(reading)), std::move(charts)};
}

} // namespace

std::shared_ptr<const Findings> findingsOf(requests::Arguments arguments, bool mayAddHistogram, Job& job) {
    const auto findings = std::make_shared<Findings>();
    auto analysis = std::make_unique<requests::FileAnalysis>(arguments);
    job.setStage("Reading");
    std::vector<measure::Capture> captures = analysis->load();
    if (mayAddHistogram && !arguments.has("signal") && std::ranges::all_of(captures, isHistogramTest)) {
        arguments.set("histogram", "on");
        analysis = std::make_unique<requests::FileAnalysis>(arguments);
        findings->addedHistogram = true;
    }
    job.setStage("Analysing");
    std::vector<measure::Reading> readings;
    try {
        readings = analysis->readingsOf(std::move(captures), [&](double done) {
            job.setProgress(done);
            if (job.isStopping())
                throw Stopped();
        });
    } catch (const Stopped&) {
        return nullptr;
    }
    findings->allChannels = analysis->request().allChannels();
    findings->result = findings->allChannels ? measure::compareChannels(std::move(readings))
                                             : measure::ChannelsResult{std::move(readings)};
    findings->summary = findings->allChannels ? summaryOf(findings->result)
                                              : measure::summaryOf(findings->result.readings.front());
    std::ranges::transform(findings->result.readings, std::back_inserter(findings->channels), channelOf);
    return findings;
}

void saveFindings(const Findings& findings, const std::filesystem::path& path) {
    const std::string ending = lowered(platform::textOf(path.extension()));
    if (ending == ".json")
        files::writeFile(path, report::jsonOf(findings.summary.figures) + "\n", files::Existing::replace);
    else if (ending == ".png" || ending == ".svg")
        files::writePlot(path, findings.allChannels ? plot::drawingOf(findings.result)
                                                    : plot::drawingOf(findings.result.readings.front()));
    else
        throw InputError("the name must end in .json for the figures, or .png or .svg for the plots");
}

} // namespace sinewright::app
