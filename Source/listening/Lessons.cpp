#include "listening/Lessons.h"

#include "listening/Ladder.h"

#include <bit>

namespace sinewright::listening {
namespace {

using Tones = std::array<Tone, 2>;

Tone toneAt(double hertz, std::uint32_t rate, std::string_view id) {
    const auto all = algorithms();
    const auto found = std::ranges::find(all, id, [](const Algorithm& one) { return one.info.id; });
    return Tone{rate, Tuner{.rate = rate}.word(Decimal::shortest(hertz))}.by(found - all.begin());
}

/// At A4, whose low harmonics lie where the ear is keenest.
Tone tuned(std::uint32_t rate, std::string_view id, Dial dial, int value) {
    return turned(toneAt(440, rate, id), dial, value);
}

/// At a prime frequency, so that a truncated phase gives spurs that are no harmonics.
Tone indexed(std::uint32_t rate, std::string_view id, Dial dial, int value) {
    return turned(toneAt(997, rate, id), dial, value);
}

Tones polynomials(std::uint32_t rate) {
    return {tuned(rate, "taylor", Dial::order, 5), tuned(rate, "minimax", Dial::order, 5)};
}

Tones hybrid(std::uint32_t rate) {
    return {toneAt(440, rate, "parabola"), toneAt(440, rate, "hybrid-quartic")};
}

Tones truncation(std::uint32_t rate) {
    return {indexed(rate, "minimax", Dial::phaseBits, 7), indexed(rate, "minimax", Dial::phaseBits, 15)};
}

/// A 16-bit accumulator with 7 phase bits. The dropped bits of the even word repeat 8 to 16 thousand times
/// a second, and its spurs stand either side of that. The worst word of all repeats in two samples, which
/// puts its one spur above hearing.
Tones oddWord(std::uint32_t rate) {
    constexpr int accumulatorBits = 16;
    constexpr int phaseBits = 7;
    constexpr std::uint64_t step = 1U << static_cast<unsigned>(accumulatorBits - phaseBits);
    const std::uint64_t period = std::clamp<std::uint64_t>(std::bit_floor(rate / 8000U), 4, step / 2);
    const std::uint64_t whole = std::max<std::uint64_t>(((1000U << phaseBits) + rate / 2) / rate, 1);
    Tones tones;
    for (std::uint64_t odd = 0; odd < tones.size(); ++odd) {
        tones[odd] = indexed(rate, "minimax", Dial::phaseBits, phaseBits);
        tones[odd].word = {(whole * step + step / period + odd)
                           << static_cast<unsigned>(64 - accumulatorBits)};
    }
    return tones;
}

Tones interpolation(std::uint32_t rate) {
    return {indexed(rate, "table", Dial::tableBits, 8), indexed(rate, "table-linear", Dial::tableBits, 8)};
}

Tones split(std::uint32_t rate) {
    return {indexed(rate, "table", Dial::tableBits, 9), indexed(rate, "sunderland", Dial::tableBits, 14)};
}

/// The recurrence's error depends on the steps in a quadrant, so those are the same at 44.1 and 48 kHz.
Tones drift(std::uint32_t rate) {
    constexpr double steps = 72;
    const Tone drifting = toneAt(rate / (4 * steps), rate, "rt");
    return {drifting, toneAt(drifting.hertz(), rate, "hrt")};
}

/// With a whole number of samples in a cycle, the rounding repeats and is all harmonics. It is done at the
/// tone's own level: a faint tone in 16 bits would have people turn their amplifiers up.
Tones dither(std::uint32_t rate) {
    constexpr int bits = 8;
    const Tone pure = toneAt(rate / std::round(rate / 440.0), rate, "minimax");
    Tone dithered = pure;
    dithered.ditheredBits = bits;
    return {turned(pure, Dial::amplitudeBits, bits), dithered};
}

constexpr std::array all{
    Lesson{"Taylor against minimax",
           {"Taylor", "Minimax"},
           "A has a faint reedy edge of odd harmonics, since Taylor's series misses the peaks. B spreads the "
           "error of the same fifth order evenly, and the edge all but goes.",
           polynomials},
    Lesson{
        "The hybrid polynomial",
        {"Parabola", "Hybrid"},
        "A, one parabola, is hollow, with a second note an octave and a fifth above the tone. B spends two "
        "more multiplies on a line and a quartic, and sounds pure.",
        hybrid},
    Lesson{"Phase truncation",
           {"7 bits", "15 bits"},
           "In A only 7 bits of the phase are used, which adds whistles that are out of tune with the tone. "
           "Each further bit lowers them by 6 dB, and in B they are gone.",
           truncation},
    Lesson{
        "The odd word",
        {"Even word", "Odd word"},
        "A's even tuning word gathers the error into thin, high whistles, and B's odd one spreads it "
        "into a rough chord round the tone. B has the better SFDR, but need not sound better: its spurs lie "
        "where the ear is keener.",
        oddWord},
    Lesson{"Interpolation",
           {"Nearest entry", "Interpolated"},
           "A reads a table of 256 entries, and whistles. B draws a line between the same entries, for one "
           "multiply, and sounds pure.",
           interpolation},
    Lesson{
        "Sunderland's split",
        {"One table", "Four tables"},
        "A spends 1 KiB on one table of 512 entries, and whistles faintly. B spends it on four small tables "
        "that stand for 16384 entries, and sounds pure.",
        split},
    Lesson{
        "Drift and reseeding",
        {"Recursion", "Reseeded"},
        "A's recursion drifts further from the sine with each step of a quadrant, which makes a buzz over "
        "the low tone. B is HRT, which starts afresh from a Taylor seed every 64 samples, and sounds pure.",
        drift},
    Lesson{"Dither",
           {"Rounded", "Dithered"},
           "A is rounded to 8 bits, which adds a buzz of harmonics, and B's dither turns that into a steady "
           "hiss. B has the better SFDR, but need not sound better: its error has more power.",
           dither},
};

} // namespace

std::span<const Lesson> lessons() {
    return all;
}

} // namespace sinewright::listening
