#include "platform/Keyboard.h"

#include "platform/windows/Win32.h"

#include <array>

namespace sinewright::platform {
namespace {

/// A console's own events are neither echoed nor held back until Return, whatever its mode.
std::optional<std::string> readConsole(HANDLE console, DWORD milliseconds) {
    if (::WaitForSingleObject(console, milliseconds) == WAIT_TIMEOUT)
        return "";
    INPUT_RECORD event{};
    DWORD count = 0;
    if (::ReadConsoleInputW(console, &event, 1, &count) == 0)
        return std::nullopt;
    const KEY_EVENT_RECORD& key = event.Event.KeyEvent;
    if (count == 0 || event.EventType != KEY_EVENT || key.bKeyDown == 0 || key.uChar.UnicodeChar == 0)
        return "";
    return utf8Of({&key.uChar.UnicodeChar, 1});
}

} // namespace

struct Keyboard::State {
    HANDLE input = ::GetStdHandle(STD_INPUT_HANDLE);
};

Keyboard::Keyboard() : state_(std::make_unique<State>()) {}

Keyboard::~Keyboard() {
    if (isTerminal()) // Keys that were not read are not for the shell.
        ::FlushConsoleInputBuffer(state_->input);
}

bool Keyboard::isTerminal() const noexcept {
    DWORD mode = 0;
    return ::GetConsoleMode(state_->input, &mode) != 0;
}

std::optional<std::string> Keyboard::read(std::chrono::milliseconds wait) {
    const auto milliseconds = static_cast<DWORD>(wait.count());
    if (isTerminal())
        return readConsole(state_->input, milliseconds);
    DWORD count = 0;
    if (::PeekNamedPipe(state_->input, nullptr, 0, nullptr, &count, nullptr) != 0 && count == 0) {
        ::Sleep(milliseconds);
        return "";
    }
    std::array<char, 256> bytes{};
    if (::ReadFile(state_->input, bytes.data(), static_cast<DWORD>(bytes.size()), &count, nullptr) == 0 ||
        count == 0)
        return std::nullopt;
    return std::string(bytes.data(), count);
}

} // namespace sinewright::platform
