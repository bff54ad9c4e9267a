#pragma once

#include "plot/Axis.h"

#include <optional>

namespace sinewright::model {

/// The part of an axis that is on show. Distances are shares of that part, so that a wheel, a drag and a key
/// do the same on a linear axis and on a logarithmic one.
class Zoom {
public:
    /// `whole`, or the part of it that has been chosen.
    [[nodiscard]] plot::Axis of(const plot::Axis& whole) const;
    [[nodiscard]] bool isWhole() const noexcept { return !part_; }

    void showWhole() noexcept { part_.reset(); }
    void show(double low, double high) noexcept { part_ = {low, high}; }

    /// Enlarges by `factor`, and keeps in its place what is at `pivot`. It stops at a part of `narrowest`, in
    /// the axis's own unit.
    void magnify(const plot::Axis& whole, double pivot, double factor, double narrowest);
    /// Moves the part towards higher values.
    void pan(const plot::Axis& whole, double distance);

private:
    void place(const plot::Axis& whole, double from, double size);

    std::optional<std::pair<double, double>> part_;
};

} // namespace sinewright::model
