#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace sinewright {

/// A residual after cancelTone() for each of a few frequencies. It keeps only the peak of each block, and
/// filters a block again when that must be looked into, so it needs no copy of the record.
class Sharpness {
public:
    /// Peaks with fewer quiet samples than this between them are one event, and its ringing.
    static constexpr std::size_t eventGap = 32;

    struct Event {
        std::size_t first = 0;
        std::size_t last = 0;
        double size = 0.0;
    };

    /// The residual must outlive it.
    Sharpness(std::span<const double> residual, std::size_t blocks) : residual_(residual), blocks_(blocks) {}

    void cancel(double cyclesPerSample);

    /// The median of the blocks' peaks.
    [[nodiscard]] double usualPeak();

    /// Even-order distortion makes DC, which a coupling capacitor takes a while to block once a tone has
    /// begun. Three taps raise that offset if the tone is high, yet it is smooth, and so no break. Call it
    /// last.
    void removeSettling(double usualPeak);

    /// The samples within `ends` of either end are not judged.
    [[nodiscard]] std::vector<Event> eventsAbove(double least, std::size_t ends);
    [[nodiscard]] std::optional<std::size_t> firstAbove(double least, std::size_t ends);

private:
    /// So many at the start are zero, for want of samples before them.
    [[nodiscard]] std::size_t spoilt() const noexcept { return 2 * taps_.size(); }
    [[nodiscard]] std::size_t edgeOf(std::size_t block) const;
    /// They last until the next call.
    [[nodiscard]] std::span<const double> valuesBetween(std::size_t first, std::size_t end);
    [[nodiscard]] const std::vector<double>& peaks();

    std::span<const double> residual_;
    std::size_t blocks_;
    std::vector<double> taps_;     // The middle one of each three.
    std::vector<double> settling_; // The offset of each `eventGap` values after those that are spoilt.
    std::vector<double> peaks_;    // Empty if out of date.
    std::vector<double> values_;
};

} // namespace sinewright
