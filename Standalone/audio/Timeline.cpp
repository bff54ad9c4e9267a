#include "audio/Timeline.h"

#include <vector>

namespace sinewright::audio {
namespace {

double medianOf(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

} // namespace

void Timeline::note(double position, double ahead, Moment from) noexcept {
    auto& [latest, count] = written_;
    if (count != 0 && latest[(count - 1) % latest.size()].from == from)
        return; // A later block of the same cycle tells nothing new.
    const std::chrono::duration<double> time = from.time.time_since_epoch();
    latest[count++ % latest.size()] = {from, time.count() + ahead - position};
    handedOver_.publish(written_);
}

std::span<const Timeline::Note> Timeline::read() const noexcept {
    if (const Notes* newer = handedOver_.take())
        read_ = *newer;
    return read_.known();
}

std::optional<double> Timeline::startAfter(const Timeline& other) const {
    const std::span<const Note> ours = read(), theirs = other.read();
    if (ours.empty() || theirs.empty())
        return std::nullopt;
    // A cycle that begins late is as late for both, so within one the difference is exact. That of the two
    // medians is not: one stream may have been served in a cycle that the other is still waiting for.
    std::vector<double> differences;
    for (const Note& one : ours)
        if (const auto same = std::ranges::find(theirs, one.from, &Note::from);
            one.from.isCycle && same != theirs.end())
            differences.push_back(one.origin - same->origin);
    if (!differences.empty())
        return medianOf(differences);
    const auto originOf = [](std::span<const Note> notes) {
        std::vector<double> origins(notes.size());
        std::ranges::transform(notes, origins.begin(), &Note::origin);
        return medianOf(origins);
    };
    return originOf(ours) - originOf(theirs);
}

} // namespace sinewright::audio
