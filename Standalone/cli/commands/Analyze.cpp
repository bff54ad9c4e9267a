#include "cli/analysis/ToneReport.h"

#include <nlohmann/json.hpp>

#include <filesystem>

namespace sinewright {
namespace {

ExitCode run(const Arguments& arguments) {
    const AnalysisRequest request = analysisRequestOf(arguments);
    const CaptureOptions options = captureOptionsOf(arguments, request);
    checkRequirements(request, false);
    const std::string& path = arguments.operand;
    const std::string title =
        path == "-" ? "standard input" : std::filesystem::path(path).filename().string();
    return present(reportOn(title, loadCapture(path, options), request), request, Json::object());
}

} // namespace

Command analyzeCommand() {
    Command command{
        .name = "analyze",
        .summary = "Measure a captured tone",
        .operand = "FILE",
        .details =
            "FILE is WAV, AIFF, FLAC, raw samples, or a text table of codes or volts from a scope, logger, "
            "spreadsheet or FPGA debugger; - is standard input. The steady part of the tone is found and "
            "measured, with no window to choose and no need for a coherent record.",
        .examples = {{"capture.wav --plot capture.png", "The figures, and a spectrum"},
                     {"capture.wav --band 20:20k --weighting a", "As an audio data sheet has them"},
                     {"codes.csv --rate 1M --bits 12 --histogram", "With INL, DNL and missing codes"},
                     {"scope.csv --column CH2 --full-scale 3.3Vpp", "One trace of a scope's export"},
                     {"unit.wav --require 'sinad_db>=90' --require 'sfdr_db>=100'",
                      "Pass or fail, by exit code"}},
        .run = run};
    command.add(analysisOptions());
    command.add(captureOptions());
    return command;
}

} // namespace sinewright
