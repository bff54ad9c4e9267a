#pragma once

#include <algorithm>
#include <array>

namespace sinewright {

/// A list that is a plain value, so that it can be handed to the audio thread.
template <class T, std::size_t most>
class BoundedList {
public:
    static constexpr std::size_t capacity = most;

    /// False, and no change, if it is full.
    constexpr bool add(const T& item) noexcept {
        if (size_ == most)
            return false;
        items_[size_++] = item;
        return true;
    }
    constexpr void clear() noexcept { size_ = 0; }

    [[nodiscard]] constexpr std::size_t size() const noexcept { return size_; }
    [[nodiscard]] constexpr bool empty() const noexcept { return size_ == 0; }
    [[nodiscard]] constexpr T* begin() noexcept { return items_.data(); }
    [[nodiscard]] constexpr T* end() noexcept { return begin() + size_; }
    [[nodiscard]] constexpr const T* begin() const noexcept { return items_.data(); }
    [[nodiscard]] constexpr const T* end() const noexcept { return begin() + size_; }
    [[nodiscard]] constexpr T& operator[](std::size_t at) noexcept { return items_[at]; }
    [[nodiscard]] constexpr const T& operator[](std::size_t at) const noexcept { return items_[at]; }

    friend constexpr bool operator==(const BoundedList& a, const BoundedList& b) noexcept {
        return std::equal(a.begin(), a.end(), b.begin(), b.end());
    }

private:
    std::array<T, most> items_{};
    std::size_t size_ = 0;
};

} // namespace sinewright
