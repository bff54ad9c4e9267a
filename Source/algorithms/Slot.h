#pragma once

#include <array>
#include <cstddef>
#include <new>
#include <type_traits>

namespace sinewright {

/// Memory claimed up front that holds one plain value of any type that fits: a std::any that never allocates.
template <std::size_t size>
class Slot {
public:
    /// The value it holds, or a fresh T{} if it held nothing or another type.
    template <class T>
    [[nodiscard]] T& as() noexcept {
        static_assert(sizeof(T) <= size && alignof(T) <= alignment && std::is_trivially_copyable_v<T>);
        if (type_ != &tag<T>) {
            type_ = &tag<T>;
            return *new (bytes_.data()) T{};
        }
        return *std::launder(reinterpret_cast<T*>(bytes_.data()));
    }

    void clear() noexcept { type_ = nullptr; }

private:
    static constexpr std::size_t alignment = size > 64 ? 64 : 8;
    template <class T>
    static inline char tag = 0;

    alignas(alignment) std::array<std::byte, size> bytes_{};
    const char* type_ = nullptr;
};

} // namespace sinewright
