#include "model/Instrument.h"

#include "model/HostValue.h"
#include "settings/Levels.h"

#include <utility>

namespace sinewright {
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

} // namespace

std::unique_ptr<Setup> Instrument::setup() {
    auto now = std::make_unique<Setup>();
    shared_.read(*now);
    return now;
}

void Instrument::prepare(const Outlet& outlet) {
    shared_.setOutlet(outlet);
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
    trial->outlet.fit(trial->settings);
    replan(trial->plan, trial->settings);
    if (wasPlayable && !trial->plan.problem.empty())
        throw InputError(trial->plan.problem.withoutDashes());
    edit([&](Settings& settings) { setting.parse(settings, text); });
}

void Instrument::reset(const Setting& setting) {
    edit([&](Settings& settings) { setting.parse(settings, setting.value.text(instrumentDefaults())); });
}

void Instrument::hold(const Setting& setting, bool held) {
    const auto found = std::ranges::find(hostSettings(), &setting);
    if (host_ != nullptr && found != hostSettings().end())
        host_->parameterHeld(static_cast<std::size_t>(found - hostSettings().begin()), held);
}

void Instrument::load(std::span<const SettingLine> lines, const std::string& caption) {
    const auto next = std::make_unique<Settings>(instrumentDefaults());
    const bool wasSilenced = !setup()->plan.problem.empty();
    bool silenced = false;
    edit([&](Settings& settings) {
        keepBench(*next, settings);
        applyLines(lines, *next);
        const bool louder =
            wasSilenced || levelDbfs(*next).value_or(0) > levelDbfs(settings).value_or(quietestDbfs);
        silenced = settings.output && louder;
        next->output = settings.output && !louder;
        settings = *next;
    });
    remark({caption + (silenced ? " This is louder, so Output has been switched off." : "") +
            unusedNames(lines)});
}

bool Instrument::isOnB() const {
    const std::scoped_lock lock(mutex_);
    return onB_;
}

void Instrument::switchSides() {
    edit([this](Settings& settings) {
        const std::scoped_lock lock(mutex_);
        if (!other_)
            other_ = settings;
        keepBench(*other_, settings);
        std::swap(settings, *other_);
        onB_ = !onB_;
    });
}

void Instrument::copyToOtherSide() {
    edit([this](const Settings& settings) {
        const std::scoped_lock lock(mutex_);
        other_ = settings;
    });
}

View Instrument::view() const {
    const std::scoped_lock lock(mutex_);
    return view_;
}

void Instrument::setView(const View& view) {
    const std::scoped_lock lock(mutex_);
    view_ = view;
}

std::unique_ptr<State> Instrument::state() {
    auto state = std::make_unique<State>();
    state->settings = setup()->settings;
    const std::scoped_lock lock(mutex_);
    state->other = other_;
    state->onB = onB_;
    state->view = view_;
    return state;
}

std::vector<std::size_t> Instrument::restore(const State& state) {
    return shared_.edit([&](Settings& settings) {
        const std::scoped_lock lock(mutex_);
        settings = state.settings;
        other_ = state.other;
        onB_ = state.onB;
        view_ = state.view;
    });
}

void Instrument::remark(Remark remark) {
    const std::scoped_lock lock(mutex_);
    remark_ = std::move(remark);
}

std::optional<Instrument::Remark> Instrument::takeRemark() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(remark_, std::nullopt);
}

} // namespace sinewright
