#include "nco/Tuning.h"

#include <algorithm>
#include <numeric>

namespace sinewright {

TuningWord Tuner::word(const Decimal& hertz) const noexcept {
    const std::uint64_t nearest = coherent == 0
                                      ? hertz.scaledQuotient(rate, bits)
                                      : Decimal(cycles(hertz.toDouble())).scaledQuotient(coherent, bits);
    const std::uint64_t highest = (std::uint64_t{1} << (bits - 1)) - 1;
    return {(std::clamp<std::uint64_t>(nearest, 1, highest) | (odd ? 1 : 0)) << (64 - bits)};
}

std::uint32_t Tuner::cycles(double hertz) const noexcept {
    const std::uint32_t most = (coherent - 1) / 2;
    const double wanted = std::clamp(hertz * coherent / rate, 1.0, static_cast<double>(most));
    auto below = static_cast<std::uint32_t>(wanted);
    auto above = below + 1;
    while (std::gcd(below, coherent) != 1)
        --below;
    while (std::gcd(above, coherent) != 1)
        ++above;
    return above <= most && above - wanted < wanted - below ? above : below;
}

double Tuner::hertz(TuningWord word) const noexcept {
    return (DoubleDouble::of(static_cast<std::int64_t>(word.bits)) * DoubleDouble{rate * 0x1p-64}).high;
}

bool Tuner::isBelowNyquist(const Decimal& hertz) const noexcept {
    const auto doubled = hertz.times(2);
    return doubled && *doubled < Decimal(rate);
}

} // namespace sinewright
