#include "analysis/signals/Intermodulation.h"

#include "analysis/PowerRatio.h"

#include <fmt/core.h>

#include <algorithm>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

double hertzOf(const Product& product, const TwoToneTest& test) {
    return product.ofLow * test.lowHz + product.ofHigh * test.highHz;
}

std::vector<Product> allProductsOf(const TwoToneTest& test) {
    if (test.kind == TwoToneTest::Kind::difference)
        return {{-1, 1}, {2, -1}, {-1, 2}, {-2, 2}, {3, -2}, {-2, 3}};
    return {{-1, 1}, {1, 1}, {-2, 1}, {2, 1}, {-3, 1}, {3, 1}, {-4, 1}, {4, 1}};
}

std::vector<Product> productsOf(const TwoToneTest& test, double rateHz) {
    std::vector<Product> products = allProductsOf(test);
    std::erase_if(products, [&](const Product& product) {
        return hertzOf(product, test) * (1.0 + widestClockOffset) >= 0.5 * rateHz;
    });
    return products;
}

/// No path that is worth this test tilts the two tones by 60 dB; one of them was not played.
std::optional<AnalysisWarning> objectionTo(const ToneSetFigures& figures, const Analysis& record,
                                           const TwoToneTest& test) {
    constexpr double clearOfNoiseDb = 20.0;
    const auto [weaker, stronger] = std::ranges::minmax(figures.tones, {}, &Line::amplitude);
    if (weaker.amplitude > 1e-3 * stronger.amplitude &&
        weaker.levelDbfs() > record.spectrum.floorDbfs + clearOfNoiseDb)
        return std::nullopt;
    const bool lowIsMissing = weaker.frequencyHz < stronger.frequencyHz;
    return AnalysisWarning{Kind::noTone, fmt::format("no signal: the tone at {:.9g} Hz is missing",
                                                     lowIsMissing ? test.lowHz : test.highHz)};
}

void warnOfProductsLeftOut(const TwoToneTest& test, const Intermodulation& result, Analysis& record) {
    const std::size_t all = allProductsOf(test).size();
    const auto counted = static_cast<std::size_t>(
        std::ranges::count_if(result.products, [](const Product& product) { return product.line.inBand; }));
    if (counted < all)
        record.warnings.push_back(
            {Kind::figure, fmt::format("{} of the {} products lie outside the band or above half the rate, "
                                       "and are not counted",
                                       all - counted, all)});
}

} // namespace

std::string Product::name() const {
    const auto term = [](int times, std::string_view tone) {
        return std::abs(times) == 1 ? std::string(tone) : fmt::format("{}{}", std::abs(times), tone);
    };
    if (ofHigh < 0)
        return term(ofLow, "f1") + "-" + term(ofHigh, "f2");
    return term(ofHigh, "f2") + (ofLow < 0 ? "-" : "+") + term(ofLow, "f1");
}

ExpectedLines linesOf(const TwoToneTest& test, double rateHz) {
    ExpectedLines lines{{test.lowHz, test.highHz}};
    for (const Product& product : productsOf(test, rateHz))
        lines.products.push_back(hertzOf(product, test));
    return lines;
}

Intermodulation intermodulationOf(const TwoToneTest& test, ToneSet& set) {
    if (!set.figures)
        return {};
    if (auto objection = objectionTo(*set.figures, set.record, test)) {
        set.figures.reset();
        set.record.warnings = {*std::move(objection)};
        return {};
    }
    const std::vector<Line>& tones = set.figures->tones;
    const double reference =
        tones[1].amplitude + (test.kind == TwoToneTest::Kind::difference ? tones[0].amplitude : 0.0);
    const auto decibels = [&](double amplitude) {
        return powerRatioDb(amplitude * amplitude, reference * reference);
    };
    Intermodulation result{productsOf(test, set.record.rateHz)};
    std::array<double, highestProductOrder - 1> sums{};
    for (std::size_t k = 0; k < result.products.size(); ++k) {
        Product& product = result.products[k];
        product.line = set.figures->products[k];
        product.levelDb = decibels(product.line.amplitude);
        if (!product.line.inBand)
            continue;
        const auto place = static_cast<std::size_t>(product.order() - 2);
        sums.at(place) += product.line.amplitude;
        result.ordersDb.at(place) = decibels(sums.at(place));
        result.totalDb = decibels(std::hypot(std::hypot(sums[0], sums[1]), sums[2], sums[3]));
    }
    warnOfProductsLeftOut(test, result, set.record);
    return result;
}

} // namespace sinewright
