#include "cli/Interrupt.h"

#include <atomic>
#include <chrono>
#include <csignal>

namespace sinewright {
namespace {

using Clock = std::chrono::steady_clock;
std::atomic<Clock::rep> firstRequest{0};

void onRequest(int number) {
    // Tools such as `timeout` send one request twice, to the process and to its group.
    constexpr Clock::duration sameRequest = std::chrono::milliseconds(250);
    const Clock::rep now = Clock::now().time_since_epoch().count();
    Clock::rep first = 0;
    if (!firstRequest.compare_exchange_strong(first, now) && now - first > sameRequest.count()) {
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
}

} // namespace

void catchInterrupts() noexcept {
    struct sigaction action {};
    action.sa_handler = onRequest; // With no SA_RESTART, a write that is stuck on a pipe gives up.
    for (const int number : {SIGINT, SIGTERM})
        sigaction(number, &action, nullptr);
}

bool interrupted() noexcept {
    return firstRequest != 0;
}

} // namespace sinewright
