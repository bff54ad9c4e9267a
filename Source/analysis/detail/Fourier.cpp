#include "analysis/detail/Fourier.h"

#include "analysis/detail/Fftw.h"

#include <algorithm>
#include <limits>
#include <numbers>

namespace sinewright {

std::size_t fastFftLength(std::size_t samples) {
    std::size_t best = std::numeric_limits<std::size_t>::max();
    for (std::size_t fives = 2; fives < best; fives *= 5) {
        for (std::size_t threes = fives; threes < best; threes *= 3) {
            std::size_t length = threes;
            while (length < samples)
                length *= 2;
            best = std::min(best, length);
        }
    }
    return best;
}

struct RealTransform::Plans {
    FftwArray<double> data;
    FftwPlan forward, inverse;
};

RealTransform::RealTransform(std::size_t samples)
    : length_(fastFftLength(samples)), plans_(std::make_unique<Plans>()) {
    plans_->data = fftwArray<double>(length_ + 2);
    prepareToPlan(length_);
    double* const values = plans_->data.get();
    plans_->forward.reset(
        fftw_plan_dft_r2c_1d(static_cast<int>(length_), values, forFftw(values), FFTW_ESTIMATE));
}

RealTransform::~RealTransform() = default;

std::span<double> RealTransform::data() const noexcept {
    return {plans_->data.get(), length_ + 2};
}

void RealTransform::run() {
    checkMemoryToTransform(length_);
    fftw_execute(plans_->forward.get());
}

Bins RealTransform::forward(std::span<const double> samples) {
    const std::span<double> values = data();
    std::ranges::copy(samples, values.begin());
    std::ranges::fill(values.subspan(samples.size()), 0.0);
    run();
    Bins bins(values.size() / 2);
    for (std::size_t bin = 0; bin < bins.size(); ++bin)
        bins[bin] = {values[2 * bin], values[2 * bin + 1]};
    return bins;
}

std::vector<double> RealTransform::inverse(const Bins& bins) {
    const std::span<double> values = data();
    if (!plans_->inverse) {
        prepareToPlan(length_);
        plans_->inverse.reset(fftw_plan_dft_c2r_1d(static_cast<int>(length_), forFftw(values.data()),
                                                   values.data(), FFTW_ESTIMATE));
    }
    const double scale = 1.0 / static_cast<double>(length_);
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        values[2 * bin] = scale * bins[bin].real();
        values[2 * bin + 1] = scale * bins[bin].imag();
    }
    checkMemoryToTransform(length_);
    fftw_execute(plans_->inverse.get());
    return {values.begin(), values.end() - 2};
}

double raisedCosine(double share) noexcept {
    return share >= 1.0 ? 1.0 : share > 0.0 ? 0.5 - 0.5 * std::cos(std::numbers::pi * share) : 0.0;
}

} // namespace sinewright
