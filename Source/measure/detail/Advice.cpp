#include "measure/detail/Advice.h"

#include <algorithm>
#include <cmath>

namespace sinewright::measure {
namespace {

using Kind = AnalysisWarning::Kind;

/// A frequency as an option takes it.
std::string optionHertz(double hertz, int digits) {
    const double unit = hertz >= 1e6 ? 1e6 : hertz >= 1e4 ? 1e3 : 1.0;
    return fmt::format("{:.{}g}{}", hertz / unit, std::max(digits, hertz / unit >= 1000.0 ? 4 : 3),
                       unit == 1e6   ? "M"
                       : unit == 1e3 ? "k"
                                     : "");
}

/// The band that starts at this frequency, and ends where the present one does.
Phrase bandFrom(double lowHz, const ToneResult& result) {
    constexpr double highestAudioHz = 20000.0;
    constexpr double highestAudioRateHz = 768000.0;
    const double halfRate = 0.5 * result.analysis.rateHz;
    const bool isAudio = result.analysis.rateHz <= highestAudioRateHz && lowHz < highestAudioHz &&
                         (!result.analysis.tone || result.analysis.tone->aliasHz <= highestAudioHz);
    const double highHz = result.options.band ? result.options.band->highHz
                          : isAudio           ? highestAudioHz
                                              : halfRate;
    return phrase("`band` {}:{}", optionHertz(lowHz, 3), optionHertz(std::min(highHz, halfRate), 6));
}

Phrase adviceOnHum(const ToneFigures& tone, const ToneResult& result) {
    constexpr double aboveHumHz = 200.0; // It clears the first three harmonics.
    constexpr double smpteDbc = 12.0;    // Its low tone over its high one, give or take the path's response.
    const bool maybeSmpte = !result.playedHz && std::abs(tone.worstSpur.levelDbc - smpteDbc) < 3.0;
    return (tone.aliasHz > 2.0 * aboveHumHz ? phrase("; {} leaves it out", bandFrom(aboveHumHz, result))
                                            : "") +
           (maybeSmpte ? phrase("; if it was played too, give `signal` smpte") : "");
}

} // namespace

Phrase adviceOn(const AnalysisWarning& warning, const ToneResult& result) {
    const Capture& capture = result.capture;
    const auto& tone = result.analysis.tone;
    const bool ours = result.playedHz.has_value();
    Phrase counted = capture.start > 0 ? phrase(" (samples are counted from `start`)") : "";
    const std::string hertz = optionHertz(warning.hertz, 7);
    const auto withRate = [&](const Phrase& option, const Phrase& named) {
        return capture.rateHz ? named : phrase("`rate` with {}", option);
    };
    switch (warning.kind) {
    case Kind::glitch:
    case Kind::interrupted:
        return counted;
    case Kind::burst:
        return counted + (ours ? "" : phrase("; `start` and `samples` can leave it out"));
    case Kind::unsettled:
        return counted + (result.analysis.samples == capture.samples.size()
                              ? phrase("; `part` steady leaves it out")
                              : "");
    case Kind::notSteady:
        return phrase(" (`method` notch)");
    case Kind::otherTone:
        return ours ? ""
                    : phrase("; {} measures it as the tone",
                             withRate(phrase("`carrier`"),
                                      phrase("`carrier` {}", optionHertz(warning.hertz, 4))));
    case Kind::secondTone:
        return ours || !tone
                   ? ""
                   : phrase("; if both were played, give `signal` ccif, smpte or din, or {}",
                            withRate(phrase("`signal` tones"), phrase("`signal` tones with `tone` \"{} {}\"",
                                                                      optionHertz(tone->aliasHz, 7), hertz)));
    case Kind::hum:
        return tone ? adviceOnHum(*tone, result) : "";
    case Kind::tooShort: {
        const double period = warning.hertz > 0.0 ? std::round(result.analysis.rateHz / warning.hertz) : 0.0;
        const bool holdsOne =
            period >= minAnalysisSamples && period < static_cast<double>(capture.samples.size());
        return holdsOne && !ours ? phrase("; if it is a table, `samples` {} takes one", period) : "";
    }
    case Kind::drift:
        return phrase("; {} leaves it out", withRate(phrase("`band`"), bandFrom(warning.hertz, result)));
    case Kind::shapedNoise:
        return phrase("; `band` 20:20k leaves it out");
    case Kind::aliased:
        return phrase("; without `band` it counts in THD");
    default:
        return "";
    }
}

} // namespace sinewright::measure
