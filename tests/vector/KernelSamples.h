#pragma once

#include "algorithms/Minimax.h"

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

} // namespace sinewright
