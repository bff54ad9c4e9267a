#pragma once

#include "algorithms/Minimax.h"
#include "algorithms/derived/NarrowMinimaxCoefficients.h"

#include <vector>

namespace sinewright {

/// The output of every kernel over every short length, order and phase width, so that targets can be
/// compared.
inline std::vector<double> kernelSamples(const Kernels& target) {
    const CounterRandom random{997};
    std::vector<double> all;
    for (std::size_t length = 0; length < 200; ++length) {
        std::vector<double> x(length);
        std::vector<double> y(length);
        std::vector<double> sum(length);
        const Accumulator nco{{random.bits(length)}, {random.bits(length + 1000)}};
        target.sine(Minimax::polynomial(), nco, 64, x);
        target.sine(Minimax::polynomial(3 + 2 * static_cast<int>(length % 7)), nco,
                    2 + static_cast<int>(length % 63), y);
        target.combine(0.3, x.data(), 0.4, y.data(), sum);
        target.addScaled(0.1, x.data(), sum);
        for (const auto& block : {x, y, sum, {target.extent(sum).peak}})
            all.insert(all.end(), block.begin(), block.end());
        target.quantise(8388607, length % 2 == 0 ? &random : nullptr, length, sum);
        all.insert(all.end(), sum.begin(), sum.end());
    }
    return all;
}

/// The same for the kernels that give the same bits whether a target fuses or not.
inline std::vector<double> unfusedKernelSamples(const Kernels& target) {
    const CounterRandom random{998};
    std::vector<double> all;
    for (std::size_t length = 0; length < 300; ++length) {
        std::vector<double> single(length);
        std::vector<double> heads(length);
        std::vector<double> tails(length);
        std::vector<double> sum(length);
        const Accumulator nco{{random.bits(length)}, {random.bits(length + 1000)}};
        const int phaseBits = 2 + static_cast<int>(length % 63);
        const std::size_t row = length % derived::minimaxF32.size();
        target.singleSine({derived::minimaxF32[row], 3 + 2 * static_cast<int>(row)}, nco, phaseBits, single);
        target.splitSine(nco, phaseBits, 0.7, length % 5 == 0 ? 0 : 0x1p-26, heads, tails.data());
        const SplitRow sines{heads.data(), tails.data()};
        if (length % 5 != 0)
            target.combineSplit({0x1.234567p-1, 1e-9}, sines, {-0x1.fedcbap-2, 3e-9}, sines, sum);
        for (const auto& block : {single, heads, tails, sum})
            all.insert(all.end(), block.begin(), block.end());
    }
    return all;
}

} // namespace sinewright
