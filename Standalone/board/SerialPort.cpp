#include "board/SerialPort.h"

#include "text/Errors.h"
#include "text/Text.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

namespace sinewright::board {
namespace {

std::string lastError() {
    switch (errno) {
    case ENOENT:
        return "there is no such port; an iCEstick's is the second of its two, often /dev/ttyUSB1";
    case EACCES:
        return "permission denied; on Debian, join the group dialout";
    default:
        return std::generic_category().message(errno);
    }
}

bool shouldRetry() {
    return errno == EAGAIN || errno == EINTR;
}

} // namespace

SerialPort::SerialPort(std::string path)
    : path_(std::move(path)), descriptor_(::open(path_.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
    if (descriptor_ < 0)
        fail("open", lastError());
    try {
        configure();
    } catch (...) {
        ::close(descriptor_);
        throw;
    }
}

SerialPort::~SerialPort() {
    ::close(descriptor_);
}

void SerialPort::configure() {
    termios mode{};
    if (::tcgetattr(descriptor_, &mode) != 0)
        fail("use", "it is not a serial port");
    if (::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        fail("use", "another program has it open");

    ::cfmakeraw(&mode);
    mode.c_cflag = (mode.c_cflag | CLOCAL | CREAD) & ~static_cast<tcflag_t>(CSTOPB | CRTSCTS);
    mode.c_iflag &= ~static_cast<tcflag_t>(IXOFF);
    if (::cfsetspeed(&mode, B115200) != 0 || ::tcsetattr(descriptor_, TCSANOW, &mode) != 0 ||
        ::tcflush(descriptor_, TCIFLUSH) != 0)
        fail("set up", lastError());
}

void SerialPort::write(std::string_view bytes, Clock::time_point deadline) {
    while (!bytes.empty()) {
        const auto written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written > 0)
            bytes.remove_prefix(written);
        else if (written < 0 && !shouldRetry())
            fail("write to", lastError());
        else if (!waitFor(POLLOUT, deadline))
            fail("write to", "it takes no more data");
    }
}

std::string SerialPort::read(Clock::time_point deadline) {
    std::array<char, 256> buffer{};
    while (waitFor(POLLIN, deadline)) {
        const auto count = ::read(descriptor_, buffer.data(), buffer.size());
        if (count > 0)
            return {buffer.data(), static_cast<std::size_t>(count)};
        if (count == 0 || !shouldRetry())
            fail("read from", count == 0 ? "it has gone away" : lastError());
    }
    return {};
}

bool SerialPort::waitFor(short event, Clock::time_point deadline) {
    for (auto now = Clock::now(); now < deadline; now = Clock::now()) {
        pollfd wanted{descriptor_, event, 0};
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - now);
        const int ready = ::poll(&wanted, 1, static_cast<int>(left.count()));
        if (ready > 0)
            return true;
        if (ready < 0 && !shouldRetry())
            fail("wait for", lastError());
    }
    return false;
}

void SerialPort::fail(std::string_view action, std::string_view cause) const {
    throw IoError(fmt::format("cannot {} {}: {}", action, quoted(path_), cause));
}

} // namespace sinewright::board
