#pragma once

#include "measure/SignalPath.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace sinewright::model {

/// Does slow work on a thread of its own, which it starts when there is some. Only the newest job counts.
/// Call it from one thread. Its stack is the system's usual, 512 kB on a Mac, as only JUCE can ask for more:
/// a procedure needs app::Job.
class Background {
public:
    /// What is to be done with a job's result, back on the thread that started it.
    using Sequel = std::function<void()>;
    using Job = std::function<Sequel(measure::StopToken)>;

    Background() = default;
    ~Background();
    Background(const Background&) = delete;
    Background& operator=(const Background&) = delete;

    void start(Job job);
    void cancel() { start({}); }
    /// Runs the sequel if the job has ended, or throws what the job threw.
    void poll();
    /// From start() to that poll().
    [[nodiscard]] bool isBusy() const noexcept { return busy_; }

private:
    void run();

    bool busy_ = false;
    std::mutex mutex_; // Guards the next three, and the writing of the fourth.
    Job job_;
    Sequel sequel_;
    bool closing_ = false;
    std::atomic<bool> stale_{false};
    std::condition_variable wake_;
    std::thread thread_;
};

} // namespace sinewright::model
