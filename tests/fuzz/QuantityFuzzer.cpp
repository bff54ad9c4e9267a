#include "fuzz/Fuzzer.h"
#include "text/Quantity.h"

#include <cmath>

void sinewright::fuzz(std::string_view bytes) {
    accepts([&] { require(std::isfinite(parseNumber(bytes, "dB"))); });
    accepts([&] { (void)parseWhole(bytes); });
    accepts([&] { (void)parseSeconds(bytes); });
    accepts([&] { (void)parseSwitch(bytes); });
    accepts([&] { require(std::isfinite(parseLevel(bytes).value)); });

    const Decimal hertz = parseHertz(bytes);
    require(Decimal::parse(hertz.text()) == hertz);
    require(hertz.toDouble() == std::strtod(hertz.text().c_str(), nullptr));
}
