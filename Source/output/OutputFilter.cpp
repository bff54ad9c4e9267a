#include "output/OutputFilter.h"

#include "vector/Kernels.h"

#include <algorithm>
#include <numbers>

namespace sinewright {
namespace {

const auto& tapsOf(Filter filter) noexcept {
    return filter == Filter::inverseSinc ? derived::inverseSincTaps : derived::lowpassTaps;
}

} // namespace

double filterGain(Filter filter, double cycles) noexcept {
    if (filter == Filter::none)
        return 1;
    const auto& taps = tapsOf(filter);
    double gain = taps[0];
    for (std::size_t tap = 1; tap < taps.size(); ++tap)
        gain += 2 * taps[tap] * std::cos(2 * std::numbers::pi * cycles * static_cast<double>(tap));
    return gain;
}

double idealFilterGain(Filter filter, double cycles) noexcept {
    const double angle = std::numbers::pi * cycles;
    return filter == Filter::inverseSinc && angle > 0 ? angle / std::sin(angle) : 1;
}

void OutputFilter::process(Filter filter, std::span<double> samples) noexcept {
    const auto& taps = tapsOf(filter);
    const double* const centre = line_.data() + delay;
    std::ranges::copy(samples, line_.begin() + 2 * delay);
    std::ranges::fill(samples, 0.0);
    for (std::size_t tap = delay; tap > 0; --tap) { // The small taps first, for the least rounding.
        kernels().addScaled(taps[tap], centre - tap, samples);
        kernels().addScaled(taps[tap], centre + tap, samples);
    }
    kernels().addScaled(taps[0], centre, samples);
    std::copy_n(line_.data() + samples.size(), 2 * delay, line_.data());
}

} // namespace sinewright
