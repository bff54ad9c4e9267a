// The parts that are written for speed, each against the slow and plain way.

#include "Record.h"
#include "analysis/Faults.h"
#include "analysis/PowerSpectrum.h"
#include "analysis/ToneModel.h"
#include "analysis/detail/Blocks.h"
#include "analysis/detail/LargeBuffers.h"
#include "analysis/detail/Sharpness.h"
#include "support/Big.h"

#include <complex>

namespace sinewright {
namespace {

using Long = long double;

/// Holds some two hundred bins, with both ends, to the sum that defines them.
void checkSpectrum(const PowerSpectrum& spectrum, std::span<const double> samples, int powerOfSine) {
    const std::size_t length = 2 * (spectrum.bins.size() - 1);
    std::vector<std::complex<Long>> roots;
    for (std::size_t k = 0; k < length; ++k)
        roots.push_back(std::polar(1.0L, -Record::twoPi * k / length));
    std::vector<Long> windowed;
    Long weights = 0;
    Long squares = 0;
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const Long weight =
            std::pow(std::sin(Record::twoPi * (n + 0.5L) / (2 * samples.size())), powerOfSine);
        windowed.push_back(weight * samples[n]);
        weights += weight;
        squares += weight * weight;
    }
    CHECK(spectrum.noiseBandwidth ==
          within(1e-13, static_cast<double>(length * squares / (weights * weights))));
    Long worst = 0;
    for (std::size_t step = 0; step <= length / 2; step += 1 + length / 400 * 2) {
        for (const std::size_t bin : {step, length / 2 - step}) {
            std::complex<Long> sum;
            for (std::size_t n = 0; n < windowed.size(); ++n)
                sum += windowed[n] * roots[bin * n % length];
            worst = std::max(worst, std::abs(std::sqrt(spectrum.bins[bin]) -
                                             std::abs(sum) * std::sqrt(2 / (length * squares))));
        }
    }
    CHECK(worst < 2e-15L); // Of a record near full scale: 290 dB down.
}

TEST_CASE("A periodogram is the discrete Fourier transform's, at any length", "[analysis][arithmetic]") {
    // Padded and not; with odd and even numbers of rows; with tiles, groups and patches that are left part
    // full.
    const std::size_t count = GENERATE(1, 2, 8, 10, 16, 17, 100, 486, 1003, 4096, 6250, 13122);
    INFO(count << " samples");
    const std::vector<double> samples = Record(count).sine(997, -3, 20).noise(-10).samples();
    Periodogram periodogram(count);
    checkSpectrum(periodogram.of(samples, Window::hann), samples, 2);

    std::vector<double> spoilt = samples;
    const auto [plain, steep] =
        periodogram.plainAndSteepOf(spoilt, [&] { std::ranges::copy(samples, spoilt.begin()); });
    CHECK((spoilt == samples));
    checkSpectrum(plain, samples, 0);
    checkSpectrum(steep, samples, 8);
}

TEST_CASE("A periodogram of no samples still has its bins", "[analysis][arithmetic]") {
    CHECK(Periodogram(16).of({}, Window::hann).bins.size() == 9);
}

TEST_CASE("A model is good to 2^-74, whether or not a sinusoid is small enough for doubles",
          "[analysis][arithmetic]") {
    constexpr std::size_t count = 100003;
    const ToneModel model{
        {0.0207708, 3e-19},
        {0.001},
        {{1, {0.3, 1e-18}, {-0.6}}, {2, {1e-8}, {1e-8}}, {3, {2e-8}, {}}, {7, {}, {1e-15}}}};
    // Of a record that is the model rounded, the residual is that rounding.
    std::vector<double> samples(count);
    writeResidual(model, samples, samples);
    for (double& sample : samples)
        sample = -sample;
    std::vector<double> residual(count);
    subtractModel(model, samples, residual);
    const auto exactly = [](DoubleDouble value) { return Big(value.high) + value.low; };
    double worst = 0;
    for (std::size_t n = 0; n < count; n += 397) {
        std::vector<Big> terms;
        for (const Sinusoid& sinusoid : model.sinusoids) {
            const Big turns = exactly(model.cyclesPerSample) * sinusoid.multiple *
                              (static_cast<double>(n) - 0.5 * (count - 1));
            terms.push_back((terms.empty() ? exactly(model.offset) : terms.back()) +
                            exactly(sinusoid.cosine) * (turns + 0.25).sine() +
                            exactly(sinusoid.sine) * turns.sine());
        }
        worst = std::max(worst, distance(Big(samples[n]) - terms.back(), residual[n]));
    }
    CHECK(worst < 0x1p-74);
    CHECK(std::sqrt(roughErrorOf(model, samples).energy / count) < 0x1p-48);
    writeResidual(model, samples, samples);
    CHECK((samples == residual));
}

TEST_CASE("A rank's value is the one that sorting gives, among equals and in any order",
          "[analysis][arithmetic]") {
    const std::size_t count = GENERATE(1, 2, 3, 64, 257);
    const std::vector<double> random = Record(count).noise(0).samples();
    std::vector<double> sorted = random;
    std::ranges::sort(sorted);
    std::vector<double> peaked = sorted; // The median of its ends and its middle is a poor pivot.
    std::reverse(peaked.begin() + static_cast<std::ptrdiff_t>(count / 2), peaked.end());
    for (const auto& values : {random, sorted, peaked, Record(count).noise(0).quantised(2).samples(),
                               std::vector<double>(count)}) {
        std::vector<double> expected = values;
        std::ranges::sort(expected);
        std::vector<double> found;
        for (std::size_t rank = 0; rank < count; ++rank) {
            std::vector<double> copy = values;
            found.push_back(valueOfRank(copy, rank));
        }
        CHECK(found == expected);
        CHECK(medianReaches(values, expected[count / 2]));
        CHECK_FALSE(medianReaches(values, std::nextafter(expected[count / 2], 9.0)));
    }
}

TEST_CASE("Breaks are found block by block just as in the whole filtered record", "[analysis][arithmetic]") {
    std::vector<double> residual = Record(5003).noise(-100).samples();
    for (const std::size_t click :
         {1, 63, 2111, 5002}) // In what is spoilt, across two blocks, and at the end.
        residual[click] = 0.5;
    Sharpness sharpness(residual, 78);
    std::vector<double> whole = residual;
    sharpness.cancel(0.02);
    cancelTone(whole, 0.02, 0);
    sharpness.cancel(0.3);
    cancelTone(whole, 0.3, 2);
    CHECK(sharpness.usualPeak() == medianOf(ofEachBlock(whole, 78, peakOf)));
    std::vector<std::pair<std::size_t, std::size_t>> found;
    for (const Sharpness::Event& event : sharpness.eventsAbove(0.01, 0)) {
        found.emplace_back(event.first, event.last);
        CHECK(event.size == peakOf(std::span(whole).first(event.last + 1).subspan(event.first)));
    }
    CHECK(found == decltype(found){{4, 5}, {63, 67}, {2111, 2115}, {5002, 5002}});
}

TEST_CASE("Only a large buffer that is new is shown to the page adviser", "[analysis][arithmetic]") {
    static std::vector<std::span<std::byte>> shown;
    setPageAdviser([](std::span<std::byte> untouched) noexcept { shown.push_back(untouched); });
    std::vector<double> buffer;
    for (const std::size_t count : {1000, 1000000, 999999})
        makeRoom(buffer, count);
    setPageAdviser(nullptr);
    REQUIRE(shown.size() == 1);
    CHECK(static_cast<void*>(shown[0].data()) == buffer.data());
    CHECK(shown[0].size() == buffer.capacity() * sizeof(double));
    CHECK(buffer.capacity() >= 1000000);
}

TEST_CASE("The transform's own rounding is no skirt to the notch", "[analysis][arithmetic]") {
    const AnalysisOptions notch{.method = AnalysisMethod::notch};
    const int bits = GENERATE(16, 24, 32);
    // Its error repeats every 48 samples, so that there is nothing at all beside the carrier.
    const auto cycle = Record(48).sine(1000, -20).quantised(bits).samples();
    const ToneFigures periodic =
        toneOf(Record(48000).add([&](std::size_t n) { return cycle[n % 48]; }).analysed(notch));
    CHECK(periodic.notch.value_or(Band{}).highHz == within(1e-6, 1010));
    CHECK(toneOf(Record(48000).sine(23999.3, -20).analysed(notch)).levelDbfs == within(1e-6, -20));
}

} // namespace
} // namespace sinewright
