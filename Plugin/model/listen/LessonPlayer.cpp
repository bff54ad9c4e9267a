#include "model/listen/LessonPlayer.h"

#include "model/Wording.h"

namespace sinewright::model {

void LessonPlayer::follow() {
    if (rate_ != audition_.setup().io.rate)
        prepare();
    try {
        preparing_.poll();
    } catch (const std::exception& error) {
        fault_ = capitalised(labelled(error)) + ".";
        if (side())
            audition_.end();
    }
}

void LessonPlayer::close() {
    preparing_.cancel();
    rate_ = 0;
}

std::optional<std::size_t> LessonPlayer::side() const noexcept {
    return audition_.source() == Audition::Source::lesson ? std::optional(side_) : std::nullopt;
}

const listening::Rating* LessonPlayer::rating(std::size_t side) const noexcept {
    return ready_ ? &ready_->ratings[side] : nullptr;
}

void LessonPlayer::prepare() {
    rate_ = audition_.setup().io.rate;
    ready_.reset();
    fault_.clear();
    preparing_.start([this, lesson = lesson_, rate = rate_](measure::StopToken) {
        const auto [a, b] = listening::lessons()[lesson].tones(rate);
        const Ready ready{{listening::ratingOf(a), listening::ratingOf(b)}, listening::levelledPair(a, b)};
        return [this, ready] {
            ready_ = ready;
            if (side())
                play(side_);
        };
    });
}

void LessonPlayer::choose(std::size_t lesson) {
    if (std::exchange(lesson_, lesson) != lesson)
        prepare();
    play(0);
}

void LessonPlayer::play(std::size_t side) {
    if (!fault_.empty() || !audition_.setup().plan.problem.empty())
        return;
    side_ = side;
    audition_.claim(Audition::Source::lesson);
    if (ready_)
        audition_.play({.pair = ready_->pair, .side = side});
}

} // namespace sinewright::model
