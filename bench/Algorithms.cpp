// The time that each algorithm takes, beside minimax and as a share of one core at 192 kHz. It fails if the
// slowest takes 2% or more, with its usual options or with its costliest.
#include "Ratios.h"
#include "signals/Oscillator.h"

#include <memory>

namespace {

using namespace sinewright;

constexpr double rate = 192000;
constexpr double limitPercent = 2;
constexpr TuningWord nominal{95788561674418869}; // 997 Hz.
alignas(64) std::array<double, 512> out;

void add(const std::string& name, const Method& method) {
    const auto oscillator = std::make_shared<Oscillator>();
    oscillator->set(method);
    const TuningWord word = algorithms()[method.algorithm].playable(nominal);
    addBenchmark(name, out.size(), [=, position = std::uint64_t{0}]() mutable {
        oscillator->render(0, {word * position, word}, position, out);
        position += out.size();
    });
}

} // namespace

int main(int argc, char** argv) {
    benchmark::DoNotOptimize(out.data());
    for (std::size_t index = 0; index < algorithms().size(); ++index) {
        const Algorithm& algorithm = algorithms()[index];
        const AlgorithmInfo& info = algorithm.info;
        const AlgorithmOptions most{info.order.most, info.tableBits.most, info.iterations.most};
        add(std::string(info.id), {index, algorithm.usualOptions()});
        if (most != algorithm.usualOptions())
            add(fmt::format("{}:{}", info.id, std::max({most.order, most.tableBits, most.iterations})),
                {index, most});
    }
    const auto times = bestNanoseconds(argc, argv);
    const auto percent = [](double nanoseconds) { return 100 * nanoseconds * 1e-9 * rate; };
    fmt::print("Algorithms: ns a sample, time over minimax, and share of a core at 192 kHz\n");
    for (const auto& [name, time] : times)
        fmt::print("  {:<24}{:8.3f}{:8.2f}{:9.4f}%\n", name, time, time / times.at("minimax"), percent(time));
    const auto slowest = std::ranges::max_element(times, {}, [](const auto& entry) { return entry.second; });
    fmt::print("The slowest is {}, at {:.2f}% of a core; the limit is {}%\n", slowest->first,
               percent(slowest->second), limitPercent);
    return percent(slowest->second) < limitPercent ? 0 : 1;
}
