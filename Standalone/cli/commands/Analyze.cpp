#include "analysis/detail/LargeBuffers.h"
#include "cli/Present.h"
#include "cli/ProgressBar.h"
#include "platform/LargePages.h"
#include "platform/Path.h"
#include "requests/FileAnalysis.h"

#include <filesystem>

namespace sinewright::cli {
namespace {

/// As lines of text.
constexpr std::uintmax_t slowBytes = 8 * slowSamples;

std::vector<measure::Capture> loadWithProgress(const requests::FileAnalysis& analysis,
                                               const std::string& path) {
    ProgressBar bar("Reading");
    std::error_code error;
    if (const std::uintmax_t bytes = std::filesystem::file_size(platform::pathOf(path), error);
        !error && bytes >= slowBytes)
        bar.announce();
    return analysis.load();
}

std::vector<measure::Reading> analyseWithProgress(const requests::FileAnalysis& analysis,
                                                  std::vector<measure::Capture> channels) {
    ProgressBar bar("Analysing");
    if (channels.size() * channels.front().samples.size() >= slowSamples)
        bar.announce();
    return analysis.readingsOf(std::move(channels), [&bar](double done) { bar.show(done); });
}

ExitCode run(const Arguments& arguments) {
    setPageAdviser(platform::preferLargePages);
    const requests::FileAnalysis analysis(arguments);
    const AnalysisRequest& request = analysis.request();
    checkOutputs(request, analysis.signal(), false);
    std::vector<measure::Reading> readings =
        analyseWithProgress(analysis, loadWithProgress(analysis, arguments.operand));
    return request.allChannels() ? present(measure::compareChannels(std::move(readings)), request)
                                 : present(readings.front(), request);
}

} // namespace

Command analyzeCommand() {
    Command command{
        .name = "analyze",
        .summary = "Measure a captured tone or test signal",
        .operand = "FILE",
        .details = "FILE is WAV, AIFF, FLAC, raw samples, a NumPy array, or text: a table of codes or volts "
                   "from a scope, logger, "
                   "spreadsheet or FPGA debugger, a serial log, an array in source code, or a .coe or .mif "
                   "file; - is standard input. The steady part of the tone is found and measured, with no "
                   "window to choose and no need for a coherent record.",
        .examples = {{"capture.wav --plot capture.png", "The figures, and a spectrum"},
                     {"capture.wav --band 20:20k --weighting a", "As an audio data sheet has them"},
                     {"codes.csv --rate 1M --bits 12 --histogram", "With INL, DNL and missing codes"},
                     {"scope.csv --column CH2 --full-scale 3.3Vpp", "One trace of a scope's export"},
                     {"imd.wav --signal smpte", "Intermodulation; also din and ccif"},
                     {"rf.txt --rate 250M --signal ccif --tone 70.1M --tone 71.3M",
                      "Any pair of tones, with each third-order product"},
                     {"tones.wav --signal multitone --plot response.png",
                      "Frequency response, and distortion plus noise"},
                     {"sweep.wav --signal sweep --frequency 20 --seconds 5 --save-calibration notch.txt",
                      "Gain, phase, delay and impulse response"},
                     {"tone.wav --calibration notch.txt --band 20:20k", "As it was before the notch"},
                     {"stereo.wav --channel all", "Every channel, and how they differ"},
                     {"both.wav --cross 1,2", "Noise under that of each input"},
                     {"unit.wav --require 'sinad_db>=90' --require 'sfdr_db>=100'",
                      "Pass or fail, by exit code"}},
        .run = run};
    command.add(requests::analysisOptions());
    command.add(requests::sweepFileOptions());
    command.add(requests::inGroup(
        "Analysis", {{"force", "", "Let --save-calibration and --save-impulse replace a file that exists"}}));
    command.add(requests::ToneSetChoice::options());
    command.add(requests::captureOptions());
    return command;
}

} // namespace sinewright::cli
