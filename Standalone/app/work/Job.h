#pragma once

#include "measure/SignalPath.h"

#include <juce_core/juce_core.h>

#include <mutex>

namespace sinewright::app {

/// Work on a thread of its own, which the message thread looks in on. Destroying it stops it, and waits.
class Job final : private juce::Thread {
public:
    explicit Job(std::function<void(Job&)> work);
    ~Job() override;

    // For the work.
    [[nodiscard]] measure::StopToken stopToken() const noexcept { return measure::StopToken(stopping_); }
    void setProgress(double done) noexcept { progress_ = done; }
    /// What is being done, in a few words.
    void setStage(std::string words);
    /// Has poll() call this, in place of any earlier one that is still waiting.
    void deliver(std::function<void()> news);

    // For the message thread.
    void stop() noexcept { stopping_ = true; }
    [[nodiscard]] bool isStopping() const noexcept { return stopping_; }
    [[nodiscard]] double progress() const noexcept { return progress_; }
    [[nodiscard]] std::string stage() const;
    [[nodiscard]] bool hasEnded() const noexcept { return ended_; }
    void join() const { waitForThreadToExit(-1); }
    /// Calls what was delivered. True once the work has ended.
    [[nodiscard]] bool poll();
    /// Once it has ended: what it threw, if anything.
    [[nodiscard]] const Phrase& fault() const noexcept { return fault_; }

private:
    void run() override;

    std::function<void(Job&)> work_;
    std::atomic<bool> stopping_{false}, ended_{false};
    std::atomic<double> progress_{0};
    Phrase fault_;
    mutable std::mutex mutex_; // Guards the rest.
    std::string stage_;
    std::function<void()> news_;
};

/// For work that is asked for again and again, and of which only the last answer matters.
class LatestJob {
public:
    /// Stops the work in hand, whose news and fault are then never heard, and starts this after it.
    void start(std::function<void(Job&)> work);
    void cancel() { start(nullptr); }

    /// The work last asked for, while it runs. Else null.
    [[nodiscard]] const Job* current() const noexcept {
        return job_ && !job_->isStopping() ? &*job_ : nullptr;
    }
    [[nodiscard]] bool isPending() const noexcept { return current() != nullptr || next_ != nullptr; }
    /// Whether poll() has nothing left to do, even for work that was stopped.
    [[nodiscard]] bool isIdle() const noexcept { return !job_ && next_ == nullptr; }
    /// Calls what was delivered. Gives the work's fault, which may be empty, at the call that finds it ended.
    [[nodiscard]] std::optional<Phrase> poll();

private:
    std::optional<Job> job_;
    std::function<void(Job&)> next_;
};

} // namespace sinewright::app
