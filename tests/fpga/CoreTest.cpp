#include "ModelBoard.h"
#include "support/Catch.h"

#include <Core16.h>
#include <Core24.h>

#include <random>

using namespace sinewright;

namespace {

/// Tones of every scale, crowded where the arithmetic changes course: at 0, 1/4, 1/2 and 3/4 of the rate,
/// and at levels that saturate.
board::Tone randomTone(std::mt19937_64& random, int sampleBits) {
    const auto anyScale = [&](int bits) {
        const std::uint64_t value = random() >> (64 - bits);
        return value >> (random() % (bits + 1));
    };
    const std::uint64_t offset = random() % 2 == 0 ? random() : anyScale(board::wordBits);
    const std::uint64_t corner = (random() % 4) << (board::wordBits - 2);
    const std::array<std::uint64_t, 4> levels{hrt::fullScaleLevel(sampleBits), (1U << hrt::levelBits) - 1,
                                              random() >> (64 - hrt::levelBits), anyScale(hrt::levelBits)};
    board::Tone tone;
    tone.word = (random() % 2 == 0 ? corner + offset : corner - offset) % (1ULL << board::wordBits);
    tone.level = static_cast<std::uint32_t>(levels[random() % levels.size()]);
    tone.muted = random() % 16 == 0;
    return tone;
}

template <class Core>
class CoreBench {
public:
    explicit CoreBench(int sampleBits) : unusedBits_(32 - sampleBits) {}

    void reset(const board::Tone& tone) {
        apply(tone);
        core_.reset = 1;
        clock();
        clock();
        core_.reset = 0;
    }

    /// One block of samples, during which the core is handed the tone of the next block but one.
    ModelBoard::Samples play(int clocksPerSample, const board::Tone& coming) {
        ModelBoard::Samples samples{};
        for (auto& sample : samples)
            for (int step = 0; step < clocksPerSample; ++step) {
                core_.tick = step == 0;
                const bool accepting = core_.accept != 0;
                clock();
                if (accepting)
                    apply(coming);
                if (step == 1)
                    sample = static_cast<std::int32_t>(core_.sample) << unusedBits_ >> unusedBits_;
            }
        return samples;
    }

private:
    void apply(const board::Tone& tone) {
        core_.word = tone.word;
        core_.level = tone.level;
        core_.mute = tone.muted;
    }

    void clock() {
        core_.clk = 0;
        core_.eval();
        core_.clk = 1;
        core_.eval();
    }

    VerilatedContext context_;
    Core core_{&context_};
    int unusedBits_;
};

/// Mostly at the fastest pace that the core allows, with a reset every 65536 samples.
template <class Core>
void compareWithModel(hrt::Format format, int fastestPace) {
    std::mt19937_64 random(format.sampleBits);
    CoreBench<Core> bench(format.sampleBits);
    for (int run = 0; run < 16; ++run) {
        ModelBoard model(format);
        board::Tone next = randomTone(random, format.sampleBits);
        bench.reset(next);
        ModelBoard::Samples expected{}; // The first block is silent.
        for (int block = 0; block <= 1024; ++block) {
            const board::Tone coming = random() % 2 == 0 ? next : randomTone(random, format.sampleBits);
            const int pace = fastestPace + static_cast<int>(random() % 16 == 0 ? random() % 50 : 0);
            CAPTURE(run, block);
            REQUIRE(bench.play(pace, coming) == expected);
            expected = model.play(next);
            next = coming;
        }
    }
}

} // namespace

TEST_CASE("The 16-bit Verilog core equals the model over 2^20 samples of random retunes", "[fpga]") {
    compareWithModel<Core16>(hrt::format16, 29);
}

TEST_CASE("The 24-bit Verilog core equals the model over 2^20 samples of random retunes", "[fpga]") {
    compareWithModel<Core24>(hrt::format24, 42);
}
