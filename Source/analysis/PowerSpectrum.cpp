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
    if (samples.data() == work.data() && work.capacity() < transform_->length())
        return of(std::vector(samples.begin(), samples.end()), window, offset, work);
    makeRoom(work, transform_->length());
    work.resize(transform_->length());
    const Moments weights = applyWindow(samples, window, offset, work);
    std::ranges::fill(std::span(work).subspan(samples.size()), 0.0);
    const auto length = static_cast<double>(work.size());
    return {transform_->powersOf(work, 2.0 / (length * weights.squares)), 1.0 / length,
            length * weights.squares / (weights.sum * weights.sum)};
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
    if (values.empty())
        return 0.0;
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::ranges::nth_element(values, middle);
    return *middle;
}

} // namespace sinewright
