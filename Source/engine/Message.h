#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

namespace sinewright {

/// A line for the user that is a plain value and is written without allocating.
class Message {
public:
    Message() = default;

    template <class... Values>
    explicit Message(fmt::format_string<Values...> format, Values&&... values) noexcept {
        fmt::format_to_n(letters_.data(), letters_.size() - 1, format, std::forward<Values>(values)...);
    }

    [[nodiscard]] bool empty() const noexcept { return letters_[0] == 0; }

    /// It names settings by their flags.
    [[nodiscard]] std::string text() const { return letters_.data(); }

    /// For a window, which has no flags.
    [[nodiscard]] std::string withoutDashes() const {
        std::string plain = text();
        for (std::size_t at = plain.find("--"); at != std::string::npos; at = plain.find("--"))
            plain.erase(at, 2);
        return plain;
    }

private:
    std::array<char, 200> letters_{};
};

} // namespace sinewright
