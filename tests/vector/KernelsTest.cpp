#include "algorithms/MinimaxF32.h"
#include "support/Big.h"
#include "support/Catch.h"
#include "vector/KernelSamples.h"

#include <numeric>

using namespace sinewright;

TEST_CASE("Every target is within 5e-16 of the true sine of its phase word", "[vector]") {
    constexpr TuningWord word{383154246697675479};
    constexpr std::uint64_t year = std::uint64_t{365} * 86400 * 48000;
    // At the start; a year in; and a fine comb across each peak, where the error is largest.
    const auto nco = GENERATE_COPY(Accumulator{{}, word}, Accumulator{{}, word}.after(year),
                                   Accumulator{Phase::quarter(), {0x12345678901}}.before(12000),
                                   Accumulator{Phase{} - Phase::quarter(), {0x123456789ABCD}}.before(12000));
    std::vector<Big> truth;
    for (std::uint64_t sample = 0; sample < 24000; ++sample)
        truth.push_back(Big::turns(nco.after(sample).phase).sine());
    for (const Kernels& target : availableKernels()) {
        std::vector<double> samples(truth.size());
        target.sine(Minimax::polynomial(), nco, 64, samples);
        double worst = 0;
        for (std::size_t at = 0; at < samples.size(); ++at)
            worst = std::max(worst, distance(samples[at], truth[at]));
        INFO(target.name);
        CHECK(worst < 5e-16);
    }
}

TEST_CASE("The phases at the folds give the zeros and the peaks", "[vector]") {
    for (const Kernels& target : availableKernels()) {
        std::array<double, 4> samples{};
        target.sine(Minimax::polynomial(), {{}, Phase::quarter()}, 64, samples);
        CHECK(samples[0] == 0);
        CHECK(samples[1] == Approx(1).margin(3e-16).epsilon(0));
        CHECK((samples[2] == 0 && !std::signbit(samples[2])));
        CHECK(samples[3] == -samples[1]);
    }
}

TEST_CASE("Targets that fuse give the same bits, and the others nearly", "[vector]") {
    const Kernels& first = availableKernels().front();
    const std::vector<double> reference = kernelSamples(first);
    for (const Kernels& target : availableKernels()) {
        const std::vector<double> samples = kernelSamples(target);
        const double furthest = std::inner_product(
            samples.begin(), samples.end(), reference.begin(), 0.0,
            [](double a, double b) { return std::max(a, b); },
            [](double a, double b) { return std::abs(a - b); });
        INFO(target.name);
        CHECK(furthest <= (target.fused == first.fused ? 0 : 1e-15));
    }
}

TEST_CASE("The kernels of exact and minimax-f32 give the same bits on every target", "[vector]") {
    const std::vector<double> reference = unfusedKernelSamples(availableKernels().back());
    for (const Kernels& target : availableKernels()) {
        INFO(target.name);
        CHECK((unfusedKernelSamples(target) == reference));
    }
}

TEST_CASE("A vector of singles is Butler's chain, a sample at a time", "[vector]") {
    const int order = GENERATE(range(3, 17, 2));
    const int phaseBits = GENERATE(2, 17, 32, 64);
    const auto nco = GENERATE(Accumulator{{}, {383154246697675479}}, Accumulator{{}, Phase::quarter()},
                              Accumulator{Phase::quarter(), {0x12345678901}}.before(500));
    for (const Kernels& target : availableKernels()) {
        std::vector<double> samples(1003);
        target.singleSine({derived::minimaxF32[order / 2 - 1], order}, nco, phaseBits, samples);
        std::size_t same = 0;
        for (std::size_t at = 0; at < samples.size(); ++at)
            same += samples[at] == MinimaxF32::amplitude(nco.after(at).phase.truncated(phaseBits), {order})
                        ? 1
                        : 0;
        CAPTURE(target.name, order, phaseBits);
        CHECK(same == samples.size());
    }
}
