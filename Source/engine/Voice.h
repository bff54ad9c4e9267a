#pragma once

#include "engine/Plan.h"
#include "output/Gain.h"
#include "signals/SignalSource.h"

namespace sinewright {

/// One Sound at its level: signal, filter, the error's gain, then level. The filter comes before the level
/// so that fades stay exact to the sample, and the signal runs ahead by its delay so that the phase is right.
/// It claims its memory when it is made. Not thread-safe: call it from one thread at a time.
class Voice {
public:
    /// Its next sample will be the one at `clock`.
    void begin(const Plan& plan, Clock clock) noexcept;

    /// Whether the plan differs only in what follow() can change.
    [[nodiscard]] bool canFollow(const Plan& plan) const noexcept;

    /// Takes the plan's frequency at once, keeping the phase, and glides to its level.
    void follow(const Plan& plan, std::uint64_t glide) noexcept;

    /// At its next sample.
    [[nodiscard]] Clock clock() const noexcept { return source_.clock.before(lead()); }

    /// Makes the next samples, up to chunkSize, for copyTo().
    void advance(std::size_t samples) noexcept;
    void copyTo(std::size_t channel, std::span<double> out) const noexcept;
    [[nodiscard]] bool sounds(std::size_t channel) const noexcept;

    /// The gain that the error really has, which is less than was asked for if it had to be held down.
    [[nodiscard]] double errorGain() const noexcept;

private:
    /// The signal at one phase shift, which several channels may share.
    struct Lane {
        alignas(64) std::array<double, chunkSize> samples{};
        Phase shift;
        OutputFilter filter;
        double errorGain = 1;
    };

    [[nodiscard]] std::uint64_t lead() const noexcept {
        return filter_ == Filter::none ? 0 : OutputFilter::delay;
    }
    void renderLanes(std::size_t first, std::size_t last, double gain) noexcept;
    void raiseError(Lane& lane, std::span<double> samples) const noexcept;

    struct {
        SignalSource signal;
        Clock clock;
    } source_;
    Filter filter_ = Filter::none;
    BoundedList<ChannelPlan, maxChannels> channels_;
    double errorGain_ = 1, errorCeiling_ = 1;
    bool limitError_ = false;
    Gain gain_;
    std::vector<Lane> lanes_{maxChannels};
    std::size_t laneCount_ = 0;
    std::array<std::size_t, maxChannels> laneOf_{};
};

} // namespace sinewright
