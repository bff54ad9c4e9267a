#pragma once

#include <cstdint>
#include <vector>

// What the DACs make of their pins. Each throws std::runtime_error at a breach of its format or timing.
namespace sinewright::simulator {

using Picoseconds = std::int64_t;
inline constexpr Picoseconds nanosecond = 1000;
inline constexpr Picoseconds microsecond = 1000 * nanosecond;
inline constexpr Picoseconds second = 1'000'000 * microsecond;

/// The top row of the Pmod socket: the FPGA's pins 78 to 81.
struct Pmod {
    bool pin1 = false;
    bool pin2 = false;
    bool pin3 = false;
    bool pin4 = false;
};

class Dac {
public:
    virtual ~Dac() = default;

    /// To be called whenever a pin may have changed.
    virtual void watch(Picoseconds now, Pmod pins) = 0;

    std::vector<std::int32_t> samples; ///< Signed, with zero at mid-scale.
    std::vector<Picoseconds> times;    ///< When each arrived.

protected:
    /// A pin, and when it last moved.
    struct Line {
        bool high = false;
        Picoseconds changed = -second;

        /// Whether it has just moved; if so, it must have been steady for `minimum`.
        bool follow(bool level, Picoseconds now, Picoseconds minimum, const char* fault);
    };
};

/// CS on pin 1, DIN on 2, SCLK on 4.
class Max5216 final : public Dac {
public:
    void watch(Picoseconds now, Pmod pins) override;

private:
    void endFrame(Picoseconds now);

    Line cs_, din_, sclk_;
    Picoseconds lastFall_ = -second;
    std::uint32_t frame_ = 0;
    int bits_ = 0;
};

/// SCK on pin 1, BCK on 2, DIN on 3, LRCK on 4. It wants SCK at 256 and BCK at 64 times the rate, 24-bit
/// words, and the same word in both channels.
class Pcm5102a final : public Dac {
public:
    void watch(Picoseconds now, Pmod pins) override;

private:
    void takeBit(Picoseconds now);

    Line sck_, bck_, din_, lrck_;
    Picoseconds lastRise_ = -second;
    std::uint64_t data_ = 0;
    std::uint64_t channels_ = 0; // LRCK at each of those bits.
    int bits_ = -1;              // Negative until the first frame starts.
    int systemClocks_ = 0;
};

} // namespace sinewright::simulator
