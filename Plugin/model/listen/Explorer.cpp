#include "model/listen/Explorer.h"

#include "model/Wording.h"
#include "nco/Decibels.h"

namespace sinewright::model {

using listening::Blend;
using listening::Rating;
using listening::Tone;

void Explorer::follow() {
    const std::optional<Tone>& own = audition_.ownTone();
    const bool playing = audition_.source() == Audition::Source::algorithm;
    if (!playing)
        position_ = Blend::real;
    if (!own) {
        if (playing)
            audition_.leave();
        return close();
    }
    if (own != own_) {
        if (!own_ || own->by(0) != own_->by(0))
            survey(*own);
        const Method method = own_ && tone_ && own->method == own_->method ? tone_->method : own->method;
        own_ = own;
        tone_ = Tone{own->rate, own->word, method};
        prepare();
    }
    try {
        surveying_.poll();
        preparing_.poll();
    } catch (const std::exception& error) {
        fault_ = capitalised(labelled(error)) + ".";
        ready_.reset();
        if (playing)
            audition_.leave();
    }
    if (rankedSplDb_ != audition_.splDb)
        rank();
}

void Explorer::close() {
    surveying_.cancel();
    preparing_.cancel();
    own_.reset();
    tone_.reset();
    ready_.reset();
    ranking_.clear();
}

void Explorer::survey(const Tone& own) {
    surveying_.start([this, own](measure::StopToken stop) {
        std::vector<Rating> ratings;
        for (std::size_t algorithm = 0; algorithm < algorithms().size() && !stop.requested(); ++algorithm) {
            try {
                ratings.push_back(listening::ratingOf(own.by(algorithm)));
            } catch (const InputError&) { // NOLINT(bugprone-empty-catch): it makes no tone, so has no row.
            }
        }
        return [this, ratings] {
            ranking_ = ratings;
            rank();
        };
    });
}

void Explorer::rank() {
    rankedSplDb_ = audition_.splDb;
    std::ranges::stable_sort(ranking_, std::greater(),
                             [this](const Rating& one) { return one.prediction.audibilityDb(rankedSplDb_); });
}

std::optional<std::size_t> Explorer::chosenRow() const {
    for (std::size_t row = 0; tone_ && row < ranking_.size(); ++row)
        if (ranking_[row].tone.method.algorithm == tone_->method.algorithm)
            return row;
    return std::nullopt;
}

void Explorer::prepare() {
    if (!tone_)
        return;
    preparing_.start([this, tone = *tone_](measure::StopToken) {
        return [this, ready = Ready{listening::ratingOf(tone), Blend(tone)}] { take(ready); };
    });
}

void Explorer::take(const Ready& ready) {
    ready_ = ready;
    tone_ = ready.rating.tone;
    fault_.clear();
    if (audition_.source() == Audition::Source::algorithm)
        audition_.play({.pair = {ready.blend.stimulus(), ready.blend.stimulus()},
                        .side = 0,
                        .mix = ready.blend.at(position_)});
}

void Explorer::select(const Tone& tone) {
    tone_ = tone;
    prepare();
}

void Explorer::audition(const Tone& tone) {
    audition_.claim(Audition::Source::algorithm);
    select(tone);
}

void Explorer::choose(std::size_t row) {
    if (tone_ && row < ranking_.size())
        audition(tone_->by(ranking_[row].tone.method.algorithm));
}

void Explorer::step(int rows) {
    const bool playing = audition_.source() == Audition::Source::algorithm;
    const int last = std::max(static_cast<int>(ranking_.size()) - 1, 0);
    const auto from = static_cast<int>(chosenRow().value_or(0));
    // The usual tone is among the purest, near the foot. The first step down from there begins at the top.
    const int to =
        !playing && rows > 0 && own_ && tone_ == own_->by(0) ? 0 : std::clamp(from + rows, 0, last);
    if (to != from || !playing)
        choose(static_cast<std::size_t>(to));
}

void Explorer::turn(int steps) {
    const std::optional<listening::Dial> dial =
        tone_ ? listening::ownDialOf(tone_->method.algorithm) : std::nullopt;
    if (!tone_ || !dial)
        return;
    const std::vector<int> ladder = listening::ladderOf(*dial, tone_->method.algorithm);
    const auto from = std::ranges::find(ladder, listening::valueOf(*dial, *tone_)) - ladder.begin();
    const auto to = std::clamp<std::ptrdiff_t>(from + steps, 0, std::ssize(ladder) - 1);
    audition(listening::turned(*tone_, *dial, ladder[to]));
}

void Explorer::setPosition(double position) {
    if (!tone_)
        return;
    position_ = std::clamp(position, Blend::pure, Blend::alone);
    if (audition_.source() != Audition::Source::algorithm)
        audition(*tone_);
    else if (ready_ && !preparing_.isBusy())
        audition_.remix(ready_->blend.at(position_));
}

void Explorer::goToThreshold() {
    if (!tone_)
        return;
    audition_.claim(Audition::Source::algorithm);
    preparing_.start([this, chosen = *tone_, splDb = audition_.splDb](measure::StopToken stop) {
        // Narrowed widths would set the error whatever the option.
        const Tone plain = chosen.by(chosen.method.algorithm);
        const std::optional<listening::Dial> dial = listening::ownDialOf(plain.method.algorithm);
        const std::size_t rungs = dial ? listening::audibleRungs(plain, *dial, splDb, 0, stop) : 0;
        const Tone tone =
            dial && rungs != 0
                ? listening::turned(plain, *dial,
                                    listening::ladderOf(*dial, plain.method.algorithm)[rungs - 1])
                : chosen;
        const Ready ready{listening::ratingOf(tone), Blend(tone)};
        // The tone gives way a little to a raised error, so aim a little over the threshold.
        constexpr double justDb = 1;
        const double position =
            rungs != 0 ? Blend::real
                       : ready.blend.positionOf(justDb - ready.rating.prediction.audibilityDb(splDb));
        return [this, ready, position] {
            position_ = position;
            take(ready);
        };
    });
}

void Explorer::keep() {
    if (!tone_)
        return;
    const Method method = tone_->method;
    const AlgorithmOptions usual = algorithms()[method.algorithm].usualOptions();
    audition_.end();
    audition_.instrument().edit([&](Settings& settings) {
        settings.algorithm = method.algorithm;
        for (const measure::TuningOption& option : measure::tuningOptions)
            settings.*option.setting =
                method.options.*option.value == usual.*option.value ? 0 : method.options.*option.value;
        settings.phaseBits = method.phaseBits == Method{}.phaseBits ? 0 : method.phaseBits;
        settings.amplitudeBits = method.amplitudeBits;
    });
    audition_.instrument().postStatus({fmt::format("Your own tone is now made by {}.", tone_->label())});
}

double Explorer::marginDb() const {
    if (!ready_)
        return -analysisRangeDb;
    const listening::Mix mix = ready_->blend.at(position_);
    return ready_->rating.prediction.audibilityDb(audition_.splDb, mix.tone, mix.error);
}

bool Explorer::isAudible() const {
    return audition_.source() == Audition::Source::algorithm && marginDb() > 0;
}

std::string Explorer::note() const {
    if (!tone_)
        return audition_.problem();
    if (!ready_)
        return fault_.empty() ? "Measuring…" : fault_;
    if (audition_.source() != Audition::Source::algorithm)
        return "Your own settings are playing. Choose an algorithm, or move this control.";
    if (position_ == Blend::pure)
        return "The pure tone, with no error.";
    const double gainDb = ready_->blend.errorGainDb(position_);
    const std::string gain = std::abs(gainDb) < 0.5 ? ""
                             : gainDb < 0           ? fmt::format(", lowered {:.0f} dB", -gainDb)
                                                    : fmt::format(", raised {:.0f} dB", gainDb);
    const std::string_view what = position_ == Blend::alone   ? "The error alone"
                                  : position_ > Blend::raised ? "Less tone, and the error"
                                  : gain.empty()              ? "The real error"
                                                              : "The error";
    const double margin = marginDb();
    if (margin <= -analysisRangeDb)
        return "Nothing to hear: this tone has no error within hearing.";
    return margin > 0
               ? fmt::format("{}{}: predicted audible, by {:.0f} dB.", what, gain, std::max(margin, 1.0))
               : fmt::format("{}{}: nothing to hear, as it is predicted {:.0f} dB too faint.", what, gain,
                             std::max(-margin, 1.0));
}

} // namespace sinewright::model
