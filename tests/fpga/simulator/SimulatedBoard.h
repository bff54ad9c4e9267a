#pragma once

#include "Dacs.h"

#include <memory>
#include <string>
#include <string_view>

namespace sinewright::simulator {

class Chip;

/// An iCEstick from power-up: a decompiled bitstream that is reached only through its pins, with the 12 MHz
/// oscillator, a UART at 115200 baud and a DAC around it. Time passes only inside these calls.
class SimulatedBoard {
public:
    static constexpr Picoseconds bitTime = second / 115200;

    /// "max5216", "i2s", or "custom": the MAX5216 build with the options in CMakeLists.txt.
    explicit SimulatedBoard(std::string_view build);
    ~SimulatedBoard();

    void run(Picoseconds duration);
    void runForSamples(std::size_t count);

    /// Holds the board's receive line at a level for a time, and then lets it idle.
    void drive(bool level, Picoseconds duration);
    void send(std::string_view bytes, Picoseconds sentBitTime = bitTime);

    /// Waits for as long as any reply could take to start, then until it ends. Empty if none comes.
    [[nodiscard]] std::string receive();

    [[nodiscard]] const Dac& dac() const { return *dac_; }
    [[nodiscard]] bool ledIsLit() const;

private:
    void listen(bool line);

    std::unique_ptr<Chip> chip_;
    std::unique_ptr<Dac> dac_;
    Picoseconds now_ = 0;
    std::int64_t clockEdges_ = 0;
    bool receiveLine_ = true;

    std::string received_;
    Picoseconds byteStart_ = 0;
    int bitsHeard_ = -1; // Negative between bytes.
    unsigned bits_ = 0;
};

} // namespace sinewright::simulator
