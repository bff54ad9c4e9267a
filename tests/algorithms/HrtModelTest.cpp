#include "algorithms/HrtModel.h"
#include "support/Catch.h"

#include <cmath>
#include <numbers>
#include <numeric>
#include <random>
#include <vector>

using namespace sinewright;

namespace {

constexpr std::uint64_t quarterTurn = std::uint64_t{1} << 62U;

double radians(std::uint64_t phase) {
    return std::ldexp(static_cast<double>(phase), -63) * std::numbers::pi;
}

double largestCode(hrt::Format format) {
    return (1 << (format.sampleBits - 1)) - 1;
}

/// One second of whole-hertz tones at 48 kHz, where a sine fit is a plain projection.
class OneSecond {
public:
    static constexpr int rate = 48000;
    static constexpr double peak = 32767;

    OneSecond() {
        for (int n = 0; n < rate; ++n)
            sine_.push_back(std::sin(2 * std::numbers::pi * n / rate));
    }

    /// `code(n, ideal)` gives sample n. DC counts as noise.
    template <class Code>
    [[nodiscard]] double sinad(int hertz, Code code) const {
        double power = 0;
        double inPhase = 0;
        double quadrature = 0;
        for (int n = 0, at = 0; n < rate; ++n, at = wrapped(at + hertz)) {
            const double error = code(n, peak * sine_[at]) - peak * sine_[at];
            power += error * error;
            inPhase += error * sine_[at];
            quadrature += error * sine_[wrapped(at + rate / 4)];
        }
        const double noise = (power - 2 * (inPhase * inPhase + quadrature * quadrature) / rate) / rate;
        // At a sixth of the rate, the rounded samples are an exact sine and the noise is nil.
        return 10 * std::log10(peak * peak / 2 / std::max(noise, 1e-20));
    }

private:
    static int wrapped(int index) { return index < rate ? index : index - rate; }

    std::vector<double> sine_;
};

} // namespace

TEST_CASE("The HRT model runs at compile time, so it has no hidden state or library call", "[hrt]") {
    // sin(30 degrees) * 32767 / 2 = 8191.75
    STATIC_REQUIRE(hrt::Block(hrt::format16, quarterTurn / 3, 0, hrt::fullScaleLevel(16) / 2).next() == 8192);
}

TEST_CASE("The HRT Taylor seed is a cosine to 25 bits, or 33 in the wide format", "[hrt]") {
    const hrt::Format format = GENERATE(hrt::format16, hrt::format24);
    std::mt19937_64 random(1);
    double worst = 0;
    for (int trial = 0; trial < 100'000; ++trial) {
        const std::uint64_t phase = trial < 4 ? trial * quarterTurn : random();
        const double value =
            std::ldexp(static_cast<double>(hrt::cosine(format, phase)), 1 - format.stateBits);
        worst = std::max(worst, std::abs(value - std::cos(radians(phase))));
    }
    CHECK(worst < std::ldexp(1, 7 - format.stateBits));
}

TEST_CASE("HRT is within one code of the sine, and never wraps, from 0 Hz to Nyquist", "[hrt]") {
    const hrt::Format format = GENERATE(hrt::format16, hrt::format24);
    const std::uint32_t full = hrt::fullScaleLevel(format.sampleBits);
    std::mt19937_64 random(2);
    double worst = 0;
    double highest = 0;
    for (int trial = 0; trial < 100'000; ++trial) {
        // Words of every scale about 0, a quarter and a half of the rate, and those very three.
        const std::uint64_t bits = random();
        const std::uint64_t offset = trial < 3000 ? 0 : bits >> (2 + random() % 24);
        const std::uint64_t word = (trial % 3) * quarterTurn + (trial % 2 == 0 ? offset : -offset);
        const std::uint32_t level = trial % 5 == 0 ? static_cast<std::uint32_t>(random() % full) : full;
        std::uint64_t phase = trial % 7 == 0 ? random() * quarterTurn : random();

        hrt::Block block(format, phase, word, level);
        for (unsigned n = 0; n < hrt::blockLength; ++n, phase += word) {
            const double code = block.next();
            const double ideal = largestCode(format) * level / full * std::sin(radians(phase));
            worst = std::max(worst, std::abs(code - ideal));
            highest = std::max(highest, std::abs(code));
        }
    }
    CAPTURE(format.sampleBits);
    CHECK(worst < 1);
    CHECK(highest == largestCode(format));
}

TEST_CASE("HRT saturates at a level word above full scale", "[hrt]") {
    hrt::Block block(hrt::format16, quarterTurn, 2 * quarterTurn, 0xFFFFFF);
    CHECK(block.next() == 32767);
    CHECK(block.next() == -32768);
}

TEST_CASE("hrt has 97.5 dB SINAD at every whole hertz from 20 to 20000 where exact rounding has", "[hrt]") {
    const OneSecond second;
    for (int hertz = 20; hertz <= 20000; ++hertz) {
        const auto word = static_cast<std::uint64_t>(std::ldexp(1.0 * hertz / OneSecond::rate, 64)) | 1U;
        hrt::Block block(hrt::format16, 0, 0, 0);
        const double sinad = second.sinad(hertz, [&](std::uint64_t n, double) {
            if (n % hrt::blockLength == 0)
                block = {hrt::format16, n * word, word, hrt::fullScaleLevel(16)};
            return block.next();
        });
        if (sinad >= 97.5)
            continue;

        // A tone that repeats within 100 samples has so few rounding errors that they need not average out.
        const double rounded = second.sinad(hertz, [](int, double ideal) { return std::round(ideal); });
        CAPTURE(hertz, sinad, rounded);
        CHECK(OneSecond::rate / std::gcd(hertz, OneSecond::rate) <= 100);
        CHECK(rounded < 97.5);
        CHECK(sinad > rounded - 0.1);
    }
}
