#include "audio/Stream.h"
#include "cli/Interrupt.h"
#include "cli/SignalOptions.h"
#include "cli/SignalReport.h"

#include <nlohmann/json.hpp>

#include <atomic>
#include <thread>

namespace sinewright {
namespace {

/// Plays a plan to its end, or until it has faded out after Ctrl-C. Returns the dropouts.
std::uint64_t playOut(AudioSystem& system, const Device& device, const Settings& settings,
                      Generator& generator, Json& json) {
    std::atomic<std::uint64_t> silentFrames{0};
    std::uint64_t sounded = 0;
    std::uint64_t dropouts = 0;
    {
        const Stream stream(system, device,
                            {Direction::output, settings.rate, settings.channels, settings.format},
                            [&](std::span<double* const> channels, std::size_t frames) {
                                if (interrupted())
                                    generator.stop();
                                if (generator.isSilent())
                                    silentFrames += frames;
                                else
                                    sounded += frames;
                                generator.render(channels, frames);
                            });
        warn(json, stream.warnings());
        while (silentFrames < stream.drainFrames()) {
            stream.checkAlive();
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        dropouts = stream.dropouts();
    }
    const auto length = json["samples"].get<std::uint64_t>();
    json["samples"] = length == 0 ? sounded : std::min(length, sounded);
    return dropouts;
}

ExitCode run(const Arguments& arguments) {
    const Settings settings = readSignal(arguments, Settings::forDevice());
    const Plan plan = planOrThrow(settings);
    AudioSystem system;
    const Device& device = system.find(arguments.text("device").value_or(""), Direction::output);
    Generator generator(plan);

    Json json = signalJson(settings, plan);
    json["device"] = device.name;
    if (!arguments.json())
        printMessage(trimmed(fmt::format("Playing on {}; Ctrl-C stops\n{}", printable(device.name),
                                         signalText(settings, plan))));
    warn(json, warningsOf(plan));
    catchInterrupts();
    const std::uint64_t dropouts = playOut(system, device, settings, generator, json);

    json["dropouts"] = dropouts;
    addTally(json, generator.tally());
    warn(json, warningsOf(generator.tally()));
    if (settings.errorOnly && generator.errorGainDb() < settings.errorGain - 0.01) {
        json["residual_gain_db"] = generator.errorGainDb();
        warn(json, {fmt::format("--residual was held to {:.1f} dB, so as not to pass the tone's own level",
                                generator.errorGainDb())});
    }
    if (dropouts != 0)
        warn(json, {fmt::format("{} dropouts broke the signal; close other programs", dropouts)});
    if (arguments.json())
        printJson(json);
    else
        printMessage(fmt::format("{}  Dropouts   {}", tallyText(generator.tally()), dropouts));
    return ExitCode::done;
}

} // namespace

Command playCommand() {
    Command command{.name = "play",
                    .summary = "Play a signal on a sound device",
                    .details = "It plays until --seconds or Ctrl-C, and fades out.",
                    .options = signalOptions(Settings::forDevice()),
                    .examples = {{"--seconds 2", "997 Hz at -20 dBFS on the default device"},
                                 {"--device USB --rate 96k --level 0.5Vrms --full-scale 2Vrms",
                                  "A calibrated tone, until Ctrl-C"},
                                 {"--algorithm parabola --frequency 440", "Distortion that anyone can hear"}},
                    .run = run};
    command.add({deviceOption()});
    return command;
}

} // namespace sinewright
