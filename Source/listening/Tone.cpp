#include "listening/Tone.h"

#include "measure/Comparison.h"

#include <memory>

namespace sinewright::listening {

TuningWord Tone::playedWord() const noexcept {
    return algorithms()[method.algorithm].playable(word);
}

double Tone::hertz() const noexcept {
    return Tuner{.rate = rate}.hertz(playedWord());
}

Tone Tone::by(std::size_t algorithm) const noexcept {
    return {rate, word, {algorithm, algorithms()[algorithm].usualOptions()}};
}

std::string Tone::label() const {
    std::string text = measure::labelOf(method);
    if (method.phaseBits != Method{}.phaseBits)
        text += fmt::format(", {} phase bits", method.phaseBits);
    if (method.amplitudeBits != 0)
        text += fmt::format(", {} amplitude bits", method.amplitudeBits);
    if (ditheredBits != 0)
        text += fmt::format(", dithered to {} bits", ditheredBits);
    return text;
}

Tone toneOf(const Settings& settings) {
    constexpr double lowestHz = 20;
    // As far from half the rate as the lowest is from zero, so that a fit can part the tone from its image.
    const double highestHz = std::min(20000.0, settings.rate / 2.0 - lowestHz);
    if (const double hertz = settings.frequency.toDouble(); hertz < lowestHz || hertz > highestHz)
        throw InputError(phrase("`frequency` {:.9g} Hz is no tone to listen to; allowed: {} to {} Hz", hertz,
                                lowestHz, highestHz));
    const auto sine = std::make_unique<Settings>(settings);
    sine->signal = SignalKind::sine;
    sine->harmonics.clear();
    sine->filter = Filter::none;
    sine->level = Level{-20};
    sine->errorOnly = sine->live = false;
    const auto plan = std::make_unique<Plan>();
    replan(*plan, *sine);
    if (!plan->problem.empty())
        throw InputError(plan->problem.phrase());
    Tone tone{settings.rate, plan->tuner.word(settings.frequency), plan->sound.signal.method};
    if (tone.method.phaseBits == settings.accumulatorBits) // The word's lower bits are zero anyway.
        tone.method.phaseBits = Method{}.phaseBits;
    if (const double hertz = plan->tuner.hertz(tone.word); hertz > highestHz + 1 || hertz < lowestHz - 1)
        throw InputError(phrase("the tone is moved to {:.6g} Hz, which is none to listen to; change "
                                "`frequency`",
                                hertz));
    return tone;
}

} // namespace sinewright::listening
