#include "model/listen/Audition.h"

#include "model/Loudness.h"
#include "model/Wording.h"

namespace sinewright::model {

bool Audition::canFollow(const Setup& next) const {
    if (next.io != setup_->io)
        return false;
    if (source_ == Source::test)
        return true;
    const Settings& before = setup_->settings;
    const auto rest = std::make_unique<Settings>(next.settings);
    rest->output = before.output;
    // The guard on loudness judges the instrument's own signal, which for a faint one says nothing of ours.
    if (ownTone_ && before.signal == SignalKind::sine && !before.errorOnly)
        rest->level = before.level;
    rest->muted = before.muted;
    rest->inverted = before.inverted;
    if (source_ == Source::algorithm)
        rest->frequency = before.frequency;
    return *rest == before;
}

void Audition::follow() {
    const std::uint64_t revision = instrument_.shared().revision();
    if (std::exchange(revision_, revision) == revision)
        return;
    auto next = instrument_.setup();
    if (!canFollow(*next))
        end();
    setup_ = std::move(next);

    const auto fitted = std::make_unique<Settings>(setup_->settings);
    setup_->io.applyTo(*fitted);
    try {
        if (!setup_->plan.problem.empty())
            throw InputError(setup_->plan.problem.phrase());
        ownTone_ = listening::toneOf(*fitted);
        problem_.clear();
    } catch (const InputError& error) {
        ownTone_.reset();
        problem_ = capitalised(labelled(error)) + ".";
    }
    if (cue_ && !cue_->blind && setup_->plan.problem.empty()) {
        cue_->levelDbfs = levelDbfs();
        instrument_.player().audition(cue_);
    }
}

double Audition::levelDbfs() const {
    // The J-test is fixed near full scale, and Level could not turn it down.
    return setup_->settings.signal == SignalKind::jtest ? instrumentDefaults().level.value
                                                        : setup_->plan.levelDbfs;
}

std::string Audition::silence() const {
    const Plan& plan = setup_->plan;
    if (!plan.problem.empty())
        return problem_;
    if (std::ranges::all_of(plan.sound.channels, [](const ChannelPlan& one) { return one.sign == 0; }))
        return "Every channel is muted.";
    if (instrument_.player().isBypassed())
        return "The host has bypassed the plugin.";
    return plan.output ? "" : "Output is off.";
}

void Audition::guard(const listening::Cue& cue) {
    // Enough for a lesson at 1 kHz to follow a tone at 440 Hz: 6 dB.
    constexpr double mostWeightRise = 4;
    const double hertz = cue.pair[0].tone.hertz();
    const double weight = listening::loudnessWeight(hertz);
    if (!cue_)
        acceptedWeight_ = 0;
    // Frequency says nothing of how loud the other signals sound.
    if (const SignalKind signal = setup_->settings.signal;
        ownTone_ && hasFundamental(signal) && !isSweep(signal))
        acceptedWeight_ = std::max(acceptedWeight_, listening::loudnessWeight(ownTone_->hertz()));
    bool louder = weight > mostWeightRise * acceptedWeight_;
    if (louder)
        acceptedWeight_ = weight;
    if (!cue_) {
        const auto sine = std::make_unique<Setup>();
        setup_->io.applyTo(sine->settings);
        sine->settings.frequency = Decimal::shortest(hertz);
        sine->settings.level = {cue.levelDbfs};
        sine->settings.muted = setup_->settings.muted;
        replan(sine->plan, sine->settings);
        louder = louder || isLouder(sine->plan, setup_->plan);
    }
    if (!louder || !setup_->plan.output)
        return;
    instrument_.edit([](Settings& settings) { settings.output = false; });
    instrument_.postStatus({"This tone is louder than what was playing, so Output has been switched off."});
}

void Audition::play(listening::Cue cue) {
    if (!cue.blind)
        cue.levelDbfs = levelDbfs();
    cue.format = format();
    cue.take = instrument_.player().nextTake();
    guard(cue);
    cue_ = cue;
    instrument_.player().audition(cue_);
}

void Audition::remix(const listening::Mix& mix) {
    if (!cue_ || !cue_->mix)
        return;
    cue_->mix = mix;
    instrument_.player().audition(cue_);
}

void Audition::leave() {
    // With so little tone, the listener may have turned an amplifier up to hear the error.
    const bool errorAlone = instrument_.player().auditioned().second;
    if (errorAlone && setup_->plan.output) {
        instrument_.edit([](Settings& settings) { settings.output = false; });
        instrument_.postStatus(
            {"Your own tone is louder than the error alone, so Output has been switched off."});
    }
    end();
}

void Audition::end() {
    source_ = Source::own;
    if (std::exchange(cue_, std::nullopt))
        instrument_.player().audition(std::nullopt);
}

} // namespace sinewright::model
