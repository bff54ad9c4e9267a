// soak SECONDS: plays on the default device while the settings change twenty times a second, then prints the
// changes, the dropouts, and the resident kilobytes after a tenth of the time and at the end.
#include "audio/Stream.h"
#include "engine/Generator.h"
#include "engine/LatestValue.h"
#include "settings/Setting.h"
#include "vector/CounterRandom.h"

#include <unistd.h>

#include <fstream>
#include <thread>

using namespace sinewright;

namespace {

long residentKilobytes() {
    long size = 0;
    long resident = 0;
    std::ifstream("/proc/self/statm") >> size >> resident;
    return resident * sysconf(_SC_PAGESIZE) / 1024;
}

/// The output stays on and well above one LSB, so that any gap in a recording is a fault.
Settings randomSettings(CounterRandom random) {
    struct Choice {
        std::string_view id;
        double least, most;
    };
    Settings settings = Settings::forDevice();
    std::uint64_t draw = 0;
    for (const auto& [id, least, most] : {Choice{"frequency", 100, 15000},
                                          {"level", -40, -10},
                                          {"phase", -180, 180},
                                          {"algorithm", 0, findSetting("algorithm")->value.range.most},
                                          {"phase-bits", 6, 64},
                                          {"filter", 0, 2},
                                          {"dither", 0, 3}})
        findSetting(id)->value.set(settings, least + (most - least) * std::abs(random.uniform(draw++)));
    return settings;
}

} // namespace

int main(int argc, char** argv) {
    const auto changes = static_cast<std::uint64_t>(20 * parseNumber(argc > 1 ? argv[1] : "600"));
    const auto plans = std::make_unique<LatestValue<Plan>>();
    Generator generator;
    AudioSystem system;
    const Stream stream(system, system.find("", Direction::output), {},
                        [&](std::span<double* const> channels, std::size_t frames) {
                            if (const Plan* plan = plans->take())
                                generator.update(*plan);
                            generator.render(channels, frames);
                        });
    long early = 0;
    for (std::uint64_t change = 0; change < changes; ++change) {
        plans->publish(planOrThrow(randomSettings(CounterRandom{}.stream(change))));
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
        stream.checkAlive();
        if (change == changes / 10)
            early = residentKilobytes();
    }
    fmt::print("{} {} {} {}\n", changes, stream.dropouts(), early, residentKilobytes());
}
