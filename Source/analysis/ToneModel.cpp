// Evaluates a model far beyond double precision at the speed of plain vector arithmetic.
//
// Within a block a sinusoid is p cos(wj) + q sin(wj), from one table for all blocks. Table and
// coefficients are each split into a coarse part on a grid of 2^-25 and a fine remainder. Products and
// sums of coarse parts then fit in 53 bits and are exact, and only the small cross terms are rounded.

#include "analysis/ToneModel.h"

#include "analysis/Phasor.h"

#include <algorithm>
#include <array>
#include <numbers>

namespace sinewright {
namespace {

constexpr std::size_t blockSize = 256;
constexpr double twoPi = 2.0 * std::numbers::pi;
using Block = std::array<double, blockSize>;

struct Split {
    double coarse;
    double fine;
};

/// Splits a value of at most `scale`, a power of two, at 2^-25 of that scale.
Split split(DoubleDouble value, double scale) {
    const double rounder = 0x1.8p27 * scale;
    const double coarse = (value.high + rounder) - rounder;
    return {coarse, (value.high - coarse) + value.low};
}

/// Separate running sums let the compiler use vectors without reordering anything.
double dot(const Block& a, const Block& b) {
    constexpr std::size_t lanes = 8;
    std::array<double, lanes> sums{};
    for (std::size_t start = 0; start < blockSize; start += lanes)

#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < lanes; ++lane)
            sums[lane] += a[start + lane] * b[start + lane];
    return ((sums[0] + sums[1]) + (sums[2] + sums[3])) + ((sums[4] + sums[5]) + (sums[6] + sums[7]));
}

/// One block of the model: the exact and the rounded part of its value, and its slope with phase.
struct ModelBlock {
    Block coarse{};
    Block fine{};
    Block slope{};
};

/// Steps one sinusoid through the record.
class Oscillation {
public:
    Oscillation(const Sinusoid& sinusoid, DoubleDouble cyclesPerSample, double firstTime)
        : weight_{sinusoid.cosine, -sinusoid.sine}, multiple_(sinusoid.multiple) {
        const DoubleDouble frequency = cyclesPerSample * DoubleDouble{multiple_};
        const Phasor step = Phasor::ofTurns(frequency);
        blockStart_ = Phasor::ofTurns(frequency * DoubleDouble{firstTime});
        for (std::size_t j = 0; j < blockSize; ++j) {
            cosine_.set(j, blockStep_.real);
            sine_.set(j, blockStep_.imag);
            blockStep_ = blockStep_ * step;
        }
    }

    void addTo(ModelBlock& block, double scale) const {
        const Phasor start = weight_ * blockStart_;
        const Split p = split(start.real, scale);
        const Split q = split(-start.imag, scale);
        const double cosineSlope = -multiple_ * start.imag.high;
        const double sineSlope = -multiple_ * start.real.high;
        for (std::size_t j = 0; j < blockSize; ++j) {
            block.coarse[j] += p.coarse * cosine_.coarse[j] + q.coarse * sine_.coarse[j];
            block.fine[j] += (p.coarse * cosine_.fine[j] + q.coarse * sine_.fine[j]) +
                             (p.fine * cosine_.whole[j] + q.fine * sine_.whole[j]);
            block.slope[j] += cosineSlope * cosine_.whole[j] + sineSlope * sine_.whole[j];
        }
    }

    /// Adds this block's inner products with the sinusoid's cosine and sine.
    void correlate(const Block& signal, double& withCosine, double& withSine) const {
        const double c = dot(signal, cosine_.whole);
        const double s = dot(signal, sine_.whole);
        withCosine += blockStart_.real.high * c - blockStart_.imag.high * s;
        withSine += blockStart_.imag.high * c + blockStart_.real.high * s;
    }

    void nextBlock() { blockStart_ = blockStart_ * blockStep_; }

private:
    struct Table {
        Block whole{};
        Block coarse{};
        Block fine{};

        void set(std::size_t index, DoubleDouble value) {
            const Split parts = split(value, 1.0);
            whole[index] = value.high;
            coarse[index] = parts.coarse;
            fine[index] = parts.fine;
        }
    };

    Table cosine_;
    Table sine_;
    Phasor weight_;
    Phasor blockStart_;
    Phasor blockStep_{{1.0}, {}};
    double multiple_;
};

/// A power of two that no value of the model exceeds.
double scaleOf(const ToneModel& model) {
    double bound = std::abs(model.offset.high);
    for (const Sinusoid& sinusoid : model.sinusoids)
        bound += sinusoid.amplitude();
    int exponent = 0;
    std::frexp(bound, &exponent);
    return std::ldexp(1.0, exponent);
}

void addProducts(const Block& signal, const std::vector<Oscillation>& oscillations, const Block& derivative,
                 BasisProducts& products) {
    static const Block ones = [] {
        Block block;
        block.fill(1.0);
        return block;
    }();
    products.front() += dot(signal, ones);
    for (std::size_t k = 0; k < oscillations.size(); ++k)
        oscillations[k].correlate(signal, products[2 * k + 1], products[2 * k + 2]);
    products.back() += dot(signal, derivative);
}

} // namespace

double Sinusoid::phaseTurns() const noexcept {
    return std::atan2(cosine.high, sine.high) / twoPi;
}

ModelError subtractModel(const ToneModel& model, std::span<const double> samples, std::span<double> residual,
                         std::span<const double> weights) {
    const auto count = static_cast<double>(samples.size());
    const double firstTime = -0.5 * (count - 1.0);
    const double radiansPerCycle = twoPi / count;
    const double scale = scaleOf(model);
    const Split offset = split(model.offset, scale);
    std::vector<Oscillation> oscillations;
    oscillations.reserve(model.sinusoids.size());
    for (const Sinusoid& sinusoid : model.sinusoids)
        oscillations.emplace_back(sinusoid, model.cyclesPerSample, firstTime);

    const BasisProducts zeros(2 * oscillations.size() + 2);
    ModelError error{0.0, zeros, zeros};
    for (std::size_t first = 0; first < samples.size(); first += blockSize) {
        ModelBlock block;
        for (const Oscillation& oscillation : oscillations)
            oscillation.addTo(block, scale);
        Block left{}; // Both stay zero past the record's end.
        Block derivative{};
        const double time = firstTime + static_cast<double>(first);
        const std::size_t length = std::min(blockSize, samples.size() - first);
        for (std::size_t j = 0; j < length; ++j) {
            left[j] =
                (samples[first + j] - (block.coarse[j] + offset.coarse)) - (block.fine[j] + offset.fine);
            derivative[j] = block.slope[j] * (time + static_cast<int>(j)) * radiansPerCycle;
        }
        std::ranges::copy(std::span(left).first(length), residual.subspan(first).begin());
        error.energy += dot(left, left);
        Block weightedDerivative = derivative;
        for (std::size_t j = 0; j < length && !weights.empty(); ++j) {
            left[j] *= weights[first + j];
            weightedDerivative[j] *= weights[first + j];
        }
        addProducts(left, oscillations, derivative, error.residual);
        addProducts(weightedDerivative, oscillations, derivative, error.derivative);
        for (Oscillation& oscillation : oscillations)
            oscillation.nextBlock();
    }
    return error;
}

} // namespace sinewright
