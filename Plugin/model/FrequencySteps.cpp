#include "model/FrequencySteps.h"

#include "text/Quantity.h"

#include <array>
#include <cmath>

namespace sinewright::model {

Decimal octaveFrom(const Decimal& hertz, bool up) {
    return Decimal::shortest(hertz.toDouble() * (up ? 2.0 : 0.5));
}

Decimal thirdFrom(const Decimal& hertz, bool up) {
    constexpr std::array centres{100, 125, 160, 200, 250, 315, 400, 500, 630, 800};
    constexpr double slack = 0.15; // Of a third: the centres are rounded by up to 0.04.
    constexpr double lowestHz = 0.1;
    const double thirds = 10.0 * std::log10(std::max(hertz.toDouble(), lowestHz));
    const double next = up ? std::floor(thirds + slack) + 1 : std::ceil(thirds - slack) - 1;
    const double decade = std::floor(next / 10.0);
    return parseHertz(
        fmt::format("{}e{}", centres.at(static_cast<std::size_t>(next - 10.0 * decade)), decade - 2));
}

Decimal draggedFrequency(double hertz) {
    return parseHertz(fmt::format("{:.2e}", hertz));
}

} // namespace sinewright::model
