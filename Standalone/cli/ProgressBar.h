#pragma once

#include <chrono>
#include <string>

namespace sinewright::cli {

/// From this many on, reading or analysing samples may take long enough for someone to wonder what is
/// happening.
inline constexpr std::size_t slowSamples = 1'000'000;

/// A bar on standard error, if that is a terminal and the work is slow enough to watch. It erases itself.
class ProgressBar {
public:
    explicit ProgressBar(std::string label);
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    /// Shows the label at once, for work whose first step is known to be long.
    void announce();

    void relabel(std::string label) { label_ = std::move(label); }

    /// `done` runs from 0 to 1.
    void show(double done);

private:
    using Clock = std::chrono::steady_clock;
    std::string label_;
    bool onTerminal_;
    bool announced_ = false;
    Clock::time_point began_ = Clock::now(), drawn_ = began_;
};

} // namespace sinewright::cli
