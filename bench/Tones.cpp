// The share of one core that many tones take in real time, through the whole engine.
#include "Ratios.h"
#include "engine/Generator.h"

using namespace sinewright;

int main(int argc, char** argv) {
    constexpr std::size_t block = 512;
    constexpr std::uint32_t rate = 192000;
    for (const std::uint64_t count : {1, 1000}) {
        Settings settings{.signal = SignalKind::tones, .rate = rate};
        for (std::uint64_t tone = 1; tone <= count; ++tone)
            settings.tones.add({Decimal(19 * tone)});
        addBenchmark(fmt::format("{:>4} at once", count), block,
                     [generator = std::make_shared<Generator>(planOrThrow(settings)),
                      out = std::vector<double>(block)]() mutable {
                         generator->render(std::array{out.data()}, block);
                     });
    }
    fmt::print("Tones at 192 kHz, dithered to 24 bits: share of a core\n");
    for (const auto& [name, time] : bestNanoseconds(argc, argv))
        fmt::print("  {}{:8.2f}%\n", name, time * rate / 1e7);
}
