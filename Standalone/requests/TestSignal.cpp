#include "requests/TestSignal.h"

#include "analysis/signals/DynamicRange.h"
#include "requests/SignalOptions.h"
#include "settings/Levels.h"
#include "settings/Setting.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace sinewright::requests {
namespace {

const std::vector<std::string> testNames{
    "sine",  "smpte", "din",   "ccif",         "multitone",
    "tones", "jtest", "sweep", "sweep-linear", std::string(dynamicRangeName)};

/// The settings that move a signal's tones.
constexpr std::array<std::string_view, 6> placing{"signal", "tone", "tone-count", "from", "to", "coherent"};

bool isSweeping(std::string_view name) {
    return std::ranges::find(sweepSettings, name) != sweepSettings.end();
}

bool isPlacing(std::string_view name) {
    return std::ranges::find(placing, name) != placing.end();
}

void checkHasAnalysis(std::string_view text) {
    if (std::ranges::find(testNames, lowered(trimmed(text))) == testNames.end())
        throw InputError(
            fmt::format("there is no analysis of {}; allowed: {}", quoted(text), fmt::join(testNames, ", ")));
}

std::uint32_t parseRate(std::string_view text) {
    Settings settings;
    findSetting("rate")->parse(settings, text);
    return settings.rate;
}

Settings readKnownSignal(const Arguments& arguments, const AnalysisRequest& request,
                         const Settings& defaults) {
    arguments.forEach("signal", checkHasAnalysis);
    Arguments plain = arguments;
    Settings start = defaults;
    if (request.analysis.dynamicRange) {
        plain.given.erase("signal");
        start.level = {dynamicRangeLevelDbfs};
    }
    Settings settings = readSignal(plain, start);
    if (request.analysis.dynamicRange && levelDbfs(settings) != dynamicRangeLevelDbfs)
        throw InputError(
            phrase("dynamic range is measured at -60 dBFS; leave out `level`, or give `level` -60"));
    if (settings.signal != SignalKind::sine &&
        (request.analysis.histogram || request.analysis.options.toneHz))
        throw InputError(phrase("`histogram` and `carrier` are for a sine; leave them out, or `signal`"));
    if (settings.signal != SignalKind::sine && request.analysis.cross)
        throw InputError(phrase("`cross` is for a sine or for silence; leave it out, or `signal`"));
    return settings;
}

/// A settings file's list is of the tones signal alone, as it is for the player that shares that file.
bool namesAPair(const Arguments& arguments, const Settings& settings) {
    return measure::isTwoTone(settings.signal) && !settings.tones.empty() && !arguments.isFromFile("tone");
}

} // namespace

Option testSignalOption() {
    return {.name = "signal",
            .value = "NAME",
            .help =
                "The test: sine (default); smpte, din or ccif for intermodulation; multitone or tones for "
                "frequency response and distortion plus noise; jtest for jitter; sweep or sweep-linear for "
                "gain, phase, delay and the impulse response; dynamic-range, with a "
                "sine at -60 dBFS",
            .choices = testNames,
            .group = "Signal"};
}

Settings readTestSignal(const Arguments& arguments, const AnalysisRequest& request,
                        const Settings& defaults) {
    Settings settings = readKnownSignal(arguments, request, defaults);
    if (namesAPair(arguments, settings))
        throw InputError(fmt::format(
            "--signal {0} plays only its standard pair; for another, measure --signal tones with --save, "
            "then analyze that file with --signal {0} and the same --tone",
            nameOf(settings.signal, signalNames)));
    return settings;
}

std::vector<Option> ToneSetChoice::options() {
    std::vector<Option> options = signalOptions({});
    std::erase_if(options, [](const Option& option) {
        return option.name == "signal" || !(isPlacing(option.name) || isSweeping(option.name));
    });
    const std::map<std::string_view, std::string_view> helps{
        {"tone", "A tone of the tones signal, with its relative level, such as 1k:-6; or two for the pair "
                 "of smpte, din or ccif; repeatable"},
        {"to", "Where a sweep ends, and a multitone's highest tone (default 20000)"},
        {"frequency", "Where a sweep starts (default 997)"},
        {"seconds", "How long a sweep was played (default --sweep-time, or else the whole capture)"},
        {"sweep-time", "The time for one sweep, if it repeats or was cut short"},
        {"level", "A sweep's level as played, which its gain is against (default -20)"},
        {"fade", "A sweep's fade (default none or 10ms, whichever fits)"},
        {"phase", "A sweep's starting phase (default 0)"},
        {"coherent",
         "As it was when the signal was made: a multitone's period, or what its tones moved for"}};
    for (Option& option : options) {
        if (const auto help = helps.find(option.name); help != helps.end())
            option.help = help->second;
        option.excludes.clear(); // Here --samples speaks of the capture.
    }
    options.insert(options.begin(), testSignalOption());
    options.push_back({"signal-rate", "HZ",
                       "The rate that played a multitone, a J-test or a sweep, if not the recording's"});
    return inGroup("Signal", std::move(options));
}

ToneSetChoice::ToneSetChoice(const Arguments& arguments, const AnalysisRequest& request)
    : rate_(arguments.parsed("signal-rate", parseRate)) {
    Arguments own = arguments; // Such options as --format and --start speak of the capture here.
    std::erase_if(own.given, [](const auto& given) { return !isPlacing(given.first); });
    settings_ = readKnownSignal(own, request, {});
    if (isSweep(settings_.signal)) {
        for (const auto& [name, values] : arguments.given)
            if (isSweeping(name) ||
                (arguments.isFromFile(name) && (name == "full-scale" || name == "samples")))
                own.given[name] = values;
        settings_ = readKnownSignal(own, request, {});
        hasLevel_ = own.has("level");
        hasFade_ = own.has("fade");
    }
    if (namesAPair(own, settings_))
        measure::checkPair(settings_);
    else if (settings_.signal != SignalKind::tones)
        settings_.tones.clear();
}

Settings ToneSetChoice::settingsFor(const measure::Capture& capture) const {
    if (!capture.rateHz)
        throw InputError(phrase("`signal` needs the sample rate, which the file does not give; add `rate`"));
    Settings settings = settings_;
    settings.rate =
        rate_.value_or(static_cast<std::uint32_t>(std::clamp(std::round(*capture.rateHz), 1.0, 4e9)));
    return settings;
}

measure::SweepResult ToneSetChoice::sweepIn(const std::string& title, measure::Capture capture,
                                            const measure::Request& request) const {
    Settings played = settingsFor(capture);
    const double rateHz = capture.rateHz.value_or(1.0);
    // A faster player made a sweep that passes half the recording's rate. Its very rate hardly matters.
    const double highestHz = std::max(played.frequency.toDouble(), played.to.toDouble());
    while (!rate_ && 2.0 * highestHz >= played.rate && played.rate < UINT32_MAX / 2)
        played.rate *= 2;
    if (!played.seconds && played.samples == 0 && !played.sweepTime) {
        const double seconds = static_cast<double>(capture.samples.size()) / rateHz;
        played.samples = static_cast<std::uint64_t>(std::llround(seconds * played.rate));
        capture.assumed.push_back(
            phrase("the sweep is as long as the capture, {:.6g} s (`seconds`)", seconds));
    }
    if (!hasLevel_)
        capture.assumed.push_back(phrase("the sweep was played at {} dBFS (`level`)", played.level.value));
    capture.assumed.emplace_back("the delay is from the file's first sample");
    const double sentAt = -static_cast<double>(capture.start) / rateHz;
    return hasFade_ ? measure::sweepResultOf(title, std::move(capture), played, request, sentAt)
                    : measure::sweepResultOfUnknownFade(title, std::move(capture), played, request, sentAt);
}

measure::Reading ToneSetChoice::readingOf(const std::string& title, measure::Capture capture,
                                          const measure::Request& request) const {
    if (signal() == SignalKind::sine)
        return measure::resultOf(title, std::move(capture), request);
    if (isSweep(signal()))
        return sweepIn(title, std::move(capture), request);
    const measure::PlayedTones tones = measure::PlayedTones::describedBy(settingsFor(capture));
    return measure::resultOf(title, std::move(capture), tones, request);
}

} // namespace sinewright::requests
