#include "algorithms/Hrt24.h"
#include "board/Connection.h"
#include "cli/Command.h"
#include "cli/Console.h"
#include "nco/Tuning.h"
#include "report/Text.h"
#include "settings/Levels.h"
#include "settings/Setting.h"

#include <fmt/format.h>

namespace sinewright::cli {
namespace {

using board::Status;

std::chrono::duration<double> parseTimeout(std::string_view text) {
    const double seconds = parseSeconds(text).toDouble();
    if (seconds < 0.01 || seconds > 3600)
        throw InputError(fmt::format("{} is out of range; allowed: 10ms to 1h", quoted(text)));
    return std::chrono::duration<double>(seconds);
}

/// Not readSignal(), whose --mute is a list of channels.
Settings readTone(const Arguments& arguments) {
    Settings settings;
    for (const std::string_view id : {"frequency", "level", "full-scale"})
        arguments.forEach(id, [&](std::string_view text) { findSetting(id)->parse(settings, text); });
    return settings;
}

Tuner tunerOf(const Status& status) {
    return {.rate = status.rateHz, .bits = board::wordBits};
}

std::uint64_t wordFor(const Decimal& hertz, const Status& status) {
    const Tuner tuner = tunerOf(status);
    if (!tuner.isBelowNyquist(hertz))
        throw InputError(
            fmt::format("--frequency {} Hz is beyond this board; allowed: above 0 and below {} Hz",
                        hertz.text(), status.rateHz / 2.0));
    return tuner.word(hertz).top(board::wordBits);
}

/// The board has no dither, so a tone under one code would be mostly or wholly rounded away.
std::uint32_t levelWordFor(double dbfs, const Status& status) {
    const double lowest = std::ceil(-decibelsOf(largestCode(status.sampleBits)));
    if (!(dbfs >= lowest && dbfs <= 0))
        throw InputError(fmt::format("--level is {:+.4g} dBFS; allowed on this {}-bit board: {} to 0 dBFS",
                                     dbfs, status.sampleBits, lowest));
    return static_cast<std::uint32_t>(
        std::lround(amplitudeOf(dbfs) * hrt::fullScaleLevel(status.sampleBits)));
}

std::vector<Phrase> warningsOf(const Arguments& arguments) {
    std::vector<Phrase> warnings;
    if (const auto muted = arguments.passedOver.find("mute"); muted != arguments.passedOver.end())
        for (const Arguments::Given& list : muted->second)
            if (lowered(trimmed(list.text)) != "none")
                warnings.emplace_back(fmt::format("{} lists a player's channels, and has no effect on the "
                                                  "board; `mute = on` or --mute silences it",
                                                  list.origin.text()));
    if (arguments.has("full-scale") && !arguments.isFromFile("full-scale") &&
        !readTone(arguments).level.isVoltage())
        warnings.emplace_back("--full-scale has no effect: it is for a --level in volts");
    return warnings;
}

void printStatus(const Status& status, const Arguments& arguments) {
    const board::Tone& tone = status.tone;
    // A word past Nyquist, which only another program can set, is heard at its alias.
    const double hertz = std::abs(tunerOf(status).hertz({tone.word << (64 - board::wordBits)}));
    const double dbfs = decibelsOf(static_cast<double>(tone.level) / hrt::fullScaleLevel(status.sampleBits));
    const std::string_view algorithm = status.sampleBits == Hrt::info.outputBits     ? Hrt::info.id
                                       : status.sampleBits == Hrt24::info.outputBits ? Hrt24::info.id
                                                                                     : "custom";
    measure::Figures figures{{"frequency_hz", hertz},
                             {"tuning_word", std::to_string(tone.word)},
                             {"level_dbfs", dbfs}, // Null for a level word of zero.
                             {"level_word", tone.level},
                             {"muted", tone.muted},
                             {"rate_hz", status.rateHz},
                             {"sample_bits", measure::countOf(status.sampleBits)},
                             {"algorithm", std::string(algorithm)},
                             {"accumulator_bits", measure::countOf(board::wordBits)}};
    warn(figures, warningsOf(arguments));
    if (arguments.json())
        return printJson(figures);
    printResult(
        report::labelledLine("Frequency", fmt::format("{:.13g} Hz, tuning word {}", hertz, tone.word)) +
        report::labelledLine("Algorithm", fmt::format("{}, {}-bit accumulator", algorithm, board::wordBits)) +
        report::labelledLine("Level", fmt::format("{:.4f} dBFS, level word {}", dbfs, tone.level)) +
        report::labelledLine("Format",
                             fmt::format("{} bits, {} Hz, no dither", status.sampleBits, status.rateHz)) +
        report::labelledLine("Output", tone.muted ? "muted" : "on"));
}

ExitCode run(const Arguments& arguments) {
    const auto port = arguments.text("port");
    if (!port)
        throw InputError("--port is needed: the board's serial port, such as /dev/ttyUSB1");
    const auto timeout = arguments.parsed("timeout", parseTimeout).value_or(std::chrono::seconds(1));
    const Settings settings = readTone(arguments);
    const std::optional<double> dbfs = levelDbfs(settings);
    if (!dbfs)
        throw InputError(
            "--level is a voltage, which needs --full-scale: the voltage of a 0 dBFS sine, such as 2Vrms");

    // The words depend on the board's rate and width, so it is read first.
    board::Connection connection(*port, timeout);
    const Status found = connection.read();
    board::Tone tone = found.tone;
    if (arguments.has("frequency"))
        tone.word = wordFor(settings.frequency, found);
    if (arguments.has("level"))
        tone.level = levelWordFor(*dbfs, found);
    if (arguments.has("mute"))
        tone.muted = arguments.isOn("mute");

    printStatus(tone == found.tone ? found : connection.write(tone), arguments);
    return ExitCode::done;
}

} // namespace

Command fpgaCommand() {
    return {
        .name = "fpga",
        .summary = "Set and read back the FPGA board's tone over its serial port",
        .details = "What is not named stays as it is, and a new frequency keeps the phase. The report is "
                   "what the board says that it now plays.",
        .options = {{"port", "PATH", "The board's serial port; an iCEstick's is the second of its two"},
                    {"frequency", "HZ", "The frequency, such as 997 or 1.5kHz; below half the board's rate"},
                    {"level", "LEVEL", "The level in dBFS, or a voltage given --full-scale"},
                    {"full-scale", "VOLTS", "The voltage of a 0 dBFS sine, such as 2.1Vrms"},
                    {"mute", "", "Silence the output; --no-mute brings it back at the same level"},
                    {"timeout", "SECONDS", "The wait for a reply, in each of three tries (default 1)"}},
        .examples = {{"--port /dev/ttyUSB1", "Show what the board plays"},
                     {"--port /dev/ttyUSB1 --frequency 6.75k --level -6", "Change the tone"},
                     {"--port /dev/ttyUSB1 --mute", "Silence it"}},
        .run = run};
}

} // namespace sinewright::cli
