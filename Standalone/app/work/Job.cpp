#include "app/work/Job.h"

#include <utility>

namespace sinewright::app {
namespace {

/// As much as the command line has. The procedures need 2 MB, and a Mac gives a thread a quarter of that.
constexpr std::size_t stackBytes = std::size_t{8} << 20U;

} // namespace

Job::Job(std::function<void(Job&)> work) : Thread("Sinewright job", stackBytes), work_(std::move(work)) {
    if (!startThread()) {
        fault_ = "the system would not start a thread";
        ended_ = true;
    }
}

Job::~Job() {
    stop();
    join();
}

void Job::run() {
    try {
        work_(*this);
    } catch (const Error& error) {
        fault_ = error.phrase();
    } catch (const std::bad_alloc&) {
        fault_ = "there is not enough memory for this";
    } catch (const std::exception& error) {
        fault_ = error.what();
    }
    ended_ = true;
}

void Job::setStage(std::string words) {
    const std::scoped_lock lock(mutex_);
    stage_ = std::move(words);
}

std::string Job::stage() const {
    const std::scoped_lock lock(mutex_);
    return stage_;
}

void Job::deliver(std::function<void()> news) {
    const std::scoped_lock lock(mutex_);
    news_.swap(news);
}

bool Job::poll() {
    const bool ended = ended_; // First, so that its last news is not missed.
    std::function<void()> news;
    {
        const std::scoped_lock lock(mutex_);
        news.swap(news_);
    }
    if (news)
        news();
    return ended;
}

void LatestJob::start(std::function<void(Job&)> work) {
    if (job_)
        job_->stop();
    next_ = std::move(work);
}

std::optional<Phrase> LatestJob::poll() {
    std::optional<Phrase> ending;
    if (job_ && (job_->isStopping() ? job_->hasEnded() : job_->poll())) {
        if (!job_->isStopping())
            ending = job_->fault();
        job_.reset();
    }
    if (!job_ && next_)
        job_.emplace(std::exchange(next_, nullptr));
    return ending;
}

} // namespace sinewright::app
