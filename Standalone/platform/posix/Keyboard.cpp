#include "platform/Keyboard.h"

#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>

namespace sinewright::platform {

struct Keyboard::State {
    std::optional<termios> before;
};

Keyboard::Keyboard() : state_(std::make_unique<State>()) {
    termios mode{};
    if (::tcgetattr(STDIN_FILENO, &mode) != 0)
        return;
    state_->before = mode;
    mode.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    mode.c_cc[VSUSP] = _POSIX_VDISABLE; // A shell would hand the terminal back in its own mode.
    ::tcsetattr(STDIN_FILENO, TCSANOW, &mode);
}

Keyboard::~Keyboard() {
    if (state_->before) // Keys that were not read are not for the shell.
        ::tcsetattr(STDIN_FILENO, TCSAFLUSH, &*state_->before);
}

bool Keyboard::isTerminal() const noexcept {
    return state_->before.has_value();
}

std::optional<std::string> Keyboard::read(std::chrono::milliseconds wait) {
    fd_set input; // A Mac's poll() does not serve terminals.
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    timeval limit{static_cast<time_t>(wait.count() / 1000),
                  static_cast<suseconds_t>(wait.count() % 1000 * 1000)};
    const int ready = ::select(STDIN_FILENO + 1, &input, nullptr, nullptr, &limit);
    if (ready == 0)
        return "";
    std::array<char, 256> bytes{};
    const ssize_t count = ready < 0 ? -1 : ::read(STDIN_FILENO, bytes.data(), bytes.size());
    if (count > 0)
        return std::string(bytes.data(), static_cast<std::size_t>(count));
    return count < 0 && (errno == EINTR || errno == EAGAIN) ? std::optional<std::string>("") : std::nullopt;
}

} // namespace sinewright::platform
