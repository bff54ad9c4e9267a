#include "report/Signal.h"

#include "nco/Decibels.h"
#include "report/Text.h"

#include <numbers>

namespace sinewright::report {
namespace {

/// As AES17 has it: a full-scale sine reads 0.
double rmsDbfs(const Tally& tally) {
    return decibelsOf(tally.rms() * std::numbers::sqrt2);
}
double crestDb(const Tally& tally) {
    return decibelsOf(tally.peak / tally.rms());
}

std::optional<double> voltsRms(const Settings& settings, const Plan& plan) {
    if (!settings.fullScale)
        return std::nullopt;
    return settings.fullScale->voltsRms() * amplitudeOf(plan.levelDbfs);
}

std::string methodText(const Settings& settings, const Plan& plan) {
    const Method& method = plan.sound.signal.method;
    std::string text(plan.algorithm().id);
    const auto add = [&](int value, int plain, std::string_view what) {
        if (value != plain)
            text += ", " + fmt::format(fmt::runtime(what), value);
    };
    add(method.options.order, 0, "order {}");
    add(method.options.tableBits, 0, "{} table bits");
    add(method.options.iterations, 0, "{} iterations");
    add(plan.tuner.bits, 64, "{}-bit accumulator");
    add(method.phaseBits, plan.tuner.bits, "{} phase bits");
    add(method.amplitudeBits, 0, "{} amplitude bits");
    if (plan.sound.filter != Filter::none)
        text += fmt::format(", {} filter", nameOf(plan.sound.filter, filterNames));
    return settings.errorOnly ? fmt::format("{}; its error only, raised by {} dB", text, settings.errorGain)
                              : text;
}

std::string frequencyText(const Plan& plan) {
    const Signal& signal = plan.sound.signal;
    if (isSweep(signal.kind))
        return fmt::format("{:.12g} to {:.12g} Hz in {:.9g} s", plan.frequencyHz(),
                           plan.tuner.hertz(signal.sweep.to),
                           static_cast<double>(signal.sweep.length) / plan.tuner.rate);
    if (!hasFundamental(signal.kind)) {
        const auto [low, high] =
            std::ranges::minmax(signal.partials, {}, [](const Partial& one) { return one.step.bits; });
        return fmt::format("{} tones, {:.12g} to {:.12g} Hz", signal.partials.size(),
                           plan.tuner.hertz(low.step), plan.tuner.hertz(high.step));
    }
    std::string text = fmt::format("{:.15g} Hz, tuning word {}", plan.frequencyHz(), plan.tuningWord());
    if (plan.tuner.coherent != 0)
        text += fmt::format(", {:.9g} cycles in {} samples",
                            plan.frequencyHz() * plan.tuner.coherent / plan.tuner.rate, plan.tuner.coherent);
    return text;
}

measure::Rows toneRows(const Plan& plan) {
    measure::Rows tones;
    for (const Partial& partial : plan.sound.signal.partials) {
        const TuningWord word = partial.at(0, {{}, plan.word}, {}).step;
        tones.push_back({{"frequency_hz", plan.tuner.hertz(word)},
                         {"tuning_word", std::to_string(word.top(plan.tuner.bits))},
                         {"level_dbfs", plan.levelDbfs + decibelsOf(partial.amplitude)},
                         {"phase_deg", 180 * partial.phase.signedHalfTurns()}});
    }
    return tones;
}

} // namespace

std::string textOf(const Settings& settings, const Plan& plan) {
    const auto volts = voltsRms(settings, plan);
    std::string text = labelledLine("Signal", nameOf(settings.signal, signalNames));
    if (isMadeOfSines(settings.signal))
        text += labelledLine("Frequency", frequencyText(plan)) +
                labelledLine("Algorithm", methodText(settings, plan));
    if (settings.signal != SignalKind::silence)
        text += labelledLine("Level",
                             fmt::format("{:.6g} dBFS{}", plan.levelDbfs,
                                         volts ? fmt::format(", as a sine of {:.6g} Vrms", *volts) : ""));
    text += labelledLine("Format",
                         fmt::format("{}, {} Hz, {} channel{}", nameOf(plan.format, formatNames),
                                     settings.rate, settings.channels, settings.channels == 1 ? "" : "s"));
    text +=
        labelledLine("Dither", plan.dither == Dither::none
                                   ? "none"
                                   : fmt::format("{}, seed {}", nameOf(plan.dither, ditherNames), plan.seed));
    if (plan.length != 0)
        text += labelledLine("Length",
                             fmt::format("{} samples, {:.9g} s{}", plan.length,
                                         static_cast<double>(plan.length) / settings.rate,
                                         plan.start != 0 ? fmt::format(", from sample {}", plan.start) : ""));
    return text;
}

std::string textOf(const Tally& tally) {
    if (tally.rms() == 0)
        return {};
    return labelledLine("Peak", fmt::format("{} dBFS; RMS {} dBFS; crest factor {:.2f} dB",
                                            measure::withDecimals(decibelsOf(tally.peak), 2),
                                            measure::withDecimals(rmsDbfs(tally), 2), crestDb(tally)));
}

measure::Figures figuresOf(const Settings& settings, const Plan& plan) {
    using measure::valueIf;
    using measure::wordOf;
    const bool tuned = hasFundamental(settings.signal);
    return {{"signal", wordOf(settings.signal, signalNames)},
            {"frequency_hz", valueIf(tuned, plan.frequencyHz())},
            {"tuning_word", valueIf(tuned, std::to_string(plan.tuningWord()))},
            {"level_dbfs", valueIf(settings.signal != SignalKind::silence, plan.levelDbfs)},
            {"level_vrms", measure::valueOf(voltsRms(settings, plan))},
            {"rate_hz", settings.rate},
            {"samples", plan.length},
            {"start", plan.start},
            {"channels", settings.channels},
            {"format", wordOf(plan.format, formatNames)},
            {"algorithm", valueIf(isMadeOfSines(settings.signal), std::string(plan.algorithm().id))},
            {"accumulator_bits", measure::countOf(plan.tuner.bits)},
            {"filter", wordOf(plan.sound.filter, filterNames)},
            {"residual_gain_db", valueIf(settings.errorOnly, settings.errorGain)},
            {"dither", wordOf(plan.dither, ditherNames)},
            {"seed", plan.seed},
            {"tones", toneRows(plan)},
            {"warnings", std::vector<Phrase>()}};
}

measure::Figures figuresOf(const Tally& tally) {
    return {{"peak_dbfs", decibelsOf(tally.peak)}, // For silence these are not finite.
            {"rms_dbfs", rmsDbfs(tally)},
            {"crest_factor_db", crestDb(tally)},
            {"clipped_samples", tally.clipped}};
}

measure::Figures playedFigures(const Settings& played, measure::Figures details) {
    details.insert(details.begin(), {"played", figuresOf(played, planOrThrow(played))});
    return details;
}

} // namespace sinewright::report
