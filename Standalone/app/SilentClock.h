#pragma once

#include "model/Player.h"

#include <chrono>
#include <thread>

namespace sinewright {

/// Stands in for a sound device for as long as it lives: it runs a player in real time and discards the
/// samples, so that the window still has something to measure.
class SilentClock {
public:
    SilentClock(Player& player, const Outlet& outlet)
        : thread_([this, &player, outlet] { run(player, outlet); }) {}
    ~SilentClock() {
        stopping_ = true;
        thread_.join();
    }
    SilentClock(const SilentClock&) = delete;
    SilentClock& operator=(const SilentClock&) = delete;

private:
    void run(Player& player, const Outlet& outlet) const {
        constexpr std::uint32_t blocksASecond = 50;
        const std::size_t frames = outlet.rate / blocksASecond;
        std::vector<double> samples(frames * outlet.channels);
        std::vector<double*> channels;
        for (std::size_t channel = 0; channel < outlet.channels; ++channel)
            channels.push_back(&samples[channel * frames]);
        while (!stopping_) {
            player.process<double>({}, channels, frames);
            std::this_thread::sleep_for(std::chrono::milliseconds(1000 / blocksASecond));
        }
    }

    std::atomic<bool> stopping_{false};
    std::thread thread_;
};

} // namespace sinewright
