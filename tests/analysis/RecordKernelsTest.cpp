// Each kernel on each target, against its definition written out in long double.

#include "Record.h"
#include "vector/Kernels.h"
#include "vector/RecordKernelSamples.h"

namespace sinewright {
namespace {

using Long = long double;

/// The inputs are under 0.04, so this is a few roundings of any sum.
auto near(Long expected) {
    return within(1e-15, static_cast<double>(expected));
}

template <class Term>
Long sumOver(std::size_t count, Term term) {
    Long sum = 0;
    for (std::size_t at = 0; at < count; ++at)
        sum += term(at);
    return sum;
}

template <class Expected>
void checkEach(std::span<const double> values, Expected expected) {
    CHECK(sumOver(values.size(), [&](std::size_t at) { return std::abs(values[at] - expected(at)); }) <
          1e-16L * values.size());
}

template <class Check>
void onEachTargetAndLength(Check check) {
    for (const RecordKernels& target : availableRecordKernels()) {
        for (const std::size_t length : recordLengths()) {
            INFO(target.name << ", " << length << " values");
            RecordInputs in(length);
            check(target, in, length);
        }
    }
}

Long valueOf(CosineAndSine weights, const SineTable& table, std::size_t at) {
    return Long{weights.cosine} * table.cosine[at] + Long{weights.sine} * table.sine[at];
}

/// By the angle-sum rule.
Long valueOf(CosineAndSine weights, const FactoredTable& table, std::size_t at) {
    const Long c1 = table.lanes.cosine[at % recordLanes];
    const Long s1 = table.lanes.sine[at % recordLanes];
    const Long c2 = table.strides.cosine[at / recordLanes];
    const Long s2 = table.strides.sine[at / recordLanes];
    return weights.cosine * (c1 * c2 - s1 * s2) + weights.sine * (s1 * c2 + c1 * s2);
}

Long valueOf(const BlockModel& model, std::size_t at) {
    Long value = Long{model.coarseOffset} + model.fineOffset;
    for (const auto& [table, coarse, fine, slope] : model.split)
        value += valueOf(coarse, table->coarse, at) + valueOf(coarse, table->fine, at) +
                 valueOf(fine, table->whole, at);
    for (const PlainSinusoid& sinusoid : model.plain)
        value += valueOf(sinusoid.weights, *sinusoid.table, at);
    return value;
}

Long derivativeOf(const BlockModel& model, std::size_t at) {
    Long slope = 0;
    for (const SplitSinusoid& sinusoid : model.split)
        slope += valueOf(sinusoid.slopeWeights, sinusoid.table->whole, at);
    for (const PlainSinusoid& sinusoid : model.plain)
        slope += valueOf(sinusoid.slopeWeights, *sinusoid.table, at);
    return slope * (model.firstTime + static_cast<Long>(at)) * model.timeScale;
}

TEST_CASE("The analyser has kernels for every target, and those that fuse give the same bits", "[kernels]") {
    REQUIRE(availableRecordKernels().size() == availableKernels().size());
    CHECK(recordKernels().name == kernels().name);
    const RecordKernels& first = availableRecordKernels().front();
    for (std::size_t k = 0; k < availableKernels().size(); ++k) {
        const RecordKernels& target = availableRecordKernels()[k];
        CHECK(target.name == availableKernels()[k].name);
        if (target.fused == first.fused)
            CHECK((recordKernelSamples(target) == recordKernelSamples(first)));
    }
}

TEST_CASE("Sums and bounds take in every value, and nothing beyond", "[kernels]") {
    onEachTargetAndLength([](const RecordKernels& target, RecordInputs& in, std::size_t length) {
        const Moments moments = target.moments(in.a, 0.001);
        CHECK(moments.sum == near(sumOver(length, [&](auto at) { return Long{in.a[at]} - 0.001; })));
        CHECK(moments.squares ==
              near(sumOver(length, [&](auto at) { return std::pow(Long{in.a[at]} - 0.001, 2); })));
        CHECK(target.dot(in.a, in.b.data()) ==
              near(sumOver(length, [&](auto at) { return Long{in.a[at]} * in.b[at]; })));
        for (const double offset : {1.0, -1.0}) { // So that zero lies outside the bounds.
            const std::vector<double> less(length, offset);
            std::vector<double> differences = in.a;
            for (double& value : differences)
                value -= offset;
            const auto [least, most] = std::ranges::minmax(differences);
            for (const Bounds bounds :
                 {target.bounds(differences), target.boundsOfDifference(in.a, less.data())})
                CHECK(std::pair(bounds.least, bounds.most) == std::pair(least, most));
        }
    });
}

TEST_CASE("The first value to reach a limit is found wherever it lies", "[kernels]") {
    constexpr std::size_t length = 5 * recordLanes + 3;
    const std::vector<double> ones(length, 1.0);
    for (const RecordKernels& target : availableRecordKernels()) {
        for (std::size_t place = 0; place <= length; ++place) {
            std::vector<double> values(length, 3.0);
            std::fill(values.begin() + static_cast<std::ptrdiff_t>(place), values.end(), 2.0);
            CHECK(target.firstReaching(values, nullptr, -1.0, -2.0) == place);
            std::ranges::replace(values, 2.0, 4.0);
            CHECK(target.firstReaching(values, ones.data(), 1.0, 3.0) == place);
        }
    }
}

TEST_CASE("The filters and the window give each value its own terms", "[kernels]") {
    onEachTargetAndLength([](const RecordKernels& target, RecordInputs& in, std::size_t length) {
        std::vector<double> out = in.a;
        target.rescale(0.01, 3.0, out);
        checkEach(out, [&](auto at) { return (Long{in.a[at]} - 0.01) / 3; });
        out = in.a;
        target.threeTaps(1.7, out);
        checkEach(out, [&](auto at) {
            return at + 2 < length ? in.a[at + 2] - Long{1.7} * in.a[at + 1] + in.a[at] : in.a[at];
        });
        target.weightedSum(std::array{0.3, -0.6},
                           std::array<const double*, 2>{in.a.data(), in.b.data()}.data(), out);
        checkEach(out, [&](auto at) { return Long{0.3} * in.a[at] - Long{0.6} * in.b[at]; });

        out = in.a;
        const Moments moments = target.window(in.split.whole, {5.0, 7.0}, 2, out.data(), 0.01, out);
        const auto weight = [&](std::size_t at) {
            return std::pow(valueOf({5.0, 7.0}, in.split.whole, at), 4);
        };
        checkEach(out, [&](auto at) { return (Long{in.a[at]} - 0.01) * weight(at); });
        CHECK(moments.sum == near(sumOver(length, weight)));
        CHECK(moments.squares == near(sumOver(length, [&](auto at) { return weight(at) * weight(at); })));
    });
}

TEST_CASE("Decibels are right to a float's rounding, from the floor to the largest power", "[kernels]") {
    std::vector<double> powers{0.0, 1e-320, 0.5};
    for (int step = -3000; step < 12000; ++step)
        powers.push_back(std::pow(10.0, step / 59.0));
    for (const RecordKernels& target : availableRecordKernels()) {
        std::vector<float> levels(powers.size());
        target.decibels(powers, 2.0, 1e-40, levels.data());
        CHECK(sumOver(powers.size(), [&](std::size_t at) {
                  const Long truth = 10 * std::log10(std::max(2.0L * powers[at], 1e-40L));
                  return std::abs(levels[at] - truth) <= 0x1p-24L * std::abs(truth) + 1e-9L ? 0 : 1;
              }) == 0);
    }
}

TEST_CASE("A block's residual and its inner products are those of its model", "[kernels]") {
    const bool weighted = GENERATE(false, true);
    onEachTargetAndLength([weighted](const RecordKernels& target, RecordInputs& in, std::size_t length) {
        const BlockModel model = in.model();
        const auto residual = [&](std::size_t at) { return in.a[at] - valueOf(model, at); };
        const auto derivative = [&](std::size_t at) { return derivativeOf(model, at); };
        std::vector<double> out(length);
        BlockError error;
        error.residual.values.fill(1.0); // As a longer block would have left them.
        error.derivative.values.fill(1.0);
        target.compare(model, in.a, weighted ? in.b.data() : nullptr, out.data(), error);
        checkEach(out, residual);
        std::vector<double> inPlace = in.a;
        target.subtract(model, inPlace, inPlace.data());
        CHECK((inPlace == out));
        CHECK(error.energy == near(sumOver(length, [&](auto at) { return residual(at) * residual(at); })));

        const BlockProducts products = target.correlate(error, in.factored);
        const auto checkSignal = [&](const BlockError::Signal& signal, CosineAndSine withTable,
                                     auto valueAt) {
            const auto with = [&](auto other) {
                const Long sum = sumOver(
                    length, [&](auto at) { return valueAt(at) * (weighted ? in.b[at] : 1.0) * other(at); });
                return near(sum).epsilon(1e-15);
            };
            CHECK(signal.sum == with([](auto) { return 1; }));
            CHECK(signal.withDerivative == with(derivative));
            CHECK(withTable.cosine == with([&](auto at) { return valueOf({1.0, 0.0}, in.factored, at); }));
            CHECK(withTable.sine == with([&](auto at) { return valueOf({0.0, 1.0}, in.factored, at); }));
        };
        const CosineAndSine projected = target.project(in.a, in.factored);
        CHECK(projected.cosine == near(sumOver(length, [&](auto at) {
                  return in.a[at] * valueOf({1.0, 0.0}, in.factored, at);
              })));
        CHECK(projected.sine == near(sumOver(length, [&](auto at) {
                  return in.a[at] * valueOf({0.0, 1.0}, in.factored, at);
              })));
        checkSignal(error.residual, products.residual, residual);
        checkSignal(error.derivative, products.derivative, derivative);
    });
}

} // namespace
} // namespace sinewright
