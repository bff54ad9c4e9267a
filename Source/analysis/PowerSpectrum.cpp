#include "analysis/PowerSpectrum.h"

#include "analysis/detail/Blocks.h"
#include "analysis/detail/LargeBuffers.h"
#include "analysis/detail/PowerTransform.h"
#include "analysis/detail/Windowing.h"
#include "vector/detail/RecordKernels.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sinewright {
namespace {

/// What makes the squared magnitudes of a transform of this length add up to the mean square.
double scaleOf(const Moments& weights, std::size_t length) {
    return 2.0 / (static_cast<double>(length) * weights.squares);
}

PowerSpectrum spectrumOf(std::vector<double> bins, const Moments& weights, std::size_t length) {
    const auto points = static_cast<double>(length);
    return {std::move(bins), 1.0 / points, points * weights.squares / (weights.sum * weights.sum)};
}

} // namespace

std::vector<double> windowWeights(Window window, std::size_t samples) {
    std::vector<double> weights(samples, 1.0);
    applyWindow(weights, window, 0.0, weights);
    return weights;
}

struct Periodogram::Transform : PowerTransform {
    using PowerTransform::PowerTransform;
};

Periodogram::Periodogram(std::size_t samples) : transform_(std::make_unique<Transform>(samples)) {}
Periodogram::~Periodogram() = default;
Periodogram::Periodogram(Periodogram&& other) noexcept = default;
Periodogram& Periodogram::operator=(Periodogram&& other) noexcept = default;

PowerSpectrum Periodogram::of(std::span<const double> samples, Window window, double offset) {
    std::vector<double> work;
    return of(samples, window, offset, work);
}

PowerSpectrum Periodogram::of(std::span<const double> samples, Window window, double offset,
                              std::vector<double>& work) {
    if (!samples.empty() && samples.data() == work.data() && work.capacity() < transform_->length())
        return of(std::vector(samples.begin(), samples.end()), window, offset, work);
    makeRoom(work, transform_->length());
    work.resize(transform_->length());
    const Moments weights = applyWindow(samples, window, offset, work);
    std::ranges::fill(std::span(work).subspan(samples.size()), 0.0);
    return spectrumOf(transform_->powersOf(work, scaleOf(weights, work.size())), weights, work.size());
}

std::pair<PowerSpectrum, PowerSpectrum> Periodogram::plainAndSteepOf(std::vector<double>& samples,
                                                                     const std::function<void()>& restore) {
    const std::size_t count = samples.size();
    // With no padding the window is a sum of the transform's own cosines, and one transform gives both.
    if (count == transform_->length() && count >= steepCosines.size()) {
        const auto length = static_cast<double>(count);
        const Moments flat{length, length};
        const Moments steep{length * steepCosines[steepCosines.size() / 2],
                            length * recordKernels().moments(steepCosines, 0.0).squares};
        auto powers = transform_->plainAndSteepPowersOf(samples, scaleOf(flat, count), scaleOf(steep, count));
        restore();
        return {spectrumOf(std::move(powers[0]), flat, count),
                spectrumOf(std::move(powers[1]), steep, count)};
    }
    const auto under = [&](Window window) {
        PowerSpectrum spectrum = of(samples, window, 0.0, samples);
        samples.resize(count);
        restore();
        return spectrum;
    };
    return {under(Window::rectangular), under(Window::steep)};
}

std::size_t PowerSpectrum::binAt(double frequency) const noexcept {
    return static_cast<std::size_t>(std::lround(std::clamp(frequency, 0.0, 0.5) / binWidth));
}

double PowerSpectrum::powerBetween(double low, double high) const noexcept {
    const std::size_t first = binAt(low);
    const std::size_t last = binAt(high);
    if (first >= last)
        return first == last ? bins[first] * shareOf(first) : 0.0;
    return bins[first] * shareOf(first) + sumOf(std::span(bins).first(last).subspan(first + 1)) +
           bins[last] * shareOf(last);
}

double PowerSpectrum::floorBetween(double low, double high) const {
    constexpr std::size_t enoughBins = 4096; // Their median is good to 0.1 dB.
    const std::size_t first = binAt(low);
    const std::size_t last = std::max(first, binAt(high));
    std::vector<double> picked;
    for (std::size_t bin = first; bin <= last; bin += 1 + (last - first) / enoughBins)
        picked.push_back(bins[bin]);
    // A bin of noise is exponentially distributed, so its median is ln 2 of its mean.
    return medianOf(std::move(picked)) / std::numbers::ln2;
}

double PowerSpectrum::floorNear(double frequency) const {
    const double reach = static_cast<double>(floorReachBins) * binWidth;
    return floorBetween(frequency - reach, frequency + reach);
}

Peak PowerSpectrum::peakAt(std::size_t bin) const noexcept {
    constexpr double tie = 1e-9;       // A sine halfway between two bins peaks in both, but for rounding.
    constexpr double leastBend = 1e-6; // A flatter top, such as a click's, has no vertex to speak of.
    Peak peak{frequencyOf(bin), bins[bin] * noiseBandwidth * shareOf(bin)};
    if (shareOf(bin) < 1.0 || bins[bin - 1] <= 0.0 || bins[bin + 1] <= 0.0 ||
        bins[bin] <= std::max(bins[bin - 1], bins[bin + 1]) * (1.0 - tie))
        return peak;
    const double below = std::log(bins[bin - 1] / bins[bin]);
    const double above = std::log(bins[bin + 1] / bins[bin]);
    if (below + above < -leastBend) {
        const double shift = 0.5 * (below - above) / (below + above);
        peak.cyclesPerSample += shift * binWidth;
        peak.power *= std::exp(0.25 * (above - below) * shift);
    }
    return peak;
}

double medianOf(std::vector<double> values) {
    return values.empty() ? 0.0 : valueOfRank(values, values.size() / 2);
}

} // namespace sinewright
