#include "model/Wording.h"

#include "algorithms/Registry.h"
#include "measure/Figure.h"
#include "model/Promise.h"
#include "nco/Decibels.h"
#include "settings/Relevance.h"
#include "text/Errors.h"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace sinewright::model {
namespace {

std::string algorithmHint(const Setup& setup) {
    if (!isMadeOfSines(setup.settings.signal))
        return "This signal is not made of sines, so no algorithm is used.";
    const Algorithm& algorithm = algorithms()[setup.settings.algorithm];
    const AlgorithmOptions usual = algorithm.usualOptions();
    const AlgorithmOptions options =
        setup.plan.problem.empty() ? setup.plan.sound.signal.method.options : usual;
    const std::string promise = setup.plan.problem.empty() ? promiseOf(setup.settings, setup.plan) : "";
    return fmt::format("{}.\n{}{}{}", algorithm.info.summary, costOf(algorithm, options),
                       promise.empty() ? "" : " · ", promise);
}

std::string coherentHint(const Setup& setup) {
    const std::uint32_t length = setup.settings.coherent;
    if (length == 0)
        return "Type a length, such as 65536, for whole cycles.";
    if (!setup.plan.problem.empty() || !hasFundamental(setup.settings.signal))
        return {};
    return fmt::format("{:.0f} cycles in {} samples.", setup.plan.frequencyHz() * length / setup.io.rate,
                       length);
}

std::string errorGainHint(const Settings& settings, double realDb) {
    if (!settings.output || realDb > settings.errorGain - 1.5)
        return {};
    return fmt::format("Held at {} dB, so that the error is no louder than the tone.",
                       formatFixed(realDb, 0));
}

} // namespace

std::string costOf(const Algorithm& algorithm, const AlgorithmOptions& options) {
    const Cost cost = algorithm.cost(options);
    const auto bytes = static_cast<double>(cost.memoryBytes);
    return fmt::format("{:.3g} {} · {}", cost.multiplies, cost.multiplies == 1 ? "multiply" : "multiplies",
                       bytes < 1024 ? fmt::format("{:g} bytes", bytes)
                                    : fmt::format("{:.4g} KiB", bytes / 1024));
}

bool isRelevant(const Setting& setting, const Settings& settings) {
    const AlgorithmInfo& info = algorithms()[settings.algorithm].info;
    const std::map<std::string_view, bool> rules{
        {"order", info.order.most != 0 || settings.order != 0},
        {"table-bits", info.tableBits.most != 0 || settings.tableBits != 0},
        {"iterations", info.iterations.most != 0 || settings.iterations != 0},
        {"error-gain", settings.errorOnly},
        {"frequency", true},
        {"harmonic", uses(settings.signal, "harmonic") || !settings.harmonics.empty()}};
    const auto rule = rules.find(setting.id);
    return rule != rules.end() ? rule->second : uses(settings.signal, setting.id);
}

std::string describeChoice(const Setting& setting, std::size_t choice) {
    if (setting.id == "algorithm")
        return fmt::format("{}\t{}", algorithms()[choice].info.summary,
                           costOf(algorithms()[choice], algorithms()[choice].usualOptions()));
    static const std::map<std::string, std::string> lines{
        {"signal sine", "One tone, with any harmonics that you add"},
        {"signal smpte", "60 Hz and 7 kHz, four to one"},
        {"signal din", "250 Hz and 8 kHz, four to one"},
        {"signal ccif", "19 and 20 kHz, equal"},
        {"signal tones", "Your own list of tones"},
        {"signal multitone", "Log-spaced tones on FFT bins, with a low crest factor"},
        {"signal sweep", "Logarithmic, from Frequency to To"},
        {"signal sweep-linear", "Linear, from Frequency to To"},
        {"signal jtest", "Exact words that provoke jitter"},
        {"signal burst", "Whole cycles, on and off"},
        {"signal square", "Band-limited"},
        {"signal triangle", "Band-limited"},
        {"signal saw", "Band-limited"},
        {"signal white", "Noise with equal power in each hertz"},
        {"signal pink", "Noise with equal power in each octave"},
        {"signal silence", "Nothing but any dither"},
        {"format s16", "16-bit integers"},
        {"format s24", "24-bit integers"},
        {"format s32", "32-bit integers"},
        {"format f32", "32-bit floating point"},
        {"format f64", "64-bit floating point, or the finest that can be sent"},
        {"dither auto", "TPDF for 16 and 24 bits, else none"},
        {"dither none", "Plain rounding, which distorts faint tones"},
        {"dither tpdf", "Triangular: steady white noise in place of distortion"},
        {"dither shaped", "TPDF, with its noise moved to high frequencies"},
        {"filter lowpass", "Butler's 99 taps"},
        {"filter inverse-sinc", "Also undoes the droop of a DAC that holds each sample"}};
    const auto line = lines.find(fmt::format("{} {}", setting.id, setting.value.choices.at(choice)));
    return line == lines.end() ? std::string() : line->second;
}

std::string hintFor(const Setting& setting, const Setup& setup, double errorGainDb) {
    const Settings& settings = setup.settings;
    if (setting.id == "algorithm")
        return algorithmHint(setup);
    if (setting.id == "signal")
        return describeChoice(setting, static_cast<std::size_t>(settings.signal)) + ".";
    if (setting.id == "coherent")
        return coherentHint(setup);
    if (setting.id == "error-gain")
        return errorGainHint(settings, errorGainDb);
    if (setting.id == "full-scale")
        return "The voltage of a 0 dBFS sine, such as 2Vrms. With it, Level can be typed in volts, dBu or "
               "dBV.";
    if (setting.id == "harmonic")
        return "Order:dBc:degrees, such as 2:-80 3:-100:45.";
    if (setting.id == "tone")
        return "Hz:dB:degrees, such as 440 1k:-6:90.";
    if (setting.id == "channel-phase")
        return "Channel:degrees, such as 2:90.";
    if (setting.id == "format" && setup.io.formatFor(settings.format) != settings.format)
        return fmt::format("Sent as {}, the finest that this output carries.",
                           nameOf(setup.io.format, formatNames));
    return setting.group == "Host" ? fmt::format("{}.", setting.help) : std::string();
}

std::string describeStream(const Setup& setup) {
    const IoConfig& io = setup.io;
    const Dither dither = setup.plan.dither;
    return fmt::format("{:g} kHz  ·  {} {}  ·  {}  ·  {} dither", io.rate / 1000.0, io.channels,
                       io.channels == 1 ? "channel" : "channels",
                       nameOf(io.formatFor(setup.settings.format), formatNames),
                       dither == Dither::none ? "no" : nameOf(dither, ditherNames));
}

std::string otherLevel(const Setup& setup) {
    const Settings& settings = setup.settings;
    if (!settings.fullScale || !setup.plan.problem.empty())
        return {};
    if (settings.level.isVoltage())
        return formatFixed(setup.plan.levelDbfs, 2) + " dBFS";
    // The RMS voltage follows from the level only for a sine, so any other signal gives its peak.
    const double volts = settings.fullScale->voltsRms() * amplitudeOf(setup.plan.levelDbfs);
    const bool byRms = settings.signal == SignalKind::sine || isNoise(settings.signal);
    return byRms ? withSiPrefix(volts, "Vrms") : withSiPrefix(volts * std::numbers::sqrt2, "Vpk");
}

std::string labelled(const Phrase& words, const Labels& own) {
    return words.worded([&](std::string_view id) {
        if (const auto label = own.find(id); label != own.end())
            return std::string(label->second);
        // The one flag is two controls, of which the switch comes first.
        if (const Setting* setting = findSetting(id == "residual" ? "error-only" : id))
            return std::string(setting->label);
        std::string name(id);
        std::ranges::replace(name, '-', ' ');
        return name;
    });
}

std::string labelled(const std::exception& error, const Labels& own) {
    const auto* ours = dynamic_cast<const Error*>(&error);
    return ours != nullptr ? labelled(ours->phrase(), own) : error.what();
}

std::string formatFixed(double value, int decimals) {
    return replaced(measure::withDecimals(value, decimals), "-", "−");
}

std::string withSiPrefix(double value, const std::string& unit) {
    if (value == 0.0)
        return "0 " + unit;
    constexpr std::array prefixes{"p", "n", "µ", "m", "", "k", "M"};
    const double magnitude = std::abs(value) * 1.00005; // So that 999.96 counts as 1000.
    const double thousands = std::clamp(std::floor(std::log10(magnitude) / 3.0), -4.0, 2.0);
    const double scale = std::pow(1000.0, thousands);
    const int wholeDigits = 1 + static_cast<int>(std::log10(std::max(magnitude / scale, 1.0)));
    return fmt::format("{} {}{}", formatFixed(value / scale, std::max(4 - wholeDigits, 0)),
                       prefixes.at(static_cast<std::size_t>(thousands + 4.0)), unit);
}

std::string capitalised(std::string text) {
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z')
        text[0] = static_cast<char>(text[0] - 'a' + 'A');
    return text;
}

} // namespace sinewright::model
