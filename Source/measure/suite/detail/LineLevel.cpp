#include "measure/suite/detail/LineLevel.h"

#include "analysis/PowerSpectrum.h"
#include "analysis/detail/Blocks.h"
#include "nco/Decibels.h"

#include <complex>
#include <numbers>

namespace sinewright::measure {
namespace {

using Complex = std::complex<double>;
constexpr double twoPi = 2.0 * std::numbers::pi;

double dbfsOf(double amplitude) noexcept {
    return std::max(decibelsOf(amplitude), -analysisRangeDb);
}

/// The mean power of the bins beside the middle one, from their median, which a spur does not move.
double noisePowerOf(std::span<const Complex> blocks) {
    constexpr int nearest = 3;   // Hann's main lobe ends at 2.
    constexpr int furthest = 32; // The 60 bins give the noise to about 1 dB.
    const auto count = static_cast<double>(blocks.size());
    std::vector<double> powers;
    for (int bin = nearest; bin <= furthest; ++bin) {
        for (const int side : {-1, 1}) {
            Complex sum;
            for (std::size_t k = 0; k < blocks.size(); ++k)
                sum += blocks[k] * std::polar(1.0, twoPi * side * bin * static_cast<double>(k) / count);
            powers.push_back(std::norm(sum));
        }
    }
    return medianOf(powers) / std::numbers::ln2;
}

} // namespace

double LineLevel::levelDbfs() const noexcept {
    return dbfsOf(amplitude);
}

double LineLevel::noiseDbfs() const noexcept {
    return dbfsOf(noise);
}

double LineLevel::doubtDb() const noexcept {
    // Only the half of the noise that is in phase with the tone moves its level.
    return noise == 0.0
               ? 0.0
               : std::min(decibelsOf(1.0 + noise / std::numbers::sqrt2 / amplitude), analysisRangeDb);
}

LineLevel lineLevelOf(const Capture& capture, SampleRange range, double hertz) {
    // The tone is moved to DC and summed in blocks, for its neighbours.
    constexpr std::size_t mostBlocks = 256;
    const std::size_t blockCount = std::min(mostBlocks, range.count);
    const std::size_t blockSize = range.count / blockCount;
    const auto samples = range.of(capture.samples).first(blockCount * blockSize);
    const auto count = static_cast<double>(samples.size());
    const double cycles = hertz / capture.rateHz.value_or(1.0);
    const double mean = meanOf(samples);
    std::vector<Complex> blocks(blockCount);
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const auto time = static_cast<double>(n);
        const double weight = 2.0 * (1.0 - std::cos(twoPi * time / count)) / count;
        blocks[n / blockSize] +=
            (samples[n] - mean) * std::polar(weight, -twoPi * std::fmod(cycles * time, 1.0));
    }
    return {std::abs(std::accumulate(blocks.begin(), blocks.end(), Complex{})),
            std::sqrt(noisePowerOf(blocks))};
}

std::optional<FoundTone> findTone(const Capture& capture, const SignalPath& path,
                                  const PlannedTest& planned) {
    try {
        const auto result = std::get<ToneResult>(readingOf(capture, path, planned));
        const Analysis& analysis = result.analysis;
        if (!analysis.tone)
            return std::nullopt;
        FoundTone found{
            analysis.tone->frequencyHz, {analysis.firstSample, analysis.samples}, capture.warnings};
        // What else may be wrong with a record bears on its noise and distortion, and not on a level.
        if (analysis.warning(AnalysisWarning::Kind::clipped) != nullptr)
            found.warnings.emplace_back(clippedText);
        return found;
    } catch (const NoToneError&) {
        return std::nullopt;
    }
}

} // namespace sinewright::measure
