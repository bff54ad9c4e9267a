// Evaluates a model far beyond double precision at the speed of plain vector arithmetic.
//
// Within a block a sinusoid is p cos(wj) + q sin(wj), from one table for all blocks. Table and
// coefficients are each split into a coarse part on a grid of 2^-25 and a fine remainder. Products and
// sums of coarse parts then fit in 53 bits and are exact, and only the small cross terms are rounded.
// A sinusoid that is itself no larger than those terms, as a clean tone's harmonics are, is not split.

#include "analysis/ToneModel.h"

#include "analysis/Phasor.h"
#include "vector/detail/RecordKernels.h"

#include <algorithm>
#include <array>
#include <memory>
#include <numbers>

namespace sinewright {
namespace {

constexpr double twoPi = 2.0 * std::numbers::pi;

enum class Precision { doubles, beyondDoubles };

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

template <std::size_t length>
void setEntry(SinesOf<length>& table, std::size_t index, double cosine, double sine) {
    table.cosine[index] = cosine;
    table.sine[index] = sine;
}

void setEntry(SplitTable& table, std::size_t index, const Phasor& value) {
    const Split cosine = split(value.real, 1.0);
    const Split sine = split(value.imag, 1.0);
    setEntry(table.whole, index, value.real.high, value.imag.high);
    setEntry(table.coarse, index, cosine.coarse, sine.coarse);
    setEntry(table.fine, index, cosine.fine, sine.fine);
}

/// A model's sinusoids over one block.
struct BlockSinusoids {
    std::vector<SplitSinusoid> split;
    std::vector<PlainSinusoid> plain;
};

/// Steps one sinusoid through the record.
class Oscillation {
public:
    Oscillation(const Sinusoid& sinusoid, DoubleDouble cyclesPerSample, std::size_t samples, double scale,
                Precision precision)
        : weight_{sinusoid.cosine, -sinusoid.sine}, multiple_(sinusoid.multiple), scale_(scale) {
        // Half a step of the grid, under which the coarse coefficients would be zero.
        constexpr double largestPlain = 0x1p-26;
        if (precision == Precision::beyondDoubles && sinusoid.amplitude() > largestPlain * scale)
            splitTable_ = std::make_unique<SplitTable>();
        const DoubleDouble frequency = cyclesPerSample * DoubleDouble{multiple_};
        anchor_ = Phasor::ofTurns(frequency * DoubleDouble{-0.5 * (static_cast<double>(samples) - 1.0)});
        blockStart_ = rounded(anchor_);
        weighted_ = weight_ * anchor_;
        const Phasor step = Phasor::ofTurns(frequency);
        Phasor stride{{1.0}, {}};
        std::array<Phasor, recordLanes> lanes;
        for (std::size_t lane = 0; lane < recordLanes; ++lane, stride = stride * step) {
            lanes[lane] = stride;
            setEntry(table_.lanes, lane, stride.real.high, stride.imag.high);
        }
        for (std::size_t first = 0; first < std::min(tableLength, samples); first += recordLanes) {
            setEntry(table_.strides, first / recordLanes, blockStep_.real.high, blockStep_.imag.high);
            for (std::size_t lane = 0; splitTable_ && lane < recordLanes; ++lane)
                setEntry(*splitTable_, first + lane, blockStep_ * lanes[lane]);
            blockStep_ = blockStep_ * stride;
        }
        anchorStep_ = blockStep_;
        for (std::size_t blocks = 1; blocks < anchorBlocks; blocks *= 2)
            anchorStep_ = anchorStep_ * anchorStep_;
    }

    void addTo(BlockSinusoids& block) const {
        if (splitTable_) {
            const Split p = split(weighted_.real, scale_);
            const Split q = split(-weighted_.imag, scale_);
            block.split.push_back({splitTable_.get(),
                                   {p.coarse, q.coarse},
                                   {p.fine, q.fine},
                                   slopeOf(weighted_.real.high, weighted_.imag.high)});
        } else if (weight_.real.high != 0.0 || weight_.imag.high != 0.0) {
            const auto [real, imag] = turned(rounded(weight_));
            block.plain.push_back({&table_, {real, -imag}, slopeOf(real, imag)});
        }
    }

    [[nodiscard]] const FactoredTable& table() const { return table_; }

    /// Turns this block's inner products with the table into those with the sinusoid's cosine and sine, and
    /// adds them to the two `sums`.
    void addProducts(CosineAndSine products, std::span<double> sums) const {
        const auto [withCosine, withSine] = turned(products);
        sums[0] += withCosine;
        sums[1] += withSine;
    }

    void nextBlock() {
        if (splitTable_)
            weighted_ = weighted_ * blockStep_;
        if (++block_ % anchorBlocks == 0) {
            anchor_ = anchor_ * anchorStep_;
            blockStart_ = rounded(anchor_);
        } else {
            blockStart_ = turned(rounded(blockStep_));
        }
    }

private:
    /// The phasor of a block's start is stepped in double precision, and put right after so many blocks,
    /// before it is more than a few roundings off. A power of two.
    static constexpr std::size_t anchorBlocks = 8;

    [[nodiscard]] static CosineAndSine rounded(const Phasor& value) {
        return {value.real.high, value.imag.high};
    }

    /// As a complex number, times the phasor of the block's start.
    [[nodiscard]] CosineAndSine turned(CosineAndSine value) const {
        return {blockStart_.cosine * value.cosine - blockStart_.sine * value.sine,
                blockStart_.sine * value.cosine + blockStart_.cosine * value.sine};
    }

    [[nodiscard]] CosineAndSine slopeOf(double real, double imag) const {
        return {-multiple_ * imag, -multiple_ * real};
    }

    FactoredTable table_;
    std::unique_ptr<SplitTable> splitTable_; // Null if double precision will do.
    Phasor weight_;
    Phasor weighted_; // The weight times the phasor of the block's start, if there is a split table.
    Phasor anchor_, anchorStep_;
    CosineAndSine blockStart_;
    std::size_t block_ = 0;
    Phasor blockStep_{{1.0}, {}};
    double multiple_;
    double scale_;
};

/// No value of the model exceeds this.
double boundOf(const ToneModel& model) {
    double bound = std::abs(model.offset.high);
    for (const Sinusoid& sinusoid : model.sinusoids)
        bound += sinusoid.amplitude();
    return bound;
}

/// The power of two above that.
double scaleOf(const ToneModel& model) {
    int exponent = 0;
    std::frexp(boundOf(model), &exponent);
    return std::ldexp(1.0, exponent);
}

/// Calls use(first, block, the model there, its oscillations) for each block of the samples.
template <class Use>
void forEachBlock(const ToneModel& model, std::span<const double> samples, Precision precision, Use use) {
    const auto count = static_cast<double>(samples.size());
    const double scale = scaleOf(model);
    const Split offset = split(model.offset, scale);
    std::vector<Oscillation> oscillations;
    oscillations.reserve(model.sinusoids.size());
    for (const Sinusoid& sinusoid : model.sinusoids)
        oscillations.emplace_back(sinusoid, model.cyclesPerSample, samples.size(), scale, precision);
    BlockSinusoids sinusoids;
    for (std::size_t first = 0; first < samples.size(); first += tableLength) {
        sinusoids.split.clear();
        sinusoids.plain.clear();
        for (const Oscillation& oscillation : oscillations)
            oscillation.addTo(sinusoids);
        const double time = static_cast<double>(first) - 0.5 * (count - 1.0);
        use(first, samples.subspan(first, std::min(tableLength, samples.size() - first)),
            BlockModel{sinusoids.split, sinusoids.plain, offset.coarse, offset.fine, time, twoPi / count},
            oscillations);
        for (Oscillation& oscillation : oscillations)
            oscillation.nextBlock();
    }
}

ModelError errorOf(const ToneModel& model, std::span<const double> samples, std::span<double> residual,
                   std::span<const double> weights, Precision precision) {
    const RecordKernels& target = recordKernels();
    const BasisProducts zeros(2 * model.sinusoids.size() + 2);
    ModelError error{0.0, zeros, zeros};
    BlockError left;
    const auto addBlock = [&](std::size_t first, std::span<const double> block, const BlockModel& there,
                              std::span<const Oscillation> oscillations) {
        target.compare(there, block, weights.empty() ? nullptr : &weights[first],
                       residual.empty() ? nullptr : &residual[first], left);
        error.energy += left.energy;
        error.residual.front() += left.residual.sum;
        error.residual.back() += left.residual.withDerivative;
        error.derivative.front() += left.derivative.sum;
        error.derivative.back() += left.derivative.withDerivative;
        for (std::size_t k = 0; k < oscillations.size(); ++k) {
            const BlockProducts products = target.correlate(left, oscillations[k].table());
            oscillations[k].addProducts(products.residual, std::span(error.residual).subspan(2 * k + 1));
            oscillations[k].addProducts(products.derivative, std::span(error.derivative).subspan(2 * k + 1));
        }
    };
    // A fit starts from a model of nothing, which leaves the samples as they are and has no derivative.
    const auto addSamples = [&](std::size_t, std::span<const double> block, const BlockModel&,
                                std::span<const Oscillation> oscillations) {
        for (std::size_t k = 0; k < oscillations.size(); ++k)
            oscillations[k].addProducts(target.project(block, oscillations[k].table()),
                                        std::span(error.residual).subspan(2 * k + 1));
        const Moments moments = target.moments(block, 0.0);
        error.energy += moments.squares;
        error.residual.front() += moments.sum;
    };
    if (boundOf(model) == 0.0 && residual.empty() && weights.empty())
        forEachBlock(model, samples, precision, addSamples);
    else
        forEachBlock(model, samples, precision, addBlock);
    return error;
}

} // namespace

double Sinusoid::phaseTurns() const noexcept {
    return std::atan2(cosine.high, sine.high) / twoPi;
}

ModelError subtractModel(const ToneModel& model, std::span<const double> samples, std::span<double> residual,
                         std::span<const double> weights) {
    return errorOf(model, samples, residual, weights, Precision::beyondDoubles);
}

ModelError roughErrorOf(const ToneModel& model, std::span<const double> samples) {
    return errorOf(model, samples, {}, {}, Precision::doubles);
}

void writeResidual(const ToneModel& model, std::span<const double> samples, std::span<double> residual) {
    forEachBlock(model, samples, Precision::beyondDoubles,
                 [&](std::size_t first, std::span<const double> block, const BlockModel& there, const auto&) {
                     recordKernels().subtract(there, block, &residual[first]);
                 });
}

} // namespace sinewright
