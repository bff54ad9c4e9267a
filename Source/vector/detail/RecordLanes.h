#pragma once

#include "vector/detail/RecordKernels.h"

#include <array>
#include <cstddef>
#include <cstring>

namespace sinewright {

/// Sixteen doubles, in as many of a target's vectors as that takes. A sum that is kept in them has the same
/// terms in each lane on every target, and on the widest it still has two additions under way at once.
template <class Lanes>
class RecordLanes {
public:
    static constexpr std::size_t width = recordLanes;

    [[gnu::always_inline]] RecordLanes(double value = 0.0) noexcept {
#pragma GCC unroll 16
        for (std::size_t part = 0; part < parts; ++part)
            parts_[part] = Real(value);
    }

    /// The first `count` lanes from memory, and `padding` in the rest.
    [[gnu::always_inline]] static RecordLanes load(const double* from, std::size_t count = width,
                                                   double padding = 0.0) noexcept {
        if (count == width)
            return loadWhole(from);
        std::array<double, width> lanes{};
        RecordLanes(padding).storeWhole(lanes.data());
        std::memcpy(lanes.data(), from, count * sizeof(double));
        return loadWhole(lanes.data());
    }

    [[gnu::always_inline]] void store(double* to, std::size_t count = width) const noexcept {
        if (count == width)
            return storeWhole(to);
        std::array<double, width> lanes{};
        storeWhole(lanes.data());
        std::memcpy(to, lanes.data(), count * sizeof(double));
    }

    /// The first `count` lanes, and zeros.
    [[gnu::always_inline]] RecordLanes first(std::size_t count) const noexcept {
        if (count == width)
            return *this;
        std::array<double, width> lanes{};
        storeWhole(lanes.data());
        return load(lanes.data(), count);
    }

    [[gnu::always_inline]] RecordLanes operator+(const RecordLanes& other) const noexcept {
        return with(other, [](Real a, Real b) { return a + b; });
    }
    [[gnu::always_inline]] RecordLanes operator-(const RecordLanes& other) const noexcept {
        return with(other, [](Real a, Real b) { return a - b; });
    }
    [[gnu::always_inline]] RecordLanes operator*(const RecordLanes& other) const noexcept {
        return with(other, [](Real a, Real b) { return a * b; });
    }
    [[gnu::always_inline]] RecordLanes max(const RecordLanes& other) const noexcept {
        return with(other, [](Real a, Real b) { return Lanes::max(a, b); });
    }

    /// Adds a b, fused if the target does that.
    [[gnu::always_inline]] void addProduct(const RecordLanes& a, const RecordLanes& b) noexcept {
#pragma GCC unroll 16
        for (std::size_t part = 0; part < parts; ++part)
            parts_[part] = Lanes::multiplyAdd(a.parts_[part], b.parts_[part], parts_[part]);
    }

    [[gnu::always_inline]] double sum() const noexcept {
        return folded([](Real a, Real b) { return a + b; }, [](double a, double b) { return a + b; });
    }
    [[gnu::always_inline]] double most() const noexcept {
        return folded([](Real a, Real b) { return Lanes::max(a, b); },
                      [](double a, double b) { return a > b ? a : b; });
    }

private:
    using Real = typename Lanes::Real;
    static constexpr std::size_t parts = width / Lanes::width;

    [[gnu::always_inline]] static RecordLanes loadWhole(const double* from) noexcept {
        RecordLanes result;
#pragma GCC unroll 16
        for (std::size_t part = 0; part < parts; ++part)
            result.parts_[part] = Lanes::load(from + part * Lanes::width);
        return result;
    }

    [[gnu::always_inline]] void storeWhole(double* to) const noexcept {
#pragma GCC unroll 16
        for (std::size_t part = 0; part < parts; ++part)
            Lanes::store(parts_[part], to + part * Lanes::width);
    }

    template <class Operation>
    [[gnu::always_inline]] RecordLanes with(const RecordLanes& other, Operation operation) const noexcept {
        RecordLanes result;
#pragma GCC unroll 16
        for (std::size_t part = 0; part < parts; ++part)
            result.parts_[part] = operation(parts_[part], other.parts_[part]);
        return result;
    }

    /// Folds the upper half onto the lower until one lane is left.
    template <class OfVectors, class OfLanes>
    [[gnu::always_inline]] double folded(OfVectors ofVectors, OfLanes ofLanes) const noexcept {
        std::array<Real, parts> vectors = parts_;
        fold<parts / 2>(vectors, ofVectors);
        std::array<double, Lanes::width> lanes{};
        Lanes::store(vectors[0], lanes.data());
        fold<Lanes::width / 2>(lanes, ofLanes);
        return lanes[0];
    }

    template <std::size_t half, class Values, class Operation>
    [[gnu::always_inline]] static void fold(Values& values, Operation operation) noexcept {
        if constexpr (half > 0) {
#pragma GCC unroll 8
            for (std::size_t at = 0; at < half; ++at)
                values[at] = operation(values[at], values[at + half]);
            fold<half / 2>(values, operation);
        }
    }

    std::array<Real, parts> parts_;
};

} // namespace sinewright
