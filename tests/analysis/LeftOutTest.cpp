#include "analysis/Record.h"

#include <regex>

namespace sinewright {
namespace {

using Kind = AnalysisWarning::Kind;

/// A second of tone, with fades of this many samples.
std::vector<double> fadedTone(double hz, double fade, bool straight = false) {
    const auto gainAt = [=](std::size_t n) {
        const auto inside = static_cast<double>(std::min(n, 47999 - n));
        const double share = inside >= fade ? 1.0 : inside / fade;
        return straight ? share : 0.5 - 0.5 * std::cos(std::numbers::pi * share);
    };
    return Record(48000).sine(hz, -6.0, 30.0).times(gainAt).samples();
}

/// The samples with silence on either side, and noise at -126 dBFS throughout.
Analysis recorded(const std::vector<double>& samples, std::size_t silence) {
    const auto valueAt = [&](std::size_t n) {
        return n >= silence && n - silence < samples.size() ? samples[n - silence] : 0.0;
    };
    return Record(samples.size() + 2 * silence).add(valueAt).noise(-126.0).analysed();
}

/// The first sample that a warning names.
double placeIn(const AnalysisWarning* warning) {
    REQUIRE(warning != nullptr);
    std::smatch match;
    REQUIRE(std::regex_search(warning->text, match, std::regex("samples? ([0-9]+)")));
    return std::stod(match[1]);
}

TEST_CASE("A break is placed even where the steady part leaves it out", "[analysis]") {
    const std::size_t silence = GENERATE(0U, 5000U);
    const std::ptrdiff_t place = GENERATE(1400, 3000, 45000, 46500);
    const std::ptrdiff_t lost = GENERATE(1, 12, 256);
    auto samples = fadedTone(997.0, silence == 0 ? 0.0 : 960.0);
    samples.erase(samples.begin() + place, samples.begin() + place + lost);
    CAPTURE(silence, place, lost);
    CHECK(placeIn(recorded(samples, silence).warning(Kind::glitch)) ==
          within(2.0, static_cast<double>(silence) + static_cast<double>(place)));
}

TEST_CASE("A step, clipping or noise that is left out is placed", "[analysis]") {
    const std::size_t silence = GENERATE(0U, 5000U);
    const int fault = GENERATE(0, 1, 2);
    auto samples = fadedTone(997.0, silence == 0 ? 0.0 : 960.0);
    const auto noise = Record(48000).noise(-26.0, 2).samples();
    for (std::size_t n = 36000; n < samples.size(); ++n) {
        samples[n] = fault == 0   ? 0.5 * samples[n]
                     : fault == 1 ? std::clamp(samples[n], -0.3, 0.3)
                                  : samples[n] + noise[n];
    }
    const Analysis analysis = recorded(samples, silence);
    CAPTURE(silence, fault);
    REQUIRE(analysis.warnings.size() == 1);
    CHECK(placeIn(&analysis.warnings.front()) == within(600.0, static_cast<double>(silence + 36000)));
}

TEST_CASE("Fades of any length and shape are left out without a warning", "[analysis]") {
    const std::size_t silence = GENERATE(0U, 5000U);
    const double hz = GENERATE(100.0, 997.0, 15013.0);
    const double fade = GENERATE(0.0, 48.0, 960.0, 19200.0);
    const bool straight = GENERATE(false, true);
    const Analysis analysis = recorded(fadedTone(hz, fade, straight), silence);
    CAPTURE(silence, hz, fade, straight);
    CHECK(toneOf(analysis).sinadDb == within(0.3, 120.0));
    CHECK(analysis.warnings.empty());
}

} // namespace
} // namespace sinewright
