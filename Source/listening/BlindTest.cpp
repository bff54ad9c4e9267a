#include "listening/BlindTest.h"

#include <fmt/chrono.h>

#include <ctime>

namespace sinewright::listening {
namespace {

/// A staircase begins at an error that is predicted to be plain, so that the listener learns its sound.
constexpr double plainDb = 30;

/// By its fields: fmt's own format of a time needs a part of its shared library, which the plugins do
/// without.
std::string timeNow() {
    const std::tm now = fmt::gmtime(std::time(nullptr));
    return fmt::format("{}-{:02}-{:02}T{:02}:{:02}:{:02}Z", now.tm_year + 1900, now.tm_mon + 1, now.tm_mday,
                       now.tm_hour, now.tm_min, now.tm_sec);
}

} // namespace

int parseTrials(std::string_view text) {
    constexpr std::uint64_t most = 1000; // The chance of all being right must fit a double.
    const std::uint64_t trials = parseWhole(text);
    if (trials < 1 || trials > most)
        throw InputError(fmt::format("{} is out of range; allowed: 1 to {}", quoted(text), most));
    return static_cast<int>(trials);
}

BlindTest::BlindTest(const TestRequest& request, measure::StopToken stop, std::uint32_t seed)
    : request_(request), began_(timeNow()), coin_(seed) {
    if (request_.find) {
        prepareStaircase(*request_.find, stop);
    } else {
        rungs_.push_back({.pair = matchedPair(request_.tone, request_.against)});
        audibilityDb_ = ratingOf(rung().pair[0].tone).prediction.audibilityDb(request_.splDb);
    }
    noteConditions();
    toss();
}

void BlindTest::prepareStaircase(Dial dial, measure::StopToken stop) {
    const std::vector<int> ladder = ladderOf(dial, request_.tone.method.algorithm);
    if (ladder.empty())
        throw InputError(phrase("`find` {} has no meaning for {}", nameOf(dial, dialNames),
                                algorithms()[request_.tone.method.algorithm].info.id));
    // From the finest, until one is so coarse that a spur beats with its fundamental.
    constexpr std::size_t fewestRungs = 3;
    for (std::size_t left = ladder.size(); left > 0; --left) {
        const int value = ladder[left - 1];
        if (stop.requested())
            throw InputError("the test was stopped before it began");
        try {
            rungs_.insert(rungs_.begin(),
                          {value, matchedPair(turned(request_.tone, dial, value), request_.against)});
        } catch (const InputError&) {
            if (rungs_.size() < fewestRungs)
                throw;
            warnings_.push_back(phrase("the staircase goes no coarser than {} {}, as {} cannot be matched at "
                                       "this `frequency`",
                                       nameOf(dial, dialNames), rungs_.front().value, value));
            break;
        }
    }
    const Tone& tone = rungs_.front().pair[0].tone;
    if (const std::size_t audible = audibleRungs(tone, dial, request_.splDb, 0, stop); audible != 0)
        predictedThreshold_ = ladder[audible - 1];
    const std::size_t leftOut = ladder.size() - rungs_.size();
    const std::size_t plain = audibleRungs(tone, dial, request_.splDb, plainDb, stop);
    staircase_.emplace(rungs_.size(), plain > leftOut ? plain - leftOut - 1 : 0);
}

void BlindTest::noteConditions() {
    const Tone& tone = rung().pair[0].tone;
    if (const double asked = request_.tone.by(0).hertz(); std::abs(tone.hertz() / asked - 1) > 1e-9)
        warnings_.push_back(
            phrase("A and B are played at {:.9g} Hz, the nearest to {:.9g} Hz that both can make",
                   tone.hertz(), asked));
    if (!staircase_ && chanceOfGuessing(request_.trials, request_.trials) >= significance)
        warnings_.push_back(phrase("with fewer than 5 `trials`, even a full score may be luck"));
}

void BlindTest::setOutput(std::string name, SampleFormat format) {
    output_ = std::move(name);
    format_ = format;
    if (noiseOf(format_, rung().pair[0].tone, request_.levelDbfs).audibilityDb(request_.splDb) > 0)
        warnings_.push_back(
            phrase("at this `level` the dither of {} is predicted to be heard, and may hide a "
                   "faint error",
                   nameOf(format_, formatNames)));
}

void BlindTest::toss() {
    x_ = (coin_() & 1U) == 0 ? Key::a : Key::b;
    playedX_ = false;
}

Cue BlindTest::play(Key key) {
    playedX_ = playedX_ || key == Key::x;
    Cue cue = silence();
    cue.side = static_cast<std::size_t>(key == Key::x ? x_ : key);
    return cue;
}

Cue BlindTest::silence() {
    return {.pair = rung().pair,
            .take = ++take_,
            .blind = true,
            .levelDbfs = request_.levelDbfs,
            .format = format_};
}

void BlindTest::answer(Key same) {
    if (isDone())
        return;
    const auto letter = [](Key key) { return std::string(key == Key::a ? "A" : "B"); };
    answers_.push_back({{"x", letter(x_)},
                        {"answer", letter(same)},
                        {"value", measure::valueIf(staircase_.has_value(), measure::countOf(rung().value))}});
    ++answered_;
    correct_ += same == x_ ? 1 : 0;
    if (staircase_)
        staircase_->answer(same == x_);
    toss();
}

bool BlindTest::isDone() const noexcept {
    return staircase_ ? staircase_->isDone() : answered_ >= request_.trials;
}

std::optional<int> BlindTest::threshold() const {
    const auto hardest = staircase_ && isDone() ? staircase_->threshold() : std::nullopt;
    return hardest ? std::optional(rungs_[*hardest].value) : std::nullopt;
}

} // namespace sinewright::listening
