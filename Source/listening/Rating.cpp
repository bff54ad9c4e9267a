#include "listening/Rating.h"

#include "listening/detail/ToneSource.h"
#include "nco/Decibels.h"

namespace sinewright::listening {

std::optional<Prediction> predictionOf(const Analysis& analysis) {
    // Its bins are then 20 Hz wide, and the narrowest auditory filter is 25 Hz.
    constexpr double shortestSeconds = 0.05;
    const std::vector<double>& error = analysis.residual;
    if (!analysis.tone || static_cast<double>(error.size()) < shortestSeconds * analysis.rateHz)
        return std::nullopt;
    const ToneFigures& tone = *analysis.tone;
    return Prediction{excitationOf(tone.frequencyHz),
                      excitationOf(Periodogram(error.size()).of(error, Window::hann), analysis.rateHz,
                                   tone.amplitude * tone.amplitude / 2)};
}

void measureAndPredict(measure::Contender& contender, double splDb) {
    std::optional<Prediction> prediction;
    measure::measureContender(contender, [&](const Analysis& whole) { prediction = predictionOf(whole); });
    contender.splDb = splDb;
    if (prediction)
        contender.audibilityDb = prediction->audibilityDb(splDb);
    else if (contender.analysis.tone)
        contender.warnings.push_back(phrase("`spl` needs a record of 50 ms or more; raise `seconds`"));
}

Rating ratingOf(const Tone& tone) {
    const Analysis analysis = analyze(ToneSource(tone).take(recordLength(tone)), tone.rate,
                                      {.findSteadyPart = false, .toneHz = tone.hertz()});
    const std::optional<Prediction> prediction = predictionOf(analysis);
    if (!prediction || !analysis.tone)
        throw InputError(fmt::format("{} makes no steady tone at {:.6g} Hz", tone.label(), tone.hertz()));
    return {tone, analysis.tone->sfdrDb, analysis.tone->sinadDb, *prediction};
}

Prediction noiseOf(SampleFormat format, const Tone& tone, double levelDbfs) {
    constexpr std::size_t steps = 4096;
    const int bits = integerBits(format);
    // With TPDF dither, the whole error is white and has an RMS of half a code.
    const double rms = bits == 0 ? 0 : 0.5 / largestCode(bits);
    const PowerSpectrum white{std::vector<double>(steps + 1, rms * rms / steps), 0.5 / steps};
    const double amplitude = amplitudeOf(levelDbfs);
    return {excitationOf(tone.hertz()), excitationOf(white, tone.rate, amplitude * amplitude / 2)};
}

} // namespace sinewright::listening
