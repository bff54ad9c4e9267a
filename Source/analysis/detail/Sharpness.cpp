#include "analysis/detail/Sharpness.h"

#include "analysis/PowerSpectrum.h"
#include "analysis/detail/Blocks.h"
#include "vector/detail/RecordKernels.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sinewright {

void Sharpness::cancel(double cyclesPerSample) {
    taps_.push_back(2.0 * std::cos(2.0 * std::numbers::pi * cyclesPerSample));
    peaks_.clear();
}

double Sharpness::usualPeak() {
    return medianOf(peaks());
}

void Sharpness::removeSettling(double usualPeak) {
    for (std::size_t first = spoilt(); first + eventGap <= residual_.size(); first += eventGap) {
        const auto values = valuesBetween(first, first + eventGap);
        const double offset = medianOf({values.begin(), values.end()});
        if (std::abs(offset) <= usualPeak)
            return;
        settling_.push_back(offset);
        peaks_.clear();
    }
}

std::vector<Sharpness::Event> Sharpness::eventsAbove(double least, std::size_t ends) {
    std::vector<Event> events;
    for (std::size_t block = 0; block < blocks_; ++block) {
        if (peaks()[block] <= least)
            continue;
        const std::size_t first = edgeOf(block);
        const auto values = valuesBetween(first, edgeOf(block + 1));
        for (std::size_t n = std::max(first, ends); n < first + values.size() && n + ends < residual_.size();
             ++n) {
            const double size = std::abs(values[n - first]);
            if (size <= least)
                continue;
            if (events.empty() || n - events.back().last > eventGap)
                events.push_back({n});
            events.back().last = n;
            events.back().size = std::max(events.back().size, size);
        }
    }
    return events;
}

std::optional<std::size_t> Sharpness::firstAbove(double least, std::size_t ends) {
    const std::vector<Event> events = eventsAbove(least, ends);
    return events.empty() ? std::nullopt : std::optional(events.front().first);
}

std::size_t Sharpness::edgeOf(std::size_t block) const {
    return blockEdge(block, blocks_, residual_.size());
}

std::span<const double> Sharpness::valuesBetween(std::size_t first, std::size_t end) {
    const std::size_t zeros = std::min(spoilt() - std::min(first, spoilt()), end - first);
    values_.assign(zeros, 0.0);
    if (first + zeros == end)
        return values_;
    const auto needed = residual_.first(end).subspan(first + zeros - spoilt());
    values_.insert(values_.end(), needed.begin(), needed.end());
    for (const double tap : taps_) {
        recordKernels().threeTaps(tap, std::span(values_).subspan(zeros));
        values_.resize(values_.size() - 2);
    }
    for (std::size_t n = first + zeros; n < std::min(end, spoilt() + eventGap * settling_.size()); ++n)
        values_[n - first] -= settling_[(n - spoilt()) / eventGap];
    return values_;
}

const std::vector<double>& Sharpness::peaks() {
    constexpr std::size_t samplesAtOnce = 2048; // They stay in the fastest cache.
    while (peaks_.size() < blocks_) {
        const std::size_t blocksAtOnce = 1 + samplesAtOnce * blocks_ / residual_.size();
        const std::size_t end = std::min(peaks_.size() + blocksAtOnce, blocks_);
        const std::size_t first = edgeOf(peaks_.size());
        const auto values = valuesBetween(first, edgeOf(end));
        for (std::size_t block = peaks_.size(); block < end; ++block)
            peaks_.push_back(peakOf(values.first(edgeOf(block + 1) - first).subspan(edgeOf(block) - first)));
    }
    return peaks_;
}

} // namespace sinewright
