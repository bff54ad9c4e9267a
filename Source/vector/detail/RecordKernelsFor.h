#pragma once

#include "vector/detail/RecordKernels.h"
#include "vector/detail/RecordLanes.h"

#include <bit>
#include <cstdint>
#include <numbers>

namespace sinewright {

/// The analyser's kernels, written once over a target's `Lanes`, as those of KernelsFor are.
template <class Lanes>
class RecordKernelsFor {
public:
    static RecordKernels table(std::string_view name) noexcept {
        return {name,        Lanes::fused, moments,   bounds, boundsOfDifference, firstReaching, dot,
                weightedSum, rescale,      threeTaps, window, decibels,           subtract,      compare,
                correlate,   project};
    }

private:
    using Wide = RecordLanes<Lanes>;
    static constexpr std::size_t width = Wide::width;
    static_assert(tableLength % width == 0);

    /// Calls take(offset, lanes) along so many values. Only the last call may have fewer lanes than `width`.
    template <class Take>
    [[gnu::always_inline]] static void along(std::size_t count, Take take) noexcept {
        const std::size_t whole = count / width * width;
        for (std::size_t at = 0; at < whole; at += width)
            take(at, width);
        if (whole < count)
            take(whole, count - whole);
    }

    [[gnu::flatten]] static Moments moments(std::span<const double> values, double centre) noexcept {
        Wide sum;
        Wide squares;
        along(values.size(), [&](std::size_t at, std::size_t lanes) {
            const Wide x = Wide::load(values.data() + at, lanes, centre) - centre;
            sum = sum + x;
            squares.addProduct(x, x);
        });
        return {sum.sum(), squares.sum()};
    }

    /// `valuesAt` pads with the first value.
    template <class ValuesAt>
    [[gnu::always_inline]] static Bounds boundsOf(std::size_t count, double first,
                                                  ValuesAt valuesAt) noexcept {
        Wide highest(first);
        Wide deepest(-first);
        along(count, [&](std::size_t at, std::size_t lanes) {
            const Wide x = valuesAt(at, lanes);
            highest = highest.max(x);
            deepest = deepest.max(Wide() - x);
        });
        return {0.0 - deepest.most(), highest.most()};
    }

    [[gnu::flatten]] static Bounds bounds(std::span<const double> values) noexcept {
        return boundsOf(values.size(), values[0], [&](std::size_t at, std::size_t lanes) {
            return Wide::load(values.data() + at, lanes, values[0]);
        });
    }

    [[gnu::flatten]] static Bounds boundsOfDifference(std::span<const double> a, const double* b) noexcept {
        return boundsOf(a.size(), a[0] - b[0], [&](std::size_t at, std::size_t lanes) {
            return Wide::load(a.data() + at, lanes, a[0]) - Wide::load(b + at, lanes, b[0]);
        });
    }

    [[gnu::flatten]] static std::size_t firstReaching(std::span<const double> a, const double* b, double sign,
                                                      double limit) noexcept {
        const auto valuesAt = [&](std::size_t at) {
            return (Wide::load(a.data() + at) - (b != nullptr ? Wide::load(b + at) : Wide())) * sign;
        };
        std::size_t at = 0;
        while (at + 2 * width <= a.size() && valuesAt(at).max(valuesAt(at + width)).most() < limit)
            at += 2 * width;
        while (at < a.size() && (a[at] - (b != nullptr ? b[at] : 0.0)) * sign < limit)
            ++at;
        return at;
    }

    [[gnu::flatten]] static double dot(std::span<const double> a, const double* b) noexcept {
        Wide sum;
        along(a.size(), [&](std::size_t at, std::size_t lanes) {
            sum.addProduct(Wide::load(a.data() + at, lanes), Wide::load(b + at, lanes));
        });
        return sum.sum();
    }

    [[gnu::flatten]] static void weightedSum(std::span<const double> weights, const double* const* rows,
                                             std::span<double> out) noexcept {
        along(out.size(), [&](std::size_t at, std::size_t lanes) {
            Wide sum;
            for (std::size_t k = 0; k < weights.size(); ++k)
                sum.addProduct(weights[k], Wide::load(rows[k] + at, lanes));
            sum.store(out.data() + at, lanes);
        });
    }

    // These three are plain loops, which the compiler vectorises.
    static void rescale(double zero, double unit, std::span<double> x) noexcept {
        for (double& value : x)
            value = (value - zero) / unit;
    }

    static void threeTaps(double tap, std::span<double> x) noexcept {
        for (std::size_t at = 0; at + 2 < x.size(); ++at)
            x[at] = x[at + 2] - tap * x[at + 1] + x[at];
    }

    /// With x = 2^e m and m within root 2 of 1, ln x = e ln 2 + 2 artanh((m - 1) / (m + 1)).
    static void decibels(std::span<const double> powers, double gain, double least, float* out) noexcept {
        constexpr auto rootHalf = std::bit_cast<std::uint64_t>(0.5 * std::numbers::sqrt2);
        constexpr std::uint64_t exponentBits = std::uint64_t{0xFFF} << 52U;
        constexpr double decibelsInNeper = 10.0 * std::numbers::log10e;
        for (std::size_t at = 0; at < powers.size(); ++at) {
            // Doubles that are not negative are in the order of their bits, and integers compare with no
            // trap.
            const auto scaled = std::bit_cast<std::int64_t>(gain * powers[at]);
            const auto floor = std::bit_cast<std::int64_t>(least);
            const auto bits = static_cast<std::uint64_t>(scaled > floor ? scaled : floor);
            const std::uint64_t exponent = (bits - rootHalf) & exponentBits;
            const double e = static_cast<std::int32_t>(exponent >> 32U) >> 20;
            const auto m = std::bit_cast<double>(bits - exponent);
            const double s = (m - 1.0) / (m + 1.0);
            const double z = s * s; // Under 0.03, so the first term that is left out is under 1e-10 dB.
            const double artanh =
                s * (1.0 + z * (1.0 / 3 + z * (1.0 / 5 + z * (1.0 / 7 + z * (1.0 / 9 + z * (1.0 / 11))))));
            out[at] = static_cast<float>(decibelsInNeper * (e * std::numbers::ln2 + 2.0 * artanh));
        }
    }

    template <std::size_t length>
    [[gnu::always_inline]] static void addSinusoid(Wide& sum, CosineAndSine weights,
                                                   const SinesOf<length>& table, std::size_t at) noexcept {
        sum.addProduct(weights.cosine, Wide::load(table.cosine.data() + at));
        sum.addProduct(weights.sine, Wide::load(table.sine.data() + at));
    }

    [[gnu::flatten]] static Moments window(const SineTable& table, CosineAndSine weights, int squarings,
                                           const double* x, double offset, std::span<double> out) noexcept {
        Wide sum;
        Wide squares;
        along(out.size(), [&](std::size_t at, std::size_t lanes) {
            Wide weight;
            addSinusoid(weight, weights, table, at);
            for (int squaring = 0; squaring < squarings; ++squaring)
                weight = weight * weight;
            weight = weight.first(lanes);
            ((Wide::load(x + at, lanes) - offset) * weight).store(out.data() + at, lanes);
            sum = sum + weight;
            squares.addProduct(weight, weight);
        });
        return {sum.sum(), squares.sum()};
    }

    /// A plain sinusoid, as each lane's weights for the strides of its table.
    struct LaneWeights {
        Wide ofCosine, ofSine;

        LaneWeights() = default;
        [[gnu::always_inline]] LaneWeights(CosineAndSine weights, const FactoredTable& table) noexcept {
            addSinusoid(ofCosine, weights, table.lanes, 0);
            addSinusoid(ofSine, {weights.sine, -weights.cosine}, table.lanes, 0);
        }

        [[gnu::always_inline]] void addTo(Wide& sum, const FactoredTable& table,
                                          std::size_t at) const noexcept {
            sum.addProduct(ofCosine, table.strides.cosine[at / width]);
            sum.addProduct(ofSine, table.strides.sine[at / width]);
        }
    };

    /// The fine part of a model's value over a block, and its slope.
    struct alignas(64) PlainSums {
        std::array<double, tableLength> fine, slope;
    };

    /// A model's plain sinusoids. The first stays in registers, and any others are summed beforehand.
    struct PlainPart {
        LaneWeights value, slope;
        const PlainSums* others = nullptr;

        [[gnu::always_inline]] PlainPart(const BlockModel& model, std::size_t count, bool withSlope,
                                         PlainSums& sums) noexcept {
            if (model.plain.empty())
                return;
            value = {model.plain[0].weights, *model.plain[0].table};
            slope = {model.plain[0].slopeWeights, *model.plain[0].table};
            if (model.plain.size() == 1)
                return;
            others = &sums;
            for (std::size_t at = 0; at < count; at += width) {
                Wide(model.fineOffset).store(sums.fine.data() + at);
                Wide().store(sums.slope.data() + at);
            }
            for (const PlainSinusoid& sinusoid : model.plain.subspan(1)) {
                add(sinusoid.weights, *sinusoid.table, sums.fine.data(), count);
                if (withSlope)
                    add(sinusoid.slopeWeights, *sinusoid.table, sums.slope.data(), count);
            }
        }

        [[gnu::always_inline]] static void add(CosineAndSine weights, const FactoredTable& table, double* to,
                                               std::size_t count) noexcept {
            const LaneWeights lanes(weights, table);
            for (std::size_t at = 0; at < count; at += width) {
                Wide sum = Wide::load(to + at);
                lanes.addTo(sum, table, at);
                sum.store(to + at);
            }
        }
    };

    /// The processor's own prefetching stops during the work between two blocks, and memory would stand idle.
    [[gnu::always_inline]] static void prefetchNextBlock(const double* lanes) noexcept {
        prefetch(lanes, tableLength);
        prefetch(lanes, tableLength + doublesInCacheLine);
    }

    struct Evaluation {
        Wide coarse, fine, slope;

        [[gnu::always_inline]] Wide takenFrom(const Wide& samples) const noexcept {
            return (samples - coarse) - fine;
        }
    };

    [[gnu::always_inline]] static Evaluation evaluate(const BlockModel& model, const PlainPart& plain,
                                                      std::size_t at) noexcept {
        Evaluation value{model.coarseOffset, model.fineOffset, 0.0};
        if (plain.others != nullptr) {
            value.fine = Wide::load(plain.others->fine.data() + at);
            value.slope = Wide::load(plain.others->slope.data() + at);
        }
        if (!model.plain.empty()) {
            plain.value.addTo(value.fine, *model.plain[0].table, at);
            plain.slope.addTo(value.slope, *model.plain[0].table, at);
        }
        for (const SplitSinusoid& sinusoid : model.split) {
            addSinusoid(value.coarse, sinusoid.coarseWeights, sinusoid.table->coarse, at);
            addSinusoid(value.fine, sinusoid.coarseWeights, sinusoid.table->fine, at);
            addSinusoid(value.fine, sinusoid.fineWeights, sinusoid.table->whole, at);
            addSinusoid(value.slope, sinusoid.slopeWeights, sinusoid.table->whole, at);
        }
        return value;
    }

    [[gnu::flatten]] static void subtract(const BlockModel& model, std::span<const double> samples,
                                          double* out) noexcept {
        PlainSums sums;
        const PlainPart plain(model, samples.size(), false, sums);
        along(samples.size(), [&](std::size_t at, std::size_t lanes) {
            prefetchNextBlock(samples.data() + at);
            evaluate(model, plain, at)
                .takenFrom(Wide::load(samples.data() + at, lanes))
                .store(out + at, lanes);
        });
    }

    /// The running sums of a BlockError::Signal.
    struct SignalSums {
        Wide sum, withDerivative;

        [[gnu::always_inline]] void take(const Wide& values, const Wide& derivative, double* to) noexcept {
            values.store(to);
            sum = sum + values;
            withDerivative.addProduct(values, derivative);
        }
        [[gnu::always_inline]] void finish(BlockError::Signal& signal) const noexcept {
            signal.sum = sum.sum();
            signal.withDerivative = withDerivative.sum();
        }
    };

    [[gnu::flatten]] static void compare(const BlockModel& model, std::span<const double> samples,
                                         const double* weights, double* out, BlockError& error) noexcept {
        static constexpr std::array<double, width> ramp{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
        Wide time = Wide::load(ramp.data()) + model.firstTime;
        PlainSums sums;
        const PlainPart plain(model, samples.size(), true, sums);
        Wide energy;
        SignalSums ofResidual;
        SignalSums ofDerivative;
        along(samples.size(), [&](std::size_t at, std::size_t lanes) {
            prefetchNextBlock(samples.data() + at);
            const Evaluation value = evaluate(model, plain, at);
            const Wide residual = value.takenFrom(Wide::load(samples.data() + at, lanes)).first(lanes);
            const Wide derivative = (value.slope * time * model.timeScale).first(lanes);
            const Wide weight = weights != nullptr ? Wide::load(weights + at, lanes) : Wide(1.0);
            if (out != nullptr)
                residual.store(out + at, lanes);
            energy.addProduct(residual, residual);
            ofResidual.take(residual * weight, derivative, error.residual.values.data() + at);
            ofDerivative.take(derivative * weight, derivative, error.derivative.values.data() + at);
            time = time + static_cast<double>(width);
        });
        ofResidual.finish(error.residual);
        ofDerivative.finish(error.derivative);
        error.energy = energy.sum();
        error.count = samples.size();
    }

    /// compare() has filled up its last lanes with zeros.
    [[gnu::flatten]] static BlockProducts correlate(const BlockError& error,
                                                    const FactoredTable& table) noexcept {
        std::array<Wide, 4> sums;
        for (std::size_t stride = 0; stride * width < error.count; ++stride) {
            const Wide residual = Wide::load(error.residual.values.data() + stride * width);
            const Wide derivative = Wide::load(error.derivative.values.data() + stride * width);
            sums[0].addProduct(residual, table.strides.cosine[stride]);
            sums[1].addProduct(residual, table.strides.sine[stride]);
            sums[2].addProduct(derivative, table.strides.cosine[stride]);
            sums[3].addProduct(derivative, table.strides.sine[stride]);
        }
        return {turned(sums[0], sums[1], table), turned(sums[2], sums[3], table)};
    }

    [[gnu::flatten]] static CosineAndSine project(std::span<const double> samples,
                                                  const FactoredTable& table) noexcept {
        Wide withCosine;
        Wide withSine;
        along(samples.size(), [&](std::size_t at, std::size_t lanes) {
            prefetchNextBlock(samples.data() + at);
            const Wide x = Wide::load(samples.data() + at, lanes);
            withCosine.addProduct(x, table.strides.cosine[at / width]);
            withSine.addProduct(x, table.strides.sine[at / width]);
        });
        return turned(withCosine, withSine, table);
    }

    /// From each lane's inner products with a table's strides, those with the whole table.
    [[gnu::always_inline]] static CosineAndSine turned(const Wide& withCosine, const Wide& withSine,
                                                       const FactoredTable& table) noexcept {
        const Wide cosine = Wide::load(table.lanes.cosine.data());
        const Wide sine = Wide::load(table.lanes.sine.data());
        return {(withCosine * cosine - withSine * sine).sum(), (withCosine * sine + withSine * cosine).sum()};
    }
};

} // namespace sinewright
