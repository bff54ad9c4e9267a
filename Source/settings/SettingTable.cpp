#include "algorithms/Registry.h"
#include "settings/ListAccess.h"
#include "settings/ScalarAccess.h"

// The one description of every setting: id, label, value's name, help, where it appears, and its value.
namespace sinewright {
namespace {

using namespace accessors;
using Use = Setting::Use;
using Group = std::vector<Setting>;

constexpr std::uint64_t mostSamples = std::uint64_t{1} << 60U;

Group toneSettings() {
    return {
        {"output", "Output", "", "Whether the signal sounds", Use::instrument, toggle(&Settings::output)},
        {"frequency", "Frequency", "HZ",
         "Typed text becomes the nearest tuning word exactly: 997, 1.5k, or a note such as A4",
         Use::automated, hertz(&Settings::frequency)},
        {"level", "Level", "LEVEL",
         "In dBFS, where 0 is a sine at the largest code; or, given the full scale, in Vrms, Vpk, Vpp, dBu "
         "or dBV",
         Use::automated, level()},
        {"full-scale", "Full scale", "VOLTS", "The voltage of a 0 dBFS sine, such as 2Vrms", Use::saved,
         fullScale()},
        {"phase", "Phase", "DEGREES", "The phase at sample zero; 0 is a sine rising from zero",
         Use::automated, number(&Settings::phase, {-360, 360}, "deg")},
        {"coherent", "Lock to FFT", "N",
         "Move to the nearest frequency with a whole number of cycles, coprime to N, in N samples",
         Use::saved, whole(&Settings::coherent, 3, 1U << 30U, "off")},
    };
}

Group algorithmSettings() {
    std::vector<std::string_view> names;
    for (const Algorithm& algorithm : algorithms())
        names.push_back(algorithm.info.id);
    return {
        {"algorithm", "Algorithm", "NAME", "How phase becomes amplitude", Use::automated,
         choice(&Settings::algorithm, names)},
        {"order", "Order", "N", "The order of a polynomial algorithm", Use::automated,
         whole(&Settings::order, 1, 31, "auto")},
        {"table-bits", "Table bits", "N", "The address bits of an algorithm's table", Use::automated,
         whole(&Settings::tableBits, 1, 24, "auto")},
        {"iterations", "Iterations", "N", "The steps of an iterative algorithm", Use::automated,
         whole(&Settings::iterations, 1, 32, "auto")},
        {"accumulator-bits", "Accumulator bits", "N", "The width of the phase accumulator", Use::automated,
         whole(&Settings::accumulatorBits, 8, 64)},
        {"phase-bits", "Phase bits", "W", "The top bits of the phase that reach the algorithm",
         Use::automated, whole(&Settings::phaseBits, 2, 64, "all")},
        {"amplitude-bits", "Amplitude bits", "D", "Round to this width after the algorithm, with no dither",
         Use::automated, whole(&Settings::amplitudeBits, 2, 48, "off")},
        {"odd-ftw", "Odd tuning word", "",
         "Set the tuning word's lowest bit (Nicholas), which lowers the worst truncation spur by 3.92 dB",
         Use::automated, toggle(&Settings::oddWord)},
        {"residual", "Residual", "GAIN_DB",
         "Output only the error against the ideal tone, raised by this gain", Use::flag, residual()},
        {"error-only", "Error only", "", "Hear only the error against the ideal tone", Use::instrument,
         toggle(&Settings::errorOnly)},
        {"error-gain", "Error gain", "DB", "Raises the error, but never past the tone's own level",
         Use::instrument, errorGain()},
        {"filter", "Filter", "NAME",
         "Butler's 99-tap output filter; inverse-sinc also undoes the droop of a DAC that holds each sample",
         Use::automated, choice(&Settings::filter, filterNames)},
    };
}

Group signalSettings() {
    return {
        {"signal", "Signal", "NAME", "The test signal", Use::saved, choice(&Settings::signal, signalNames)},
        {"harmonic", "Harmonics", "N:DBC:DEG", "Add a harmonic to the sine, such as 3:-100:45", Use::saved,
         harmonics()},
        {"tone", "Tones", "HZ:DB:DEG",
         "A tone of the tones signal, with its relative level and phase, such as 1k:-6:90", Use::saved,
         tones()},
        {"tone-count", "Tone count", "N", "The tones in a multitone", Use::saved,
         whole(&Settings::toneCount, 2, maxTones)},
        {"from", "From", "HZ", "A multitone's lowest tone", Use::saved, hertz(&Settings::from)},
        {"to", "To", "HZ", "Where a sweep ends, and a multitone's highest tone", Use::saved,
         hertz(&Settings::to)},
        {"sweep-time", "Sweep time", "SECONDS",
         "The time for one sweep; auto is the signal's length, or 10 s if it is endless", Use::saved,
         seconds(&Settings::sweepTime, "auto")},
        {"burst-on", "Cycles on", "N", "The cycles in each burst", Use::saved,
         whole(&Settings::burstOn, 1, 1'000'000'000)},
        {"burst-off", "Cycles off", "N", "The silent cycles between bursts", Use::saved,
         whole(&Settings::burstOff, 0, 1'000'000'000)},
    };
}

Group outputSettings() {
    return {
        {"rate", "Rate", "HZ", "The sample rate", Use::flag, rate()},
        {"seconds", "Length", "SECONDS", "The length, such as 10, 50ms or 1h", Use::flag,
         seconds(&Settings::seconds, "off")},
        {"samples", "Samples", "N", "The length in samples", Use::flag,
         whole(&Settings::samples, 1, mostSamples, "off")},
        {"start", "Start", "N", "Begin at this sample of the endless signal", Use::flag,
         whole(&Settings::start, 0, mostSamples)},
        {"format", "Word length", "NAME", "The samples' format: signed integers or floating point",
         Use::automated, choice(&Settings::format, formatNames)},
        {"dither", "Dither", "NAME",
         "Added before rounding to integers; auto is tpdf for s16 and s24, else none", Use::automated,
         choice(&Settings::dither, ditherNames)},
        {"seed", "Seed", "N", "For dither and noise; the same seed gives the same samples", Use::saved,
         whole(&Settings::seed, 0, UINT64_MAX)},
        {"fade", "Fade", "SECONDS", "A raised cosine, in and out, such as 0.5 or 10ms", Use::saved,
         seconds(&Settings::fade, 3600)},
        {"channels", "Channels", "N", "The number of channels", Use::flag,
         whole(&Settings::channels, 1, maxChannels)},
        {"mute", "Mute", "CHANNELS", "Make these channels digital silence", Use::saved,
         channelSet(&Settings::muted)},
        {"invert", "Invert", "CHANNELS", "Reverse the polarity of these channels", Use::saved,
         channelSet(&Settings::inverted)},
        {"channel-phase", "Channel phase", "CH:DEG", "Shift a channel's phase, such as 2:90", Use::saved,
         channelPhases()},
    };
}

Group pluginSettings() {
    return {
        {"add-to-input", "Add to input", "",
         "Add the signal to the track's own sound, in place of replacing it", Use::instrument,
         toggle(&Settings::addToInput)},
        {"lock-to-timeline", "Lock to timeline", "",
         "While the host plays, take the phase from its timeline, so that bounces repeat", Use::instrument,
         toggle(&Settings::lockToTimeline)},
    };
}

} // namespace

std::span<const Setting> settingTable() {
    static const Group table = [] {
        Group all;
        const auto add = [&](std::string_view group, Group settings) {
            for (Setting& setting : settings)
                all.emplace_back(std::move(setting)).group = group;
        };
        add("Tone", toneSettings());
        add("Algorithm", algorithmSettings());
        add("Signal", signalSettings());
        add("Output", outputSettings());
        add("Host", pluginSettings());
        return all;
    }();
    return table;
}

} // namespace sinewright
