#pragma once

#include "model/Instrument.h"
#include "model/LiveAnalysis.h"

#include <condition_variable>
#include <thread>

namespace sinewright::model {

/// Reads an instrument's tap on a thread of its own, and measures the newest samples a few times a second, as
/// the instrument's view and meters say. An instrument has one monitor at a time. Any thread but the audio
/// thread may call it.
class Monitor {
public:
    explicit Monitor(Instrument& instrument);
    ~Monitor();
    Monitor(const Monitor&) = delete;
    Monitor& operator=(const Monitor&) = delete;

    /// Never null. A new reading is a new object.
    [[nodiscard]] std::shared_ptr<const Reading> latest() const;

    void resetAverage() noexcept { resetWanted_ = true; }
    /// While paused it looks at nothing, and what sounded meanwhile is in no later reading.
    void setPaused(bool paused);

private:
    void run();
    [[nodiscard]] Aim aim();
    void publish(Reading reading);

    Instrument& instrument_;
    std::shared_ptr<const Setup> setup_; // The thread's own, as is the next.
    std::pair<double, bool> auditioned_;
    std::atomic<bool> resetWanted_{false};
    mutable std::mutex mutex_; // Guards the next four.
    std::shared_ptr<const Reading> latest_ = std::make_shared<Reading>();
    bool paused_ = false, wasPaused_ = false, stopping_ = false;
    std::condition_variable stop_;
    std::thread thread_;
};

} // namespace sinewright::model
