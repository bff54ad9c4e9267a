#include "cli/SignalReport.h"

#include "nco/Decibels.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <numbers>

namespace sinewright {
namespace {

/// As AES17 has it: a full-scale sine reads 0.
double rmsDbfs(const Tally& tally) {
    return decibelsOf(tally.rms() * std::numbers::sqrt2);
}
double crestDb(const Tally& tally) {
    return decibelsOf(tally.peak / tally.rms());
}

/// Rounded, so that nothing prints as -0.00.
double hundredths(double value) {
    return std::round(100 * value) / 100 + 0.0;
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

Json tonesJson(const Plan& plan) {
    Json tones = Json::array();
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

std::string reportLine(std::string_view label, std::string_view value) {
    return fmt::format("  {:<11}{}\n", label, value);
}

std::string signalText(const Settings& settings, const Plan& plan) {
    const auto volts = voltsRms(settings, plan);
    std::string text = reportLine("Signal", nameOf(settings.signal, signalNames));
    if (isMadeOfSines(settings.signal))
        text += reportLine("Frequency", frequencyText(plan)) +
                reportLine("Algorithm", methodText(settings, plan));
    if (settings.signal != SignalKind::silence)
        text +=
            reportLine("Level", fmt::format("{:.6g} dBFS{}", plan.levelDbfs,
                                            volts ? fmt::format(", as a sine of {:.6g} Vrms", *volts) : ""));
    text += reportLine("Format",
                       fmt::format("{}, {} Hz, {} channel{}", nameOf(plan.format, formatNames), settings.rate,
                                   settings.channels, settings.channels == 1 ? "" : "s"));
    text +=
        reportLine("Dither", plan.dither == Dither::none
                                 ? "none"
                                 : fmt::format("{}, seed {}", nameOf(plan.dither, ditherNames), plan.seed));
    if (plan.length != 0)
        text += reportLine("Length",
                           fmt::format("{} samples, {:.9g} s{}", plan.length,
                                       static_cast<double>(plan.length) / settings.rate,
                                       plan.start != 0 ? fmt::format(", from sample {}", plan.start) : ""));
    return text;
}

std::string tallyText(const Tally& tally) {
    if (tally.rms() == 0)
        return {};
    return reportLine("Peak", fmt::format("{:.2f} dBFS; RMS {:.2f} dBFS; crest factor {:.2f} dB",
                                          hundredths(decibelsOf(tally.peak)), hundredths(rmsDbfs(tally)),
                                          crestDb(tally)));
}

Json signalJson(const Settings& settings, const Plan& plan) {
    const bool tuned = hasFundamental(settings.signal);
    const auto volts = voltsRms(settings, plan);
    return {{"signal", nameOf(settings.signal, signalNames)},
            {"frequency_hz", tuned ? Json(plan.frequencyHz()) : Json()},
            {"tuning_word", tuned ? Json(std::to_string(plan.tuningWord())) : Json()},
            {"level_dbfs", settings.signal != SignalKind::silence ? Json(plan.levelDbfs) : Json()},
            {"level_vrms", volts ? Json(*volts) : Json()},
            {"rate_hz", settings.rate},
            {"samples", plan.length},
            {"start", plan.start},
            {"channels", settings.channels},
            {"format", nameOf(plan.format, formatNames)},
            {"algorithm", isMadeOfSines(settings.signal) ? Json(plan.algorithm().id) : Json()},
            {"accumulator_bits", plan.tuner.bits},
            {"filter", nameOf(plan.sound.filter, filterNames)},
            {"residual_gain_db", settings.errorOnly ? Json(settings.errorGain) : Json()},
            {"dither", nameOf(plan.dither, ditherNames)},
            {"seed", plan.seed},
            {"tones", tonesJson(plan)},
            {"warnings", Json::array()}};
}

void addTally(Json& json, const Tally& tally) {
    json["peak_dbfs"] = decibelsOf(tally.peak); // For silence these are not finite, and are written as null.
    json["rms_dbfs"] = rmsDbfs(tally);
    json["crest_factor_db"] = crestDb(tally);
    json["clipped_samples"] = tally.clipped;
}

std::vector<std::string> warningsOf(const Plan& plan) {
    std::vector<std::string> warnings;
    for (const Message& notice : plan.notices)
        warnings.push_back(notice.text());
    return warnings;
}

std::vector<std::string> warningsOf(const Tally& tally) {
    if (tally.clipped == 0)
        return {};
    return {
        fmt::format("{} of the samples had to be clipped, as the signal reached {:+.3g} dBFS; lower --level",
                    tally.clipped, decibelsOf(tally.peak))};
}

void warn(Json& json, const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) {
        printWarning(warning);
        json["warnings"].push_back(warning);
    }
}

} // namespace sinewright
