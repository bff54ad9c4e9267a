#pragma once

#include "vector/CounterRandom.h"
#include "vector/detail/RecordKernels.h"

#include <vector>

namespace sinewright {

/// Random inputs for the analyser's kernels, small enough that no sum of a block's products passes 1.
struct RecordInputs {
    explicit RecordInputs(std::size_t count) : a(count), b(count), drawn_(count << 16U) {
        for (auto* values : {&a, &b})
            fill(*values);
        for (SineTable* table : {&split.whole, &split.coarse, &split.fine})
            fillBoth(*table);
        fillBoth(factored.lanes);
        fillBoth(factored.strides);
    }

    std::vector<double> a, b;
    SplitTable split;
    FactoredTable factored;

    /// Two sinusoids of each kind. It lasts as long as these inputs do.
    [[nodiscard]] BlockModel model() {
        splits_ = {{&split, {0.3, -0.2}, {0.01, 0.02}, {0.5, 0.25}},
                   {&split, {0.1, 0.4}, {-0.03, 0.0}, {0.2, -0.7}}};
        plains_ = {{&factored, {0.6, -0.1}, {0.3, 0.9}}, {&factored, {-0.2, 0.5}, {0.4, 0.1}}};
        return {splits_, plains_, 0.03, -0.002, -100.5, 0.004};
    }

private:
    void fill(std::span<double> values) {
        for (double& value : values)
            value = 0.04 * CounterRandom{997}.triangular(drawn_++);
    }

    template <class Table>
    void fillBoth(Table& table) {
        fill(table.cosine);
        fill(table.sine);
    }

    std::uint64_t drawn_;
    std::vector<SplitSinusoid> splits_;
    std::vector<PlainSinusoid> plains_;
};

/// Every remainder of the lanes, up to three times round, and the end of a block.
inline std::vector<std::size_t> recordLengths() {
    std::vector<std::size_t> lengths{tableLength - 1, tableLength};
    for (std::size_t length = 1; length <= 3 * recordLanes + 1; ++length)
        lengths.push_back(length);
    return lengths;
}

/// The output of each of the analyser's kernels over those lengths, so that targets can be compared.
inline std::vector<double> recordKernelSamples(const RecordKernels& target) {
    std::vector<double> all;
    const auto keep = [&all](const std::vector<double>& values) {
        all.insert(all.end(), values.begin(), values.end());
    };
    for (const std::size_t length : recordLengths()) {
        RecordInputs in(length);
        std::vector<double> out(length);
        const Moments moments = target.moments(in.a, 0.001);
        const Bounds bounds = target.boundsOfDifference(in.a, in.b.data());
        keep({moments.sum, moments.squares, bounds.least, bounds.most, target.bounds(in.a).most,
              target.dot(in.a, in.b.data())});
        const Moments window = target.window(in.split.whole, {5.0, 7.0}, 3, in.a.data(), 0.01, out);
        keep({window.sum, window.squares});
        keep(out);
        target.weightedSum(std::array{0.3, -0.6},
                           std::array<const double*, 2>{in.a.data(), in.b.data()}.data(), out);
        target.threeTaps(1.7, out);
        target.rescale(0.01, 3.0, out);
        keep(out);
        BlockError error;
        target.compare(in.model(), in.a, in.b.data(), out.data(), error);
        const BlockProducts products = target.correlate(error, in.factored);
        keep(out);
        keep({error.energy, error.residual.sum, error.residual.withDerivative, error.derivative.sum,
              error.derivative.withDerivative, products.residual.cosine, products.residual.sine,
              products.derivative.cosine, products.derivative.sine});
        const CosineAndSine projected = target.project(in.a, in.factored);
        keep({projected.cosine, projected.sine});
        std::vector<float> levels(length);
        target.decibels(in.a, 2.0, 1e-40, levels.data());
        keep({levels.begin(), levels.end()});
    }
    return all;
}

} // namespace sinewright
