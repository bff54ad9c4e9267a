#include "model/SharedSettings.h"

#include <utility>

namespace sinewright::model {
namespace {

float hostValueOf(std::size_t parameter, const Settings& settings) {
    const Setting& setting = *hostSettings()[parameter];
    return toHost(setting, setting.value.get(settings));
}

/// Whether planning `now`, with the plan of `before` to hand, would design a multitone afresh.
bool needsDesign(const Settings& before, const Settings& now) noexcept {
    return now.signal == SignalKind::multitone && now.accumulatorBits != before.accumulatorBits;
}

} // namespace

SharedSettings::SharedSettings() {
    for (std::size_t at = 0; at < hostSettings().size(); ++at)
        parameters_.at(at).value = toHost(*hostSettings()[at], hostDefault(*hostSettings()[at]));
    publishDraft(draft());
}

SharedSettings::Moves SharedSettings::moves() const noexcept {
    Moves now{};
    for (std::size_t at = 0; at < hostSettings().size(); ++at)
        now[at] = parameters_[at].moves;
    return now;
}

/// Lays the host's values over the settings. Returns whether there were any.
bool SharedSettings::overlay(Settings& settings, const Moves& allowedFor, const Moves& now) const noexcept {
    bool changed = false;
    for (std::size_t at = 0; at < hostSettings().size(); ++at) {
        if (now[at] == allowedFor[at])
            continue;
        const Setting& setting = *hostSettings()[at];
        const float value = parameters_[at].value;
        if (choosesAlgorithm(at)) {
            const std::size_t algorithm = algorithmParameters().algorithm();
            changed = std::exchange(settings.algorithm, algorithm) != algorithm || changed;
        } else if (!standsFor(setting, value, setting.value.get(settings))) {
            setting.value.set(settings, fromHost(setting, value));
            changed = true;
        }
    }
    return changed;
}

/// Makes the draft the settings as they stand, and returns the moves that it allows for.
SharedSettings::Moves SharedSettings::draft() {
    const Moves now = moves();
    draft_ = snapshot_.setup.settings;
    overlay(draft_, snapshot_.moves, now);
    return now;
}

void SharedSettings::planDraft(Plan& plan) {
    fitted_ = draft_;
    snapshot_.setup.io.applyTo(fitted_);
    replan(plan, fitted_);
}

void SharedSettings::publishDraft(const Moves& allowedFor) {
    snapshot_.setup.settings = draft_;
    snapshot_.moves = allowedFor;
    planDraft(snapshot_.setup.plan);
    handOff_.publish(snapshot_);
    ++revision_;
}

std::vector<std::size_t> SharedSettings::edit(const std::function<void(Settings&)>& change,
                                              const std::optional<AlgorithmParameters>& saved) {
    const std::scoped_lock lock(mutex_);
    const Moves allowedFor = draft();
    const std::size_t algorithm = draft_.algorithm;
    std::vector<float> before;
    for (std::size_t at = 0; at < hostSettings().size(); ++at)
        before.push_back(choosesAlgorithm(at) ? hostValue(at) : hostValueOf(at, draft_));
    change(draft_);
    publishDraft(allowedFor);

    std::vector<float> after = before;
    for (std::size_t at = 0; at < after.size(); ++at)
        if (!choosesAlgorithm(at))
            after[at] = hostValueOf(at, draft_);
    if (saved || draft_.algorithm != algorithm) {
        const AlgorithmParameters chosen = saved.value_or(algorithmParameters().choosing(draft_.algorithm));
        after[plain_] = toHost(*hostSettings()[plain_], static_cast<double>(chosen.plain));
        after[override_] = toHost(algorithmOverride(), chosen.overrideNumber());
    }

    std::vector<std::size_t> altered;
    for (std::size_t at = 0; at < before.size(); ++at) {
        if (after[at] != before[at]) {
            parameters_[at].value = after[at];
            altered.push_back(at);
        }
    }
    return altered;
}

void SharedSettings::setIoConfig(const IoConfig& io) {
    const std::scoped_lock lock(mutex_);
    snapshot_.setup.io = io;
    publishDraft(draft());
}

void SharedSettings::catchUp() {
    const std::scoped_lock lock(mutex_);
    if (snapshot_.setup.settings.signal != SignalKind::multitone)
        return;
    if (const Moves allowedFor = draft(); needsDesign(snapshot_.setup.settings, draft_))
        publishDraft(allowedFor);
}

void SharedSettings::read(Setup& setup) {
    catchUp();
    const std::scoped_lock lock(mutex_);
    const std::uint64_t revision = revision_;
    draft();
    setup = snapshot_.setup;
    setup.revision = revision;
    setup.settings = draft_;
    planDraft(setup.plan);
}

float SharedSettings::hostValue(std::size_t parameter) const noexcept {
    return parameters_[parameter].value;
}

AlgorithmParameters SharedSettings::algorithmParameters() const noexcept {
    return AlgorithmParameters::fromNumbers(fromHost(*hostSettings()[plain_], hostValue(plain_)),
                                            fromHost(*hostSettings()[override_], hostValue(override_)));
}

void SharedSettings::setHostValue(std::size_t parameter, float value) noexcept {
    if (parameters_[parameter].value.exchange(value) != value) {
        ++parameters_[parameter].moves;
        ++revision_;
    }
}

const Setup* SharedSettings::takeChange(bool offline) noexcept {
    const Snapshot* fresh = handOff_.take();
    const Moves now = moves(); // After the edition, so that these are never older than its own.
    if (fresh == nullptr && now == heard_ && offline == playing_.settings.offline)
        return nullptr;
    if (fresh != nullptr)
        taken_ = fresh;
    heard_ = now;
    playing_ = taken_->setup;
    playing_.io.applyTo(playing_.settings);
    playing_.settings.offline = offline;
    if (overlay(playing_.settings, taken_->moves, now) || offline) {
        if (needsDesign(taken_->setup.settings, playing_.settings)) // That waits for catchUp().
            playing_.settings.accumulatorBits = taken_->setup.settings.accumulatorBits;
        playing_.io.applyTo(playing_.settings);
        replan(playing_.plan, playing_.settings);
    }
    return &playing_;
}

} // namespace sinewright::model
