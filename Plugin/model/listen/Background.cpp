#include "model/listen/Background.h"

#include <utility>

namespace sinewright::model {

Background::~Background() {
    {
        const std::scoped_lock lock(mutex_);
        closing_ = true;
        stale_ = true;
    }
    wake_.notify_one();
    if (thread_.joinable())
        thread_.join();
}

void Background::start(Job job) {
    busy_ = static_cast<bool>(job);
    {
        const std::scoped_lock lock(mutex_);
        job_ = std::move(job);
        sequel_ = {};
        stale_ = true;
    }
    wake_.notify_one();
    if (busy_ && !thread_.joinable())
        thread_ = std::thread(&Background::run, this);
}

void Background::poll() {
    std::unique_lock lock(mutex_);
    const Sequel sequel = std::exchange(sequel_, {});
    lock.unlock();
    if (!sequel)
        return;
    busy_ = false;
    sequel();
}

void Background::run() {
    std::unique_lock lock(mutex_);
    while (true) {
        wake_.wait(lock, [this] { return closing_ || job_; });
        if (closing_)
            return;
        const Job job = std::exchange(job_, {});
        stale_ = false;
        lock.unlock();
        Sequel sequel;
        try {
            sequel = job(measure::StopToken(stale_));
        } catch (const std::exception&) {
            sequel = [error = std::current_exception()] { std::rethrow_exception(error); };
        }
        lock.lock();
        if (!stale_)
            sequel_ = std::move(sequel);
    }
}

} // namespace sinewright::model
