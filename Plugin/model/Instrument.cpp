#include "model/Instrument.h"

#include "model/HostValue.h"
#include "model/Loudness.h"
#include "model/Wording.h"

#include <utility>

namespace sinewright::model {
namespace {

/// What describes the bench and not the signal.
void keepBench(Settings& next, const Settings& now) noexcept {
    next.output = now.output;
    next.fullScale = now.fullScale;
    next.muted = now.muted;
    next.inverted = now.inverted;
    next.addToInput = now.addToInput;
    next.lockToTimeline = now.lockToTimeline;
}

/// A sentence on the lines that an instrument has no use for, so that a misspelt name is noticed.
std::string unusedNames(std::span<const SettingLine> lines) {
    constexpr int most = 8;
    std::string names;
    int count = 0;
    for (const SettingLine& line : lines) {
        const Setting* setting = findSetting(line.name);
        const bool used = setting != nullptr && (setting->isSaved() || setting->id == "residual");
        if (!used && ++count <= most)
            names += (count == 1 ? " Not used here: " : ", ") + quoted(line.name);
    }
    return count == 0 ? names : names + (count > most ? " and more." : ".");
}

constexpr std::string_view louderWarning = "is louder, so Output has been switched off.";

std::unique_ptr<Plan> planAt(const IoConfig& io, const Settings& settings) {
    const auto fitted = std::make_unique<Settings>(settings);
    io.applyTo(*fitted);
    auto plan = std::make_unique<Plan>();
    replan(*plan, *fitted);
    return plan;
}

/// The guard on every change of settings in bulk: if `next` would sound louder than `now` does, with `io`
/// or at the one that is to follow it, its Output goes off. Returns whether it did.
bool silenceIfLouder(Settings& next, const Settings& now, const IoConfig& io, const IoConfig& nextIo) {
    const auto sounding = planAt(io, now);
    const bool louder = isLouder(*planAt(io, next), *sounding) ||
                        (nextIo != io && isLouder(*planAt(nextIo, next), *sounding));
    next.output = next.output && !louder;
    return louder;
}

} // namespace

std::unique_ptr<Setup> Instrument::setup() {
    auto now = std::make_unique<Setup>();
    shared_.read(*now);
    return now;
}

std::unique_ptr<Setup> Instrument::sounding() {
    auto now = setup();
    if (const auto [hertz, errorOnly] = player_.auditioned(); hertz != 0) {
        Settings& settings = now->settings;
        const bool output = settings.output;
        settings = instrumentDefaults();
        settings.output = output;
        settings.frequency = Decimal::shortest(hertz);
        settings.errorOnly = errorOnly;
        now->io.applyTo(settings);
        replan(now->plan, settings);
    }
    return now;
}

void Instrument::prepare(const IoConfig& io) {
    shared_.setIoConfig(io);
    player_.rewind();
}

void Instrument::edit(const std::function<void(Settings&)>& change) {
    const std::vector<std::size_t> altered = shared_.edit(change);
    if (host_ == nullptr)
        return;
    for (const std::size_t parameter : altered)
        host_->parameterEdited(parameter);
    host_->stateEdited();
}

void Instrument::type(const Setting& setting, std::string_view text) {
    const auto trial = setup();
    const bool wasPlayable = trial->plan.problem.empty();
    setting.parse(trial->settings, text);
    trial->io.applyTo(trial->settings);
    replan(trial->plan, trial->settings);
    if (wasPlayable && !trial->plan.problem.empty())
        throw InputError(trial->plan.problem.phrase());
    edit([&](Settings& settings) { setting.parse(settings, text); });
}

void Instrument::reset(const Setting& setting) {
    edit([&](Settings& settings) { setting.parse(settings, setting.value.text(instrumentDefaults())); });
}

void Instrument::setGesture(const Setting& setting, bool held) {
    if (host_ != nullptr && setting.isHostParameter())
        host_->parameterGesture(hostParameterOf(setting.id), held);
}

void Instrument::load(std::span<const SettingLine> lines, const std::string& caption,
                      const std::optional<IoConfig>& nextIo) {
    const auto next = std::make_unique<Settings>(instrumentDefaults());
    const IoConfig io = setup()->io;
    MeterSettings nextMeters = meters();
    const std::vector<SettingLine> signalLines = applyMeterLines(lines, nextMeters);
    bool silenced = false;
    edit([&](Settings& settings) {
        keepBench(*next, settings);
        applyLines(signalLines, *next);
        next->output = settings.output;
        silenced = silenceIfLouder(*next, settings, io, nextIo.value_or(io));
        settings = *next;
    });
    setMeters(nextMeters);
    postStatus(
        {caption + (silenced ? fmt::format(" This {}", louderWarning) : "") + unusedNames(signalLines)});
}

bool Instrument::isOnB() const {
    const std::scoped_lock lock(mutex_);
    return onB_;
}

void Instrument::switchSides() {
    const IoConfig io = setup()->io;
    bool silenced = false;
    edit([&](Settings& settings) {
        const std::scoped_lock lock(mutex_);
        if (!other_)
            other_ = settings;
        keepBench(*other_, settings);
        silenced = silenceIfLouder(*other_, settings, io, io);
        std::swap(settings, *other_);
        onB_ = !onB_;
    });
    if (silenced)
        postStatus({fmt::format("{} {}", isOnB() ? "B" : "A", louderWarning)});
}

void Instrument::copyToOtherSide() {
    edit([this](const Settings& settings) {
        const std::scoped_lock lock(mutex_);
        other_ = settings;
    });
}

ViewState Instrument::view() const {
    const std::scoped_lock lock(mutex_);
    return view_;
}

void Instrument::setView(const ViewState& view) {
    const std::scoped_lock lock(mutex_);
    view_ = view;
}

MeterSettings Instrument::meters() const {
    const std::scoped_lock lock(mutex_);
    return meters_;
}

void Instrument::setMeters(const MeterSettings& meters) {
    std::unique_lock lock(mutex_);
    const bool changed = std::exchange(meters_, meters) != meters;
    lock.unlock();
    if (changed && host_ != nullptr)
        host_->stateEdited();
}

std::unique_ptr<State> Instrument::state() {
    auto state = std::make_unique<State>();
    state->settings = setup()->settings;
    if (const AlgorithmParameters parameters = shared_.algorithmParameters(); parameters.overriding)
        state->overridden = parameters.plain;
    const std::scoped_lock lock(mutex_);
    state->other = other_;
    state->onB = onB_;
    state->view = view_;
    state->meters = meters_;
    return state;
}

std::vector<std::size_t> Instrument::restore(const State& state) {
    const auto next = std::make_unique<Settings>(state.settings);
    const IoConfig io = setup()->io;
    const auto change = [&](Settings& settings) {
        const std::scoped_lock lock(mutex_);
        if (player_.isRunning() && silenceIfLouder(*next, settings, io, io))
            status_ = {fmt::format("What the host has loaded {}", louderWarning)};
        settings = *next;
        other_ = state.other;
        onB_ = state.onB;
        view_ = state.view;
        meters_ = state.meters;
    };
    const std::size_t algorithm = state.settings.algorithm;
    return shared_.edit(change, state.overridden ? AlgorithmParameters{*state.overridden, algorithm}
                                                 : AlgorithmParameters{}.choosing(algorithm));
}

std::vector<std::size_t> Instrument::restoreSaved(std::string_view bytes) {
    try {
        return restore(*parseState(bytes.substr(0, bytes.find('\0')))); // Hosts pad it, or append their own.
    } catch (const InputError& error) {
        postStatus({"The saved settings were not loaded: " + labelled(error), true});
        return {};
    }
}

void Instrument::postStatus(StatusMessage message) {
    const std::scoped_lock lock(mutex_);
    status_ = std::move(message);
}

std::optional<Instrument::StatusMessage> Instrument::takeStatus() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(status_, std::nullopt);
}

} // namespace sinewright::model
