#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>

namespace sinewright::platform {

/// Standard input, read without waiting for long. While this lives, a terminal gives each key as it is
/// pressed, and does not echo it.
class Keyboard {
public:
    Keyboard();
    ~Keyboard();
    Keyboard(const Keyboard&) = delete;
    Keyboard& operator=(const Keyboard&) = delete;

    [[nodiscard]] bool isTerminal() const noexcept;

    /// The bytes that come within this time, which may be none. Empty once the input has ended.
    [[nodiscard]] std::optional<std::string> read(std::chrono::milliseconds wait);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace sinewright::platform
