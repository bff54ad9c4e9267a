#include "audio/Duplex.h"

#include "text/Errors.h"
#include "text/Text.h"

#include <algorithm>

namespace sinewright::audio {
namespace {

constexpr std::size_t ringSeconds = 4;
constexpr std::size_t blockFrames = 1024;

StreamFormat inputFormat(const Device& device, const Stream& output, std::uint32_t rate, int lastChannel) {
    const auto channels = static_cast<std::uint32_t>(lastChannel);
    if (channels > device.input.channels)
        throw InputError(phrase("`channel`: device {} has {} inputs, not {}", quoted(device.name),
                                device.input.channels, channels));
    return {.direction = Direction::input,
            .rate = rate,
            .channels = channels,
            .format = output.format(),
            .latencySeconds = measuringLatencySeconds,
            .isTimed = true};
}

/// The time by which the signal has surely come. Empty unless it stands clear of the silence before it.
std::optional<double> arrivalIn(std::span<const double> samples, double rate) {
    constexpr double silentSeconds = 0.02; // A cycle of hum. If the signal is in them, it only finds nothing.
    constexpr double leastRise = 30.0;     // Then noise never reaches a third of the signal's peak.
    const auto silent = static_cast<std::size_t>(std::ceil(silentSeconds * rate));
    if (silent >= samples.size())
        return std::nullopt;
    const auto swing = [rest = samples.front()](double sample) { return std::abs(sample - rest); };
    const double noise = swing(std::ranges::max(samples.first(silent), {}, swing));
    const double peak = swing(std::ranges::max(samples, {}, swing));
    if (!(peak > leastRise * noise))
        return std::nullopt;
    const auto first = std::ranges::find_if(samples, [&](double sample) { return swing(sample) > peak / 3; });
    return static_cast<double>(first - samples.begin()) / rate;
}

} // namespace

Duplex::Duplex(AudioSystem& system, const Device& output, const Device& input, const Settings& settings,
               std::vector<int> inputs)
    : rate_(settings.rate), inputs_(std::move(inputs)), interleaved_(blockFrames * inputs_.size()),
      ring_(ringSeconds * std::min(settings.rate, 3072000U) * inputs_.size()),
      output_(system, output, settings),
      input_(system, input, inputFormat(input, output_.stream(), settings.rate, std::ranges::max(inputs_))) {
    input_.start([this](std::span<double* const> channels, std::size_t frames) { listen(channels, frames); });
    output_.start();
    Recording none;
    collectUntil(none, [this] { return input_.frames() > input_.drainFrames() && output_.isPastStartUp(); });
}

void Duplex::listen(std::span<double* const> channels, std::size_t frames) noexcept {
    for (std::size_t first = 0; first < frames; first += blockFrames) {
        const std::size_t count = std::min(frames - first, blockFrames);
        double* next = interleaved_.data();
        for (std::size_t frame = first; frame < first + count; ++frame)
            for (const int input : inputs_)
                *next++ = channels[input - 1][frame];
        if (!ring_.write({interleaved_.data(), next}))
            framesLost_ += count;
    }
}

std::uint64_t Duplex::dropouts() const noexcept {
    return output().dropouts() + input_.dropouts() + ring_.gaps();
}

void Duplex::collectUntil(Recording& recording, const std::function<bool()>& condition) {
    const std::size_t width = inputs_.size();
    std::vector<double> block(blockFrames * width);
    while (true) {
        const bool done = condition();
        while (const std::size_t count = ring_.read(block)) {
            framesTaken_ += count / width;
            for (std::size_t channel = 0; channel < recording.channels.size(); ++channel)
                for (std::size_t at = channel; at < count; at += width)
                    recording.channels[channel].push_back(block[at]);
        }
        if (done)
            return;
        input_.checkAlive();
        output_.pause();
    }
}

std::optional<double> Duplex::sentAt(std::uint64_t firstRecorded) const {
    const std::optional<std::uint64_t> firstPlayed = output_.firstFrame();
    return firstPlayed ? output().timeOf(*firstPlayed, input_, firstRecorded) : std::nullopt;
}

void Duplex::collectEnd(Recording& recording, const Plan& plan) {
    // For the drivers' accounts to waver, and for the path to ring out before the next signal.
    constexpr double marginSeconds = 0.1;
    // Until the path has shown its delay, wait out both buffers and half as much again. A sweep always does,
    // as its impulse response may be long.
    double enough = HUGE_VAL;
    if (recording.sentAtSeconds && pathDelay_ && plan.sound.signal.kind != SignalKind::sweep)
        enough = static_cast<double>(plan.length) +
                 (*recording.sentAtSeconds + *pathDelay_ + marginSeconds) * rate_;
    for (const Stream* stream : {&output(), &input()}) {
        const std::uint64_t end = stream->frames() + stream->drainFrames();
        collectUntil(recording, [&] {
            return stream->frames() >= end ||
                   static_cast<double>(recording.channels.front().size()) >= enough;
        });
    }
}

std::optional<Recording> Duplex::record(const Plan& plan, const KeepGoing& keepGoing) {
    Recording recording{.isFloat = input_.format() == SampleFormat::f32};
    collectUntil(recording, [] { return true; });
    const std::uint64_t dropoutsBefore = dropouts(), firstRecorded = framesTaken_ + framesLost_;
    recording.channels.resize(inputs_.size());
    for (std::vector<double>& channel : recording.channels)
        channel.reserve(plan.length + 2 * (output().drainFrames() + input_.drainFrames()));
    output_.play(plan);
    bool givenUp = false;
    collectUntil(recording, [&] {
        const auto recorded = static_cast<double>(recording.channels.front().size());
        const bool ended = !output_.isPlaying();
        // Only until it has left: after that, two clocks drift apart.
        if (!recording.sentAtSeconds || recorded < *recording.sentAtSeconds * rate_)
            recording.sentAtSeconds = sentAt(firstRecorded);
        givenUp = !keepGoing(std::min(recorded / static_cast<double>(plan.length), 1.0));
        return givenUp || ended;
    });
    if (givenUp) {
        output_.finish();
        return std::nullopt;
    }
    collectEnd(recording, plan);
    recording.dropouts = dropouts() - dropoutsBefore;
    recording.played = output_.tally();
    // A sweep may begin below the path's band, and so seem late.
    if (recording.dropouts == 0 && recording.sentAtSeconds && plan.sound.signal.kind != SignalKind::sweep)
        for (const std::vector<double>& channel : recording.channels)
            if (const auto arrival = arrivalIn(channel, rate_))
                pathDelay_ = std::max(pathDelay_.value_or(0.0), *arrival - *recording.sentAtSeconds);
    return recording;
}

std::vector<std::string> Duplex::warnings() const {
    std::vector<std::string> all = output().warnings();
    for (const std::string& warning : input_.warnings())
        if (std::ranges::find(all, warning) == all.end())
            all.push_back(warning);
    return all;
}

} // namespace sinewright::audio
