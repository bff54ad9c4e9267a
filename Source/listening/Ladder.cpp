#include "listening/Ladder.h"

namespace sinewright::listening {
namespace {

/// The error of so many bits is 120 dB under the tone, where nobody can hear it at a safe level.
constexpr int widestBits = 20;

int& settingOf(Dial dial, Method& method) noexcept {
    const std::array all{&method.options.order, &method.options.tableBits, &method.options.iterations,
                         &method.phaseBits, &method.amplitudeBits};
    return *all[static_cast<std::size_t>(dial)];
}

OptionRange rangeOf(Dial dial, const AlgorithmInfo& info) noexcept {
    const OptionRange phase{.least = 2, .most = info.kind == AlgorithmKind::mapping ? widestBits : 0};
    const OptionRange amplitude{
        .least = 2, .most = info.outputBits == 0 ? widestBits : std::min(info.outputBits, widestBits)};
    return std::array{info.order, info.tableBits, info.iterations, phase,
                      amplitude}[static_cast<std::size_t>(dial)];
}

} // namespace

std::vector<int> ladderOf(Dial dial, std::size_t algorithm) {
    const OptionRange range = rangeOf(dial, algorithms()[algorithm].info);
    std::vector<int> values;
    for (int value = range.least; range.most != 0 && value <= range.most; value += range.step)
        values.push_back(value);
    return values;
}

std::optional<Dial> ownDialOf(std::size_t algorithm) {
    for (const Dial dial : {Dial::order, Dial::tableBits, Dial::iterations})
        if (!ladderOf(dial, algorithm).empty())
            return dial;
    return std::nullopt;
}

int valueOf(Dial dial, Tone tone) noexcept {
    return settingOf(dial, tone.method);
}

Tone turned(Tone tone, Dial dial, int value) noexcept {
    settingOf(dial, tone.method) = value;
    return tone;
}

std::string upTo(Dial dial, int value) {
    const std::string_view plural = value == 1 ? "" : "s";
    switch (dial) {
    case Dial::order:
        return fmt::format("a polynomial of up to order {}", value);
    case Dial::tableBits:
        return fmt::format("a table of up to {} bit{}", value, plural);
    case Dial::iterations:
        return fmt::format("a CORDIC of up to {} iteration{}", value, plural);
    case Dial::phaseBits:
        return fmt::format("a phase of up to {} bits", value);
    default:
        return fmt::format("samples of up to {} bits", value);
    }
}

std::size_t audibleRungs(const Tone& tone, Dial dial, double splDb, double marginDb,
                         measure::StopToken stop) {
    // A finer value may alias its spurs to where the ear is keener, but not by this much.
    constexpr double hopelessDb = 20;
    const std::vector<int> ladder = ladderOf(dial, tone.method.algorithm);
    std::size_t count = 0;
    for (std::size_t rung = 0; rung < ladder.size() && !stop.requested(); ++rung) {
        const double overDb =
            ratingOf(turned(tone, dial, ladder[rung])).prediction.audibilityDb(splDb) - marginDb;
        if (overDb < -hopelessDb)
            break;
        count = overDb >= 0 ? rung + 1 : count;
    }
    return count;
}

} // namespace sinewright::listening
