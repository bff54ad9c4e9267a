#include "cli/Command.h"
#include "cli/Console.h"
#include "cli/listening/Trials.h"
#include "engine/Warnings.h"
#include "files/AtomicFile.h"
#include "platform/Path.h"
#include "report/Json.h"
#include "requests/Setup.h"
#include "requests/SignalOptions.h"
#include "settings/Setting.h"

#include <fmt/ranges.h>

namespace sinewright::cli {
namespace {

using listening::Dial;
using listening::dialNames;

constexpr auto toneFlags =
    std::to_array<std::string_view>({"frequency", "level", "full-scale", "accumulator-bits", "odd-ftw"});
constexpr auto outputFlags = std::to_array<std::string_view>({"rate", "channels", "format", "mute"});

Dial parseDial(std::string_view text) {
    const auto found = std::ranges::find(dialNames, lowered(trimmed(text)));
    if (found == dialNames.end())
        throw InputError(
            fmt::format("{} is not known; allowed: {}", quoted(text), fmt::join(dialNames, ", ")));
    return static_cast<Dial>(found - dialNames.begin());
}

/// The first algorithm that has this dial.
std::string_view usualAlgorithmFor(Dial dial) {
    std::size_t algorithm = 0;
    while (listening::ladderOf(dial, algorithm).empty())
        ++algorithm;
    return algorithms()[algorithm].info.id;
}

/// The settings of one side, which the option `name` gives as NAME[:N].
Settings sideOf(Arguments arguments, const std::string& name, std::string_view usual) {
    const Arguments given = arguments;
    arguments.given.erase("algorithm");
    for (const std::string_view dial : dialNames)
        if (name == "against")
            arguments.given.erase(std::string(dial));
    const Settings common = requests::readSignal(arguments, Settings::forDevice());
    std::vector<measure::Contender> sides;
    given.forEach(name, [&](std::string_view entry) {
        measure::addContenders(sides, entry, common);
        if (sides.size() > 1)
            throw InputError(fmt::format("{} is a list; allowed: one algorithm", quoted(entry)));
    });
    if (sides.empty())
        measure::addContenders(sides, usual, common);
    return sides.front().settings;
}

/// Its plan is that of A.
struct Request {
    listening::TestRequest test;
    Plan plan;
    std::vector<Phrase> warnings;
};

Request requestOf(const Arguments& arguments) {
    const std::optional<Dial> find = arguments.parsed("find", parseDial);
    if (!find && !arguments.has("algorithm") && !arguments.has("against") &&
        std::ranges::none_of(dialNames, [&](std::string_view dial) { return arguments.has(dial); }))
        throw InputError("there is nothing to tell apart; give --algorithm, such as table:8, or --find");
    const std::string_view pure = algorithms().front().info.id;
    Settings a = sideOf(arguments, "algorithm", find ? usualAlgorithmFor(*find) : pure);
    const Settings b = sideOf(arguments, "against", pure);
    Request request{.plan = planOrThrow(a)};
    static_cast<void>(planOrThrow(b));
    if (std::ranges::all_of(request.plan.sound.channels,
                            [](const ChannelPlan& one) { return one.sign == 0; }))
        throw InputError("--mute leaves no channel to listen to");
    request.test = {.tone = listening::toneOf(a),
                    .against = listening::toneOf(b),
                    .find = find,
                    .trials =
                        arguments.parsed("trials", listening::parseTrials).value_or(request.test.trials),
                    .splDb = arguments.parsed("spl", listening::parseSpl).value_or(listening::usualSplDb),
                    .levelDbfs = request.plan.levelDbfs};
    if (const listening::Tone& tone = request.test.tone; tone.playedWord() != tone.word)
        a.frequency = Decimal::shortest(tone.hertz()); // The test itself tells of a pitch that is moved.
    request.warnings = warningsOf(planOrThrow(a));
    if (find && arguments.has("trials"))
        request.warnings.push_back(phrase("`trials` has no effect with `find`, which ends by its own rule"));
    if (find && listening::valueOf(*find, request.test.tone) !=
                    listening::valueOf(*find, request.test.tone.by(a.algorithm)))
        request.warnings.push_back(
            phrase("`find` sets {} itself, so the value given has no effect", nameOf(*find, dialNames)));
    return request;
}

/// Opened before the test, so that no result is lost to a name that cannot be written.
std::unique_ptr<files::AtomicFile> resultFile(const Arguments& arguments) {
    const std::optional<std::string> path = arguments.text("save");
    if (!path || arguments.isFromFile("save")) // There it names a recording of `measure`.
        return nullptr;
    if (*path == "-")
        throw InputError("--save - would print the result twice; allowed: a file's name");
    return std::make_unique<files::AtomicFile>(platform::pathOf(*path), arguments.isOn("force")
                                                                            ? files::Existing::replace
                                                                            : files::Existing::refuse);
}

ExitCode run(const Arguments& arguments) {
    Request request = requestOf(arguments);
    listening::BlindTest test(request.test); // Bad settings are refused before any device is touched.
    const auto file = resultFile(arguments);
    audio::AudioSystem system;
    const audio::Device& device = system.choose(arguments.text("device").value_or(""),
                                                audio::Direction::output, arguments.isOn("exclusive"));
    audio::CueOutput output(system, device, request.plan);
    test.setOutput(device.name, output.stream().format());
    for (const Phrase& warning : request.warnings)
        test.note(warning);
    for (const std::string& warning : output.stream().warnings())
        test.note(warning);

    std::ranges::for_each(test.warnings(), printWarning);
    printMessage(fmt::format("{}; on {}.", test.sides(), printable(device.name)));
    printMessage("a, b and x play, and s is silence. 1 answers that X is A, and 2 that it is B. q stops.");
    runTrials(test, output);
    if (const std::uint64_t dropouts = output.stream().dropouts(); dropouts != 0) {
        test.note(phrase("{} dropout{} broke the sound", dropouts, dropouts == 1 ? "" : "s"));
        printWarning(test.warnings().back());
    }

    const std::string record = test.record(&Phrase::text);
    if (arguments.json())
        printJson(test.figures());
    else
        printResult(test.isDone() ? record : test.verdict() + "\n");
    if (!test.isDone())
        return ExitCode::interrupted;
    if (file) {
        const bool asJson = lowered(arguments.text("save").value_or("")).ends_with(".json");
        file->write(asJson ? report::jsonOf(test.figures()) + "\n" : record);
        file->commit();
    }
    return ExitCode::done;
}

} // namespace

Command listenCommand() {
    const std::vector<std::string>& names = findSetting("algorithm")->value.choices;
    Command command{
        .name = "listen",
        .summary = "Test by ear, blind, whether an algorithm can be heard",
        .details =
            "In each trial X is A or B, at random. The keys a, b and x play them, and s is silence; 1 "
            "answers that X is A, and 2 that it is B; q stops. From a pipe it reads one key a line. The "
            "score is shown only at the end.",
        .options = {{.name = "algorithm",
                     .value = "NAME[:N]",
                     .help = "A, with N for its order, table bits or iterations",
                     .choices = names},
                    {.name = "against", .value = "NAME[:N]", .help = "B (default minimax)", .choices = names},
                    {.name = "trials", .value = "N", .help = "The length of the ABX test (default 16)"},
                    {.name = "find",
                     .value = "OPTION",
                     .help = fmt::format("Find your threshold with a staircase over this option of A: {}",
                                         fmt::join(dialNames, ", ")),
                     .choices = {dialNames.begin(), dialNames.end()}},
                    {.name = "spl",
                     .value = "DB",
                     .help = "The tone's sound level at your ear, for the prediction alone (default 70)"},
                    {.name = "save",
                     .value = "FILE",
                     .help = "Keep the result and its conditions, as text or .json"},
                    {.name = "force", .help = "Replace that file if it exists"}},
        .examples = {{"--algorithm table:8", "Tell a table of 256 entries from a pure tone"},
                     {"--algorithm taylor:5 --against minimax:5 --frequency A4",
                      "Two polynomials of one cost"},
                     {"--find table-bits --save ears.txt", "The largest table that you can hear"}},
        .run = run};
    for (Option& option : command.options)
        option.group = "Test";
    command.add(requests::signalOptions(Settings::forDevice(), toneFlags, "Tone"));
    command.add(requests::signalOptions(Settings::forDevice(), dialNames, "A alone"));
    command.add(requests::signalOptions(Settings::forDevice(), outputFlags, "Output"));
    for (Option option : requests::pathOptions()) {
        option.group = "Output";
        if (option.name == "device" || option.name == "exclusive")
            command.add({option});
    }
    return command;
}

} // namespace sinewright::cli
