#include "engine/Generator.h"
#include "fuzz/Fuzzer.h"
#include "settings/Setting.h"

void sinewright::fuzz(std::string_view bytes) {
    Settings settings;
    applyLines(parseSettingsFile(bytes), settings);

    // Whatever was accepted can be saved and read back.
    Settings again;
    const auto saved = formatSettingsFile(toLines(settings, [](const Setting&) { return true; }));
    require(accepts([&] { applyLines(parseSettingsFile(saved), again); }) && again == settings);

    // And it plays within full scale, or is refused. Long multitones take too long to design here.
    if (settings.signal == SignalKind::multitone && (settings.coherent == 0 || settings.coherent > 256))
        return;
    static Generator generator;
    std::array<double, 16> samples{};
    generator.restart(makePlan(settings), settings.start);
    generator.render(std::array{samples.data()}, samples.size());
    require(std::isfinite(generator.tally().sumOfSquares));
    require(std::ranges::all_of(samples, [](double sample) { return std::abs(sample) <= 1; }));
}
