#include "model/Zoom.h"

#include <algorithm>

namespace sinewright::model {

plot::Axis Zoom::of(const plot::Axis& whole) const {
    plot::Axis axis = whole;
    if (part_ && part_->first < whole.high && part_->second > whole.low) {
        axis.low = std::max(part_->first, whole.low);
        axis.high = std::min(part_->second, whole.high);
    }
    return axis;
}

/// In shares of the whole.
void Zoom::place(const plot::Axis& whole, double from, double size) {
    if (size >= 1.0 - 1e-9)
        return showWhole();
    from = std::clamp(from, 0.0, 1.0 - size);
    show(whole.valueAt(from), whole.valueAt(from + size));
}

void Zoom::magnify(const plot::Axis& whole, double pivot, double factor, double narrowest) {
    const plot::Axis shown = of(whole);
    const double from = whole.shareOf(shown.low);
    const double size = whole.shareOf(shown.high) - from;
    const double next = size / std::min(factor, std::max((shown.high - shown.low) / narrowest, 1.0));
    place(whole, from + pivot * (size - next), next);
}

void Zoom::pan(const plot::Axis& whole, double distance) {
    const plot::Axis shown = of(whole);
    const double from = whole.shareOf(shown.low);
    const double size = whole.shareOf(shown.high) - from;
    place(whole, from + distance * size, size);
}

} // namespace sinewright::model
