#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace sinewright::board {

/// A serial port at 115200 baud, 8N1, raw, locked against other users of flock(). Faults are IoErrors.
///
/// It uses termios itself because libserialport 0.1 cannot open a pseudo-terminal, which is how a simulated
/// or a remote board appears.
class SerialPort {
public:
    using Clock = std::chrono::steady_clock;

    explicit SerialPort(std::string path);
    ~SerialPort();
    SerialPort(const SerialPort&) = delete;
    SerialPort& operator=(const SerialPort&) = delete;

    [[nodiscard]] const std::string& path() const { return path_; }

    void write(std::string_view bytes, Clock::time_point deadline);

    /// Waits for some bytes; empty once the deadline has passed.
    [[nodiscard]] std::string read(Clock::time_point deadline);

private:
    void configure();
    [[nodiscard]] bool waitFor(short event, Clock::time_point deadline);
    [[noreturn]] void fail(std::string_view action, std::string_view cause) const;

    std::string path_;
    int descriptor_;
};

} // namespace sinewright::board
