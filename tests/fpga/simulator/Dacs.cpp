#include "Dacs.h"

#include <stdexcept>

namespace sinewright::simulator {
namespace {

constexpr Picoseconds margin = 8 * nanosecond; // For every set-up, hold and pulse not named below.

void require(bool condition, const char* fault) {
    if (!condition)
        throw std::runtime_error(fault);
}

} // namespace

bool Dac::Line::follow(bool level, Picoseconds now, Picoseconds minimum, const char* fault) {
    if (level == high)
        return false;
    require(now - changed >= minimum, fault);
    high = level;
    changed = now;
    return true;
}

void Max5216::watch(Picoseconds now, Pmod pins) {
    const bool csMoved = cs_.follow(pins.pin1, now, 20 * nanosecond, "a CS pulse is too short");
    const bool dinMoved = din_.follow(pins.pin2, now, margin, "DIN has a glitch");
    if (csMoved || dinMoved)
        require(now - lastFall_ >= margin, "CS or DIN moves too soon after SCLK falls");

    if (sclk_.follow(pins.pin4, now, margin, "an SCLK pulse is too short") && !sclk_.high) {
        require(!cs_.high, "SCLK runs while CS is high");
        require(now - lastFall_ >= 20 * nanosecond, "SCLK is over 50 MHz");
        require(now - cs_.changed >= margin && now - din_.changed >= margin, "CS or DIN is not set up");
        lastFall_ = now;
        frame_ = (frame_ << 1U) | static_cast<std::uint32_t>(din_.high);
        ++bits_;
    }

    if (csMoved && !cs_.high)
        require(now - lastFall_ >= 100 * nanosecond, "a frame starts too soon after the last");
    if (csMoved && cs_.high && bits_ > 0)
        endFrame(now);
}

void Max5216::endFrame(Picoseconds now) {
    require(bits_ == 24, "a frame is not 24 bits");
    require((frame_ & 0xC0003FU) == 0x400000U, "a frame is not 01, the code, and six zeros");
    samples.push_back(static_cast<std::int32_t>((frame_ >> 6U) & 0xFFFFU) - 0x8000);
    times.push_back(now);
    frame_ = 0;
    bits_ = 0;
}

void Pcm5102a::watch(Picoseconds now, Pmod pins) {
    if (sck_.follow(pins.pin1, now, 10 * nanosecond, "SCK is over 50 MHz") && sck_.high)
        ++systemClocks_;

    const bool dinMoved = din_.follow(pins.pin3, now, margin, "DIN has a glitch");
    const bool lrckMoved = lrck_.follow(pins.pin4, now, margin, "LRCK has a glitch");
    if (dinMoved || lrckMoved)
        require(now - lastRise_ >= margin, "DIN or LRCK moves too soon after BCK rises");

    if (bck_.follow(pins.pin2, now, 20 * nanosecond, "a BCK pulse is too short") && bck_.high) {
        require(now - din_.changed >= margin && now - lrck_.changed >= margin, "DIN or LRCK is not set up");
        lastRise_ = now;
        takeBit(now);
    }
}

void Pcm5102a::takeBit(Picoseconds now) {
    data_ = (data_ << 1U) | static_cast<std::uint64_t>(din_.high);
    channels_ = (channels_ << 1U) | static_cast<std::uint64_t>(lrck_.high);

    // LRCK falls one bit before the left word, so the right word's last bit comes with that fall.
    const bool frameEnds = (channels_ & 3U) == 2U;
    if (bits_ >= 0)
        ++bits_;
    if (!frameEnds)
        return;

    if (bits_ >= 0) {
        const auto left = static_cast<std::int32_t>(data_ >> 32U);
        require(bits_ == 64 && channels_ == 0x1FFFFFFFEU, "LRCK is not square at 64 bit clocks");
        require(systemClocks_ == 256, "SCK is not 256 times the rate");
        require(left == static_cast<std::int32_t>(data_), "the channels differ");
        require((left & 0xFF) == 0, "a word is longer than 24 bits");
        samples.push_back(left >> 8);
        times.push_back(now);
    }
    bits_ = 0;
    systemClocks_ = 0;
}

} // namespace sinewright::simulator
