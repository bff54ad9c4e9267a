#include "analysis/Record.h"

#include "analysis/Histogram.h"

#include <algorithm>

namespace sinewright {
namespace {

constexpr int bits = 12;
constexpr std::size_t missingCode = 1500;

/// The lower edges of codes 1 to 4095 in LSB: a bow and a ripple that vanish at both ends, and one code
/// of no width.
std::vector<double> converterEdges() {
    std::vector<double> edges;
    for (std::size_t code = 1; code < 4096; ++code) {
        const double angle = std::numbers::pi * static_cast<double>(code - 1) / 4094.0;
        edges.push_back(static_cast<double>(code) + 1.5 * std::sin(angle) + 0.6 * std::sin(6.0 * angle));
    }
    edges[missingCode - 1] = edges[missingCode];
    return edges;
}

Linearity linearityOf(std::size_t count, double hz, double dbfs) {
    const std::vector<double> edges = converterEdges();
    std::vector<double> samples = Record(count).sine(hz, dbfs, 17.0).noise(-80.0).samples();
    for (double& sample : samples) {
        const auto code = std::ranges::upper_bound(edges, 2048.0 + 2048.0 * sample) - edges.begin();
        sample = static_cast<double>(code - 2048) / 2047.0;
    }
    return measureLinearity(samples, analyze(samples, testRate, {.bits = bits}), bits);
}

TEST_CASE("A 12-bit converter's INL and missing code are recovered", "[histogram]") {
    const Linearity linearity = linearityOf(2000000, 997.0123, 0.1);
    const std::vector<double> edges = converterEdges();
    REQUIRE(linearity.firstCode == 1);
    REQUIRE(linearity.inl.size() == 4094);
    double worstInlError = 0.0;
    double worstDnlError = 0.0;
    for (std::size_t i = 0; i < linearity.inl.size(); ++i) {
        worstInlError =
            std::max(worstInlError, std::abs(linearity.inl[i] - (edges[i] - static_cast<double>(i + 1))));
        worstDnlError = std::max(worstDnlError, std::abs(linearity.dnl[i] - (edges[i + 1] - edges[i] - 1.0)));
    }
    CHECK(worstInlError < 0.1);
    CHECK(worstDnlError < 0.2);
    CHECK(linearity.missingCodes == std::vector<std::uint32_t>{missingCode});
    CHECK(linearity.dnl[missingCode - 1] == -1.0);
    CHECK(linearity.warnings.empty());
}

TEST_CASE("A histogram that cannot be trusted says why", "[histogram]") {
    CHECK_THAT(linearityOf(20000, 997.0123, 0.1).warnings.at(0), mentions("too short"));
    CHECK_THAT(linearityOf(20000, 997.0123, -3.0).warnings.at(0), mentions("does not span"));
    CHECK_THAT(linearityOf(20000, 1000.0, 0.1).warnings.at(1), mentions("same few phases"));
    const std::vector<double> silence(100);
    CHECK(measureLinearity(silence, analyze(silence, testRate), bits).inl.empty());
    CHECK_THROWS_WITH(measureLinearity(silence, {}, 32), mentions("2 to 24"));
}

} // namespace
} // namespace sinewright
