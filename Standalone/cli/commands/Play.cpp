#include "audio/Stream.h"
#include "cli/Command.h"
#include "cli/Console.h"
#include "engine/Warnings.h"
#include "platform/Interrupt.h"
#include "report/Signal.h"
#include "report/Text.h"
#include "requests/Setup.h"
#include "requests/SignalOptions.h"

#include <atomic>
#include <thread>

namespace sinewright::cli {
namespace {

/// What a stream's audio thread works on, which must outlive it.
struct Playback {
    Generator generator;
    std::atomic<std::uint64_t> soundedFrames{0}, silentFrames{0};

    void render(std::span<double* const> channels, std::size_t frames) noexcept {
        if (platform::interrupted())
            generator.stop();
        (generator.isSilent() ? silentFrames : soundedFrames) += frames;
        generator.render(channels, frames);
    }
};

/// Plays a plan to its end, or until it has faded out after Ctrl-C. Returns the dropouts.
std::uint64_t playOut(audio::Stream& stream, Playback& playback) {
    platform::catchInterrupts();
    stream.start(std::bind_front(&Playback::render, &playback));
    while (playback.silentFrames < stream.drainFrames()) {
        stream.checkAlive();
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return stream.dropouts();
}

ExitCode run(const Arguments& arguments) {
    Settings settings = readSignal(arguments, Settings::forDevice());
    Plan plan = planOrThrow(settings); // Bad settings are refused before any device is touched.
    audio::AudioSystem system;
    const audio::Device& device = system.choose(arguments.text("device").value_or(""),
                                                audio::Direction::output, arguments.isOn("exclusive"));
    Playback playback;
    std::optional<audio::Stream> stream(
        std::in_place, system, device,
        audio::StreamFormat{audio::Direction::output, settings.rate, settings.channels, settings.format});
    if (stream->format() != settings.format) {
        settings.format = stream->format();
        plan = planOrThrow(settings);
    }
    playback.generator.start(plan);

    measure::Figures figures = report::figuresOf(settings, plan);
    measure::update(figures, {{"device", device.name},
                              {"device_format", stream->deviceFormat().resolution.name()},
                              {"device_channels", stream->deviceFormat().channels}});
    if (!arguments.json())
        printMessage(trimmed(fmt::format(
            "Playing on {}; Ctrl-C stops\n{}{}", printable(device.name), report::textOf(settings, plan),
            report::labelledLine("Device", stream->deviceFormat().describe(settings.channels)))));
    warn(figures, warningsOf(plan));
    warn(figures, {stream->warnings().begin(), stream->warnings().end()});
    const std::uint64_t dropouts = playOut(*stream, playback);
    stream.reset();

    const Generator& generator = playback.generator;
    const std::uint64_t sounded = playback.soundedFrames;
    measure::update(figures, {{"samples", plan.length == 0 ? sounded : std::min(plan.length, sounded)},
                              {"dropouts", dropouts}});
    measure::update(figures, report::figuresOf(generator.tally()));
    warn(figures, warningsOf(generator.tally()));
    if (settings.errorOnly && generator.errorGainDb() < settings.errorGain - 0.01) {
        measure::update(figures, {{"residual_gain_db", generator.errorGainDb()}});
        warn(figures, {fmt::format("--residual was held to {:.1f} dB, so as not to pass the tone's own level",
                                   generator.errorGainDb())});
    }
    if (dropouts != 0)
        warn(figures, {fmt::format("{} dropout{} broke the signal; close other programs", dropouts,
                                   dropouts == 1 ? "" : "s")});
    if (arguments.json())
        printJson(figures);
    else
        printMessage(fmt::format("{}  Dropouts   {}", report::textOf(generator.tally()), dropouts));
    return ExitCode::done;
}

} // namespace

Command playCommand() {
    Command command{.name = "play",
                    .summary = "Play a signal on a sound device",
                    .details = "It plays until --seconds or Ctrl-C, and fades out.",
                    .options = requests::signalOptions(Settings::forDevice()),
                    .examples = {{"--seconds 2", "997 Hz at -20 dBFS on the default device"},
                                 {"--device USB --rate 96k --level 0.5Vrms --full-scale 2Vrms",
                                  "A calibrated tone, until Ctrl-C"},
                                 {"--algorithm parabola --frequency 440", "Distortion that anyone can hear"}},
                    .run = run};
    for (const Option& option : requests::pathOptions())
        if (option.name == "device" || option.name == "exclusive")
            command.add({option});
    return command;
}

} // namespace sinewright::cli
