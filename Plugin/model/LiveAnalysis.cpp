#include "model/LiveAnalysis.h"

#include "analysis/PowerSpectrum.h"
#include "analysis/signals/DynamicRange.h"
#include "measure/RepeatedSweep.h"

#include <bit>
#include <filesystem>
#include <fstream>

namespace sinewright::model {
namespace {

/// A sweep's record and its transforms take some 100 bytes a sample, which a host can spare up to here.
constexpr std::uint64_t longestSweep = std::uint64_t{1} << 22U;

/// What the record is to be measured as. `analyze` takes any signal that it has no name for as a sine.
SignalKind signalOf(const Aim& aim) {
    const Settings& settings = aim.setup->settings;
    return aim.ours && aim.setup->plan.problem.empty() ? settings.signal : SignalKind::sine;
}

bool isToneSet(SignalKind signal) {
    return signal != SignalKind::sine && measure::hasAnalysis(signal);
}

/// Empty if its figures can be had.
Phrase whySpectrumOnly(const Aim& aim) {
    if (aim.ours && aim.setup->settings.errorOnly)
        return "the error alone has no tone to be measured against";
    if (!isSweep(signalOf(aim)))
        return {};
    const std::uint64_t length = aim.setup->plan.sound.signal.sweep.length;
    const double rateHz = aim.setup->io.rate;
    if (length > longestSweep)
        return phrase("the window measures sweeps of up to {:.0f} s at this rate; lower `sweep-time`",
                      std::floor(longestSweep / rateHz));
    if (aim.input && static_cast<double>(length) < measure::shortestRepeatedSweepSeconds * rateHz)
        return phrase("one turn of so short a sweep cannot be told from the next; raise `sweep-time` to {} s",
                      measure::shortestRepeatedSweepSeconds);
    return {};
}

/// In our own output, flat tops, jumps and pulses are what an algorithm makes, and not faults of a capture.
void dropBenchWarnings(Analysis& analysis) {
    using enum AnalysisWarning::Kind;
    if (analysis.tone && analysis.tone->noiseTrusted)
        std::erase_if(analysis.warnings, [](const AnalysisWarning& warning) {
            return warning.kind != shapedNoise && warning.kind != aliased && warning.kind != tooShort;
        });
}

Spectrum plainSpectrumOf(std::span<const double> samples, double rateHz) {
    return drawableSpectrum(Periodogram(samples.size()).of(samples, Window::steep), {}, rateHz);
}

/// Its gaps are no faults, and its spectrum is that of the bursts and the gaps together.
void showAsBurst(measure::ToneResult& result) {
    using enum AnalysisWarning::Kind;
    Analysis& analysis = result.analysis;
    if (!analysis.tone || analysis.samples == result.capture.samples.size())
        return;
    std::erase_if(analysis.warnings,
                  [](const auto& warning) { return warning.kind == glitch || warning.kind == interrupted; });
    result.capture.warnings.emplace_back("the figures are of the steady part of one burst");
    if (!result.calibration && !result.crossedWith)
        analysis.spectrum = plainSpectrumOf(result.capture.samples, analysis.rateHz);
}

measure::ToneResult sineResultOf(measure::Capture capture, std::vector<double> second, const Aim& aim,
                                 measure::Request request) {
    const Plan& plan = aim.setup->plan;
    const SignalKind signal = signalOf(aim);
    const bool plays = aim.ours && plan.problem.empty() && plan.output;
    // What comes in may still be another's tone. But one outside the band is not looked for unless it is
    // named.
    const double hertz = plan.frequencyHz();
    const auto& band = request.options.band;
    const bool named = !aim.input || (band && (hertz < band->lowHz || hertz > band->highHz));
    if (plays && hasFundamental(signal))
        (named ? request.options.toneHz : request.options.likelyHz) = hertz;
    measure::ToneResult result;
    if (request.cross) {
        const measure::Capture other{
            .samples = std::move(second), .rateHz = capture.rateHz, .channel = aim.meters.crossWith};
        result = measure::crossResultOf("Input", std::move(capture), other, request);
    } else {
        result = measure::resultOf(aim.input ? "Input" : "Output", std::move(capture), request);
    }
    Analysis& analysis = result.analysis;
    if (plays && signal == SignalKind::burst)
        showAsBurst(result);
    else if (!aim.input)
        dropBenchWarnings(analysis);
    if (plays && metersOf(signal).data() == meters::idle.data() && analysis.idle) // None was played.
        std::erase_if(analysis.warnings,
                      [](const auto& warning) { return warning.kind == AnalysisWarning::Kind::noTone; });
    if (plays && analysis.tone && analysis.warning(AnalysisWarning::Kind::otherTone) == nullptr) {
        result.playedHz =
            aim.input && hasFundamental(signal) ? std::optional(plan.frequencyHz()) : std::nullopt;
        result.forDynamicRange = signal == SignalKind::sine && plan.levelDbfs == dynamicRangeLevelDbfs;
    }
    return result;
}

Reading spectrumOf(std::span<const double> samples, const Aim& aim) {
    Reading reading = blankReadingOf(aim);
    reading.samples = samples.size();
    reading.spectrum = plainSpectrumOf(samples, reading.rateHz);
    reading.note = fmt::format("{}{} samples", aim.meters.calibration.empty() ? "" : "not calibrated  ·  ",
                               samples.size());
    return reading;
}

} // namespace

RecordShape shapeOf(const Aim& aim) {
    const std::uint32_t rate = aim.setup->io.rate;
    const Plan& plan = aim.setup->plan;
    const SignalKind signal = signalOf(aim);
    const std::size_t usual = std::clamp<std::size_t>(std::bit_ceil(rate / 2), 4096, 262144);
    // A multitone's lowest tones may be one bin of its period apart.
    const std::size_t enough =
        std::max<std::size_t>(usual, signal == SignalKind::multitone ? plan.multitone.length : 0);
    RecordShape shape{.length = aim.meters.recordLength != 0 ? aim.meters.recordLength : enough,
                      .glimpse = usual / 4,
                      // Longer than the engine's glides and crossfades, and for the input its way round.
                      .settling = rate / 16,
                      .apart = aim.meters.averages != 1};
    shape.shortest = std::min(shape.length, isToneSet(signal) ? enough : usual / 4);
    if (isSweep(signal) && whySpectrumOnly(aim).empty()) {
        shape.sweep = plan.sound.signal.sweep.length;
        shape.length =
            shape.sweep +
            std::min(static_cast<std::size_t>(measure::longestSweepDelaySeconds * rate), shape.sweep / 2);
    }
    return shape;
}

Reading blankReadingOf(const Aim& aim) {
    const SignalKind signal = signalOf(aim);
    return {.input = aim.input,
            .channel = aim.meters.channel,
            .signal = signal,
            .rateHz = 1.0 * aim.setup->io.rate,
            .meters = metersOf(signal),
            .focus = isToneSet(signal) ? focusOf(measure::PlayedTones::of(aim.setup->plan)) : std::nullopt};
}

std::shared_ptr<const measure::Calibration> LiveAnalysis::calibrationAt(const std::string& path) {
    namespace fs = std::filesystem;
    constexpr std::uintmax_t mostBytes = std::uintmax_t{1} << 26U; // Every bin of a million-point record.
    if (path.empty())
        return nullptr;
    const fs::path file(std::u8string(path.begin(), path.end()));
    std::error_code error;
    const std::uintmax_t size = fs::file_size(file, error);
    if (error || size > mostBytes)
        throw InputError(phrase("`calibration` {} cannot be read: {}", quoted(path),
                                error ? error.message() : "it is too large"));
    const auto written =
        static_cast<std::int64_t>(fs::last_write_time(file, error).time_since_epoch().count());
    if (const std::string key = fmt::format("{} {} {}", path, size, written); key != calibrationKey_) {
        std::string bytes(size, '\0');
        if (!std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes)))
            throw InputError(phrase("`calibration` {} cannot be read", quoted(path)));
        const std::u8string name = file.filename().u8string();
        try {
            calibration_ = std::make_shared<measure::Calibration>(
                measure::parseCalibration(bytes, std::string(name.begin(), name.end())));
        } catch (const InputError& fault) {
            throw InputError(phrase("`calibration` {}: {}", quoted(path), fault.phrase()));
        }
        calibrationKey_ = key;
        average_.reset();
    }
    return calibration_;
}

measure::Reading LiveAnalysis::measure(Record record, const Aim& aim) {
    const SignalKind signal = signalOf(aim);
    measure::Request request{.options = analysisOptionsOf(aim.meters),
                             .calibration = calibrationAt(aim.meters.calibration),
                             .cross = aim.meters.crossWith != 0};
    request.options.findSteadyPart = aim.input || signal == SignalKind::burst;
    measure::Capture capture{.samples = std::move(record.samples),
                             .rateHz = aim.setup->io.rate,
                             .channel = aim.meters.channel,
                             .description = fmt::format("channel {}", aim.meters.channel)};
    const std::string title = aim.input ? "Input" : "Output";
    if (request.cross && (isSweep(signal) || isToneSet(signal)))
        capture.warnings.push_back(
            phrase("`cross` is for a sine or for silence, so this is one input's own"));
    const auto isTurned = [](const ChannelPlan& one) { return one.sign < 0 || one.shift != Phase{}; };
    if (isSweep(signal) && std::ranges::any_of(aim.setup->plan.sound.channels, isTurned))
        capture.warnings.push_back(
            phrase("`invert` and `channel-phase` count as part of the path's polarity and phase"));
    if (isSweep(signal))
        return measure::repeatedSweepResultOf(title, std::move(capture), aim.setup->settings, record.position,
                                              aim.inStep, request);
    if (isToneSet(signal))
        return measure::resultOf(title, std::move(capture), measure::PlayedTones::of(aim.setup->plan),
                                 request);
    return sineResultOf(std::move(capture), std::move(record.second), aim, std::move(request));
}

Reading LiveAnalysis::read(Record record, const Aim& aim, std::uint64_t epoch) {
    if (std::exchange(epoch_, epoch) != epoch)
        average_.reset();
    Reading reading = blankReadingOf(aim);
    reading.samples = record.samples.size();
    // 120 dB over full scale: only a filter that has blown up sends more.
    constexpr double wildestSample = 1e6;
    const auto isSound = [](double sample) { return std::abs(sample) < wildestSample; };
    if (std::ranges::all_of(record.samples, [](double sample) { return sample == 0; })) {
        average_.reset();
        return reading;
    }
    if (!std::ranges::all_of(record.samples, isSound) || !std::ranges::all_of(record.second, isSound)) {
        average_.reset();
        reading.warnings = {"the signal holds samples that are not numbers, or are far above full scale"};
        return reading;
    }
    std::vector<double> samples = record.samples;
    const bool whole = record.kind == Record::Kind::whole;
    try {
        if (const Phrase why = whySpectrumOnly(aim); !why.empty())
            throw InputError(why);
        if (record.kind == Record::Kind::moving)
            return spectrumOf(samples, aim);
        measure::Reading result = measure(std::move(record), aim);
        if (whole && aim.meters.averages != 1) {
            if (!average_)
                average_.emplace(aim.meters.averages == 0 ? UINT64_MAX : aim.meters.averages);
            average_->add(std::move(result));
            reading = readingOf(average_->mean());
            reading.averages = average_->count();
            if (reading.averages > 1)
                reading.summary.conditions += fmt::format("; the mean of {} records", reading.averages);
        } else {
            reading = readingOf(result);
            reading.averages = whole ? 1 : 0;
        }
    } catch (const InputError& error) {
        reading = spectrumOf(samples, aim);
        reading.warnings = {error.phrase()};
    } catch (const std::bad_alloc&) {
        reading.warnings = {phrase("there is not enough memory; lower `record-length`")};
    } catch (const std::exception& error) { // Nothing that goes wrong in a meter may end the host.
        reading.warnings = {phrase("the analysis failed: {}", printable(error.what()))};
    }
    reading.input = aim.input;
    reading.signal = signalOf(aim);
    reading.record = std::move(samples);
    return reading;
}

} // namespace sinewright::model
