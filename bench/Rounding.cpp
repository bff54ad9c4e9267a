// How near `exact` and `minimax` come to the nearest double, against MPFR. It fails if `exact` is more than
// 0.05 dB short of ideal rounding.
#include "support/Rounding.h"

#include "engine/Generator.h"
#include "settings/Setting.h"

#include <fmt/format.h>

namespace {

using namespace sinewright;

constexpr std::size_t count = 192000;
constexpr std::uint64_t year = std::uint64_t{365} * 86400 * 48000;
constexpr double limitDb = 0.05;

Rounding roundingOf(std::string_view algorithm, std::string_view level, std::uint64_t start) {
    Settings settings{.format = SampleFormat::f64};
    settings.start = start;
    findSetting("algorithm")->parse(settings, algorithm);
    findSetting("level")->parse(settings, level);
    const Plan plan = planOrThrow(settings);
    std::vector<double> samples(count);
    double* const channel = samples.data();
    Generator(plan).render({&channel, 1}, count);
    return roundingOf(samples, Accumulator{{}, plan.word}.after(start), plan.gain);
}

} // namespace

int main() {
    fmt::print("Rounding, over {} samples of 997 Hz: SINAD in dB, and the samples of exact that are not the "
               "nearest\n",
               count);
    fmt::print("  {:>8}{:>12}{:>9}{:>9}{:>9}{:>13}\n", "dBFS", "from", "ideal", "minimax", "exact",
               "not nearest");
    double worst = 0;
    std::size_t notNearest = 0;
    for (const std::string_view level : {"0", "-1", "-20", "-60", "-133.7"}) {
        for (const std::uint64_t start : {std::uint64_t{0}, year}) {
            const Rounding exact = roundingOf("exact", level, start);
            fmt::print("  {:>8}{:>12}{:9.3f}{:9.3f}{:9.3f}{:13}\n", level,
                       start == 0 ? "the start" : "a year in", exact.idealSinadDb,
                       roundingOf("minimax", level, start).sinadDb, exact.sinadDb, exact.notNearest);
            worst = std::max(worst, exact.idealSinadDb - exact.sinadDb);
            notNearest += exact.notNearest;
        }
    }
    fmt::print("Of exact, {} are not the nearest, and it is {:.1e} dB short at worst; the limit is {} dB\n",
               notNearest, worst, limitDb);
    return worst <= limitDb ? 0 : 1;
}
