#pragma once

#include "engine/Message.h"
#include "nco/Tuning.h"
#include "settings/Settings.h"
#include "signals/Multitone.h"

namespace sinewright {

struct ChannelPlan {
    Phase shift;
    double sign = 1; ///< Zero if muted.

    friend constexpr bool operator==(const ChannelPlan&, const ChannelPlan&) = default;
};

/// What a voice makes. A change to any of it is a crossfade.
struct Sound {
    Signal signal;
    Filter filter = Filter::none;
    BoundedList<ChannelPlan, maxChannels> channels;
    double errorGain = 1;
    bool limitError = false;

    friend bool operator==(const Sound&, const Sound&) = default;
};

/// Settings worked out: exactly what will be produced. A plain value, for a Generator to play and for
/// reports to quote.
struct Plan {
    /// Why these settings cannot be played. Unless it is empty, the rest means nothing and plays as silence.
    Message problem;
    /// Where what is produced differs from what was asked for.
    BoundedList<Message, 12> notices;

    bool output = false;
    Sound sound;
    Tuner tuner;
    TuningWord word;      ///< Of the fundamental; zero for a signal that has none.
    double gain = 0;      ///< Multiplies the signal.
    double levelDbfs = 0; ///< As really produced.
    SampleFormat format = SampleFormat::f64;
    Dither dither = Dither::none; ///< Never automatic.
    std::uint64_t seed = 0;
    std::uint64_t fade = 0, start = 0;
    std::uint64_t length = 0; ///< Zero for endless.
    Multitone multitone;      ///< What the partials were designed for, if anything.

    /// Of the fundamental, as really produced.
    [[nodiscard]] double frequencyHz() const noexcept { return tuner.hertz(word); }
    /// As the number that an accumulator of the chosen width adds.
    [[nodiscard]] std::uint64_t tuningWord() const noexcept { return word.top(tuner.bits); }
    [[nodiscard]] const AlgorithmInfo& algorithm() const noexcept;
};

/// Works out the settings, in place. It never allocates, and takes microseconds, so the audio thread may call
/// it, except when a multitone has to be designed: a plan that already holds that design keeps it.
void replan(Plan& plan, const Settings& settings) noexcept;

[[nodiscard]] Plan makePlan(const Settings& settings) noexcept;

/// For settings given all at once, as on a command line. Throws InputError for a problem, and also for what
/// an instrument lets pass while its controls are moved one by one, such as muting a channel that is absent.
[[nodiscard]] Plan planOrThrow(const Settings& settings);

} // namespace sinewright
