#include "algorithms/Registry.h"
#include "engine/Planner.h"
#include "engine/detail/Timing.h"
#include "signals/Wave.h"

namespace sinewright {
namespace {

// Loads are shares of one core, since one thread makes a signal.

/// The timings are best cases, and the device's own work needs the rest.
constexpr double highestLoad = 0.8;
/// Above this, the two voices of a crossfade do not both fit.
constexpr double safeLoad = 0.5;
/// What advice aims at, so that it still fits when another run times the processor a fifth slower.
constexpr double advisedLoad = 0.4;

/// Channels at the same phase share their samples.
std::size_t lanesOf(const Sound& sound) noexcept {
    std::size_t lanes = 0;
    for (const ChannelPlan& channel : sound.channels)
        lanes += std::ranges::find(sound.channels, channel.shift, &ChannelPlan::shift) == &channel ? 1 : 0;
    return lanes;
}

std::size_t sinesOf(const Signal& signal) noexcept {
    if (isWave(signal.kind))
        return Wave::sizeOf(signal.kind, signal.highestOrder);
    return isSweep(signal.kind) ? 1 : signal.partials.size();
}

struct Load {
    double perSine = 0;
    double ofFilter = 0;

    Load(const Plan& plan, const Method& method) noexcept {
        const double samplesASecond = static_cast<double>(lanesOf(plan.sound)) * plan.tuner.rate;
        perSine = samplesASecond * detail::secondsPerSine(method);
        ofFilter = plan.sound.filter == Filter::none ? 0 : samplesASecond * detail::secondsPerFilter();
    }

    [[nodiscard]] double of(std::size_t sines) const noexcept {
        return ofFilter + perSine * static_cast<double>(sines);
    }
};

/// The change to the signal itself that brings it down to the advised load.
Message smallerSignal(const Plan& plan, const Load& load) noexcept {
    const SignalKind kind = plan.sound.signal.kind;
    const double sines = std::floor((advisedLoad - load.ofFilter) / load.perSine);
    if (sines < 2)
        return Message("a lower `rate` or fewer phase shifts");
    if (isWave(kind)) {
        const double highestOrder = kind == SignalKind::saw ? sines : 2 * sines;
        return Message("`frequency` {} or more", std::ceil(plan.tuner.rate / 2.0 / highestOrder));
    }
    if (kind == SignalKind::multitone)
        return Message("`tone-count` {} or fewer", sines);
    return Message("up to {} sines", sines);
}

} // namespace

void Planner::planLoad() noexcept {
    const Signal& signal = plan.sound.signal;
    const std::size_t sines = sinesOf(signal);
    // A lone sine at one phase takes under 2% of a core by the slowest algorithm, and is not worth timing.
    if (!settings.live || settings.offline || sines * lanesOf(plan.sound) <= 1)
        return;
    const Load load(plan, signal.method);
    const double cores = load.of(sines);
    if (cores <= safeLoad)
        return;
    if (cores <= highestLoad)
        return notice("this signal takes {:.0f}% of a processor core, so it may drop out", 100 * cores);

    const Method minimax{.options = algorithms().front().usualOptions(),
                         .errorOnly = signal.method.errorOnly};
    refuse("{} sines by {} cannot be made in time, as they need {:.1f} processor cores; allowed: {}{}", sines,
           plan.algorithm().id, cores, smallerSignal(plan, load).marked(),
           Load(plan, minimax).of(sines) <= advisedLoad ? Message(", or `algorithm` minimax").marked() : "");
}

} // namespace sinewright
