#include "model/Recorder.h"

#include <bit>
#include <cmath>
#include <utility>

namespace sinewright::model {

void Recorder::reshape(const RecordShape& shape) {
    shape_ = shape;
    restart();
}

void Recorder::forget(Tap& tap, bool input) {
    collect(tap, input);
    samples_.clear();
    second_.clear();
    restart();
}

void Recorder::restart() {
    ++epoch_;
    steadyFrom_ = unusedFrom_ = end_ + shape_.settling;
    gaveWhole_ = false;
    furthest_ = -1;
    turns_.clear();
}

void Recorder::keep(std::span<const double> frames) {
    const auto period = static_cast<double>(shape_.sweep);
    for (std::size_t at = 0; at < frames.size(); at += Tap::frameSize, ++end_) {
        samples_.push_back(frames[at]);
        second_.push_back(frames[at + 1]);
        const double position = frames[at + 2];
        if (shape_.sweep == 0 || position <= furthest_)
            continue;
        const double turnStart = period * std::floor(position / period);
        if (furthest_ >= 0 && turnStart > furthest_ && end_ >= steadyFrom_)
            turns_.push_back({end_, static_cast<std::uint64_t>(turnStart)});
        furthest_ = position;
    }
}

bool Recorder::collect(Tap& tap, bool input) {
    // Enough to catch up after a stall; a bounce, which runs faster than time, must not keep it here.
    constexpr std::size_t mostAtOnce = std::size_t{1} << 17U;
    std::array<double, Tap::frameSize * 1024> block{};
    const std::uint64_t before = end_;
    for (std::size_t count = block.size(); count == block.size() && end_ - before < mostAtOnce;) {
        count = tap.ring(input).read(block);
        keep(std::span(block).first(count));
    }
    // Read after the samples, so that a change among them is never missed. A gap lies at the far end of
    // whatever the ring still holds.
    const std::uint64_t breaks = tap.changes + tap.ring(input).gaps();
    const bool broken = std::exchange(breaks_, breaks) != breaks || unread_;
    unread_ = broken && end_ - before >= mostAtOnce;
    if (broken)
        restart();

    // Old samples go in bulk, so that a long record is not moved each time.
    const std::size_t kept = std::max(shape_.length + shape_.sweep, shape_.glimpse);
    if (samples_.size() > 2 * kept + mostAtOnce)
        for (std::vector<double>* channel : {&samples_, &second_})
            channel->erase(channel->begin(), channel->end() - static_cast<std::ptrdiff_t>(kept));
    // Of the turns that are whole, only the newest is wanted.
    while (turns_.size() > 1 && turns_[1].sample + shape_.length <= end_)
        turns_.erase(turns_.begin());
    return end_ > before;
}

Record Recorder::piece(Record::Kind kind, std::uint64_t from, std::size_t count) const {
    const auto cut = [&](const std::vector<double>& channel) {
        const auto part = std::span(channel).last(end_ - from).first(count);
        return std::vector(part.begin(), part.end());
    };
    return {kind, cut(samples_), cut(second_)};
}

std::optional<Record> Recorder::take(bool impatient) {
    using enum Record::Kind;
    const std::uint64_t oldest = end_ - samples_.size();
    const std::size_t steady = end_ - std::min(std::max(steadyFrom_, oldest), end_);
    if (shape_.sweep != 0) {
        if (!turns_.empty() && turns_.front().sample + shape_.length <= end_) {
            const Turn turn = turns_.front();
            turns_.erase(turns_.begin());
            if (turn.sample >= oldest) {
                Record record = piece(sweep, turn.sample, shape_.length);
                record.position = turn.position;
                gaveWhole_ = true;
                return record;
            }
        }
    } else if (steady >= shape_.length && (!shape_.apart || unusedFrom_ + shape_.length <= end_)) {
        unusedFrom_ = end_;
        gaveWhole_ = true;
        return piece(whole, end_ - shape_.length, shape_.length);
    } else if (!gaveWhole_ && steady >= shape_.shortest) {
        return piece(partial, end_ - std::bit_floor(steady), std::bit_floor(steady));
    }
    if (gaveWhole_ || !impatient || samples_.size() < shape_.glimpse)
        return std::nullopt;
    return piece(moving, end_ - shape_.glimpse, shape_.glimpse);
}

std::size_t Recorder::samplesUntilSweep() const noexcept {
    if (!turns_.empty())
        return std::max(turns_.front().sample + shape_.length, end_) - end_;
    const auto gone = static_cast<std::uint64_t>(std::max(furthest_, 0.0));
    return shape_.sweep == 0 ? 0 : shape_.sweep - gone % shape_.sweep + shape_.length;
}

} // namespace sinewright::model
