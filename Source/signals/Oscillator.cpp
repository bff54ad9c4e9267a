#include "signals/Oscillator.h"

#include "nco/ExactMath.h"
#include "output/SampleFormat.h"
#include "vector/Kernels.h"

namespace sinewright {

double codePeak(int bits) noexcept {
    return bits == 0 ? 1 : 1 - std::ldexp(1.0, 1 - bits);
}

int codeBits(const Method& method) noexcept {
    return method.amplitudeBits != 0 ? method.amplitudeBits : algorithms()[method.algorithm].info.outputBits;
}

void Oscillator::set(const Method& method) noexcept {
    method_ = method;
    for (ToneState& state : states_)
        state.clear();
}

bool Oscillator::appliesGain() const noexcept {
    return algorithms_[method_.algorithm].info.appliesGain && method_.amplitudeBits == 0 &&
           !method_.errorOnly;
}

void Oscillator::render(std::size_t tone, Accumulator nco, std::uint64_t position, std::span<double> out,
                        double gain) noexcept {
    const Algorithm& algorithm = algorithms_[method_.algorithm];
    algorithm.render(
        {nco, position, method_.phaseBits, method_.options, states_[tone % capacity], cache_, gain}, out);
    if (method_.amplitudeBits != 0) {
        const double toUnit = 1 / codePeak(algorithm.info.outputBits);
        for (double& sample : out)
            sample = std::clamp(sample * toUnit, -1.0, 1.0);
        kernels().quantise(largestCode(method_.amplitudeBits), nullptr, 0, out);
    }
    if (method_.errorOnly) {
        const DoubleDouble peak{codePeak(codeBits(method_))};
        for (double& sample : out)
            sample = (DoubleDouble{sample} - exactSine(nco.next()) * peak).high;
    }
}

double overshoot(const Method& method) noexcept {
    const Algorithm& algorithm = algorithms()[method.algorithm];
    if (algorithm.info.kind != AlgorithmKind::mapping || codeBits(method) != 0)
        return 1;
    ToneState state;
    SharedCache cache;
    double top = 0;
    algorithm.render({{Phase::quarter(), {}}, 0, method.phaseBits, method.options, state, cache}, {&top, 1});
    return top > 1 + 1e-12 ? top : 1; // Mere rounding is left for the limiter.
}

} // namespace sinewright
