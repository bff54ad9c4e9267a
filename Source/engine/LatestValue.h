#pragma once

#include <array>
#include <atomic>
#include <type_traits>

namespace sinewright {

/// Hands the newest of a run of plain values from one thread to one other. Neither ever waits: of three
/// buffers, each thread owns one, and they swap theirs for the one in the middle.
template <class T>
class LatestValue {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    /// The writing thread.
    void publish(const T& value) noexcept {
        buffers_[back_] = value;
        back_ = middle_.exchange(back_ | fresh, std::memory_order_acq_rel) & ~fresh;
    }

    /// The reading thread: the newest value, which is its own until the next is taken, or null if there is
    /// nothing new.
    [[nodiscard]] T* take() noexcept {
        if ((middle_.load(std::memory_order_relaxed) & fresh) == 0)
            return nullptr;
        front_ = middle_.exchange(front_, std::memory_order_acq_rel) & ~fresh;
        return &buffers_[front_];
    }

private:
    static constexpr unsigned fresh = 4;

    std::array<T, 3> buffers_{};
    unsigned back_ = 0, front_ = 1;
    std::atomic<unsigned> middle_{2};
};

} // namespace sinewright
