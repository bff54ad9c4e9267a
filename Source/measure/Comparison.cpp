#include "measure/Comparison.h"

#include "engine/Warnings.h"
#include "settings/Setting.h"
#include "signals/Oscillator.h"
#include "vector/Kernels.h"

#include <chrono>

namespace sinewright::measure {
namespace {

Settings settingsFor(std::string_view entry, Settings settings) {
    const std::size_t colon = entry.find(':');
    findSetting("algorithm")->parse(settings, entry.substr(0, colon));
    if (colon == std::string_view::npos)
        return settings;
    const AlgorithmInfo& info = algorithms()[settings.algorithm].info;
    const auto tuning =
        std::ranges::find_if(tuningOptions, [&](const TuningOption& one) { return one.appliesTo(info); });
    if (tuning == tuningOptions.end())
        throw InputError(fmt::format("{} has no order, table bits or iterations to set; allowed: {}",
                                     quoted(entry), info.id));
    findSetting(tuning->id)->parse(settings, entry.substr(colon + 1));
    return settings;
}

/// An option that tunes some of the contenders is not worth a warning from each of the others.
void keepTuningsWhereTheyApply(std::vector<Contender>& contenders) {
    for (const TuningOption& tuning : tuningOptions) {
        const auto applies = [&](const Contender& one) {
            return tuning.appliesTo(algorithms()[one.settings.algorithm].info);
        };
        if (std::ranges::none_of(contenders, applies))
            continue;
        for (Contender& contender : contenders)
            if (!applies(contender))
                contender.settings.*tuning.setting = 0;
    }
}

/// The algorithm alone: what is meant for the file to listen to is left out.
Plan barePlan(Settings settings) {
    settings.level = Settings{}.level;
    settings.format = SampleFormat::f64;
    settings.dither = Dither::none;
    settings.errorOnly = false;
    return planOrThrow(settings);
}

void checkAndLabel(Contender& contender) {
    const Plan plan = barePlan(contender.settings);
    if (plan.length < minAnalysisSamples || plan.length > mostComparedSamples)
        throw InputError(fmt::format("a record of {} samples is out of range; allowed: {} to {}", plan.length,
                                     minAnalysisSamples, mostComparedSamples));
    contender.label = labelOf(plan.sound.signal.method);
}

std::vector<double> samplesOf(const Method& method, const Plan& plan) {
    std::vector<double> samples(plan.length);
    Oscillator oscillator;
    oscillator.set(method);
    oscillator.render(0, {plan.sound.channels[0].shift, plan.word}, 0, samples);
    return samples;
}

/// The best of many short runs, which the rest of the machine disturbs least.
double nanosecondsFor(const Method& method, TuningWord word) {
    constexpr std::size_t rounds = 8;
    constexpr std::size_t roundLength = 32768;
    alignas(64) std::array<double, 512> block{};
    Oscillator oscillator;
    oscillator.set(method);
    auto best = std::chrono::steady_clock::duration::max();
    for (std::uint64_t first = 0; first < rounds * roundLength; first += roundLength) {
        const auto began = std::chrono::steady_clock::now();
        for (std::uint64_t position = first; position < first + roundLength; position += block.size())
            oscillator.render(0, {word * position, word}, position, block);
        best = std::min(best, std::chrono::steady_clock::now() - began);
    }
    return std::chrono::duration<double, std::nano>(best).count() / roundLength;
}

} // namespace

void addContenders(std::vector<Contender>& contenders, std::string_view list, const Settings& common) {
    for (const std::string_view entry : split(list, ",")) {
        if (contenders.size() == mostContenders)
            throw InputError(fmt::format("there are too many to compare; allowed: up to {}", mostContenders));
        contenders.push_back({.settings = settingsFor(entry, common)});
    }
}

std::vector<Contender> readyContenders(std::vector<Contender> contenders, const Settings& common) {
    if (contenders.empty())
        for (const Algorithm& algorithm : algorithms())
            addContenders(contenders, algorithm.info.id, common);
    keepTuningsWhereTheyApply(contenders);
    for (Contender& contender : contenders)
        checkAndLabel(contender);
    return contenders;
}

std::string labelOf(const Method& method) {
    const AlgorithmInfo& info = algorithms()[method.algorithm].info;
    std::string label(info.id);
    for (const TuningOption& tuning : tuningOptions)
        if (const int value = method.options.*tuning.value; value != (info.*tuning.range).usual)
            label += fmt::format(":{}", value);
    return label;
}

void measureContender(Contender& contender, const std::function<void(const Analysis&)>& inspect) {
    const Plan plan = barePlan(contender.settings);
    Method method = contender.method = plan.sound.signal.method;
    contender.frequencyHz = plan.frequencyHz();
    contender.warnings = warningsOf(plan);
    contender.nanoseconds = nanosecondsFor(method, plan.word);

    const double fullScale = codePeak(codeBits(method));
    std::vector<double> samples = samplesOf(method, plan);
    for (double& sample : samples)
        sample /= fullScale;
    contender.peak = std::max(kernels().extent(samples).peak, overshoot(method));
    Analysis& analysis = contender.analysis =
        analyze(samples, plan.tuner.rate, {.findSteadyPart = false, .toneHz = contender.frequencyHz});
    if (inspect)
        inspect(analysis);
    analysis.residual = std::vector<double>();
    if (!analysis.tone)
        for (const AnalysisWarning& warning : analysis.warnings)
            contender.warnings.push_back(phrase("{}: {}", contender.label, warning.text));

    method.errorOnly = true;
    contender.largestError = kernels().extent(samplesOf(method, plan)).peak / fullScale;
}

Figures figuresOf(const Algorithm& algorithm, const AlgorithmOptions& options) {
    const AlgorithmInfo& info = algorithm.info;
    const Cost cost = algorithm.cost(options);
    const Layout multiplies{.line = 1, .width = 6, .text = fmt::format("{:.3g}", cost.multiplies)};
    Figures figures{
        {"algorithm", std::string(info.id)},
        {"output_bits", valueIf(info.outputBits != 0, countOf(info.outputBits))},
        {"memory_bytes", countOf(cost.memoryBytes), "Bytes", "", 0, Better::lower, {.line = 1, .width = 7}},
        {"multiplies", cost.multiplies, "Mults", "", 0, Better::lower, multiplies}};
    for (const TuningOption& tuning : tuningOptions)
        figures.push_back(
            {std::string(tuning.key), valueIf(tuning.appliesTo(info), countOf(options.*tuning.value))});
    return figures;
}

Figures figuresOf(const Contender& contender) {
    using enum Better;
    const ToneFigures tone = contender.analysis.tone.value_or(ToneFigures{});
    const bool found = contender.analysis.tone.has_value();
    Figures figures = figuresOf(algorithms()[contender.method.algorithm], contender.method.options);
    // clang-format off
    figures.insert(figures.end(), {
        {"label", contender.label, "Algorithm", "", 0, neither, {.width = -20}},
        {"frequency_hz", contender.frequencyHz},
        {"sfdr_db", valueIf(found, tone.sfdrDb), "SFDR dB", "", 1, higher, {.width = 8}},
        {"sinad_db", valueIf(found, tone.sinadDb), "SINAD dB", "", 1, higher, {.width = 9}},
        {"gain_db", valueIf(found, tone.levelDbfs)},
        {"largest_error", contender.largestError, "Largest error", "", 0, lower,
         {.width = 14, .text = fmt::format("{:.1e}", contender.largestError)}},
        {"ns_per_sample", contender.nanoseconds, "ns a sample", "", 2, lower, Layout{.line = 2, .width = 12}},
    });
    // clang-format on
    if (const std::optional<double> margin = contender.audibilityDb; contender.splDb) {
        const std::string text = margin ? (*margin >= 0.05 ? "+" : "") + withDecimals(*margin, 1) : "";
        figures.push_back({"audibility_db", valueOf(margin), "Audibility dB", "", 1, lower,
                           Layout{.width = 14, .text = text}});
    }
    return figures;
}

std::string conditionsOf(const Contender& first) {
    const Settings& settings = first.settings;
    std::string text = fmt::format("{:.9g} Hz", settings.frequency.toDouble());
    if (settings.coherent != 0)
        text += fmt::format(" made coherent in {}", settings.coherent);
    text += fmt::format(" at {} Hz, {} samples", settings.rate, first.analysis.samples);
    if (settings.accumulatorBits != Settings{}.accumulatorBits)
        text += fmt::format(", {}-bit accumulator", settings.accumulatorBits);
    if (settings.phaseBits != 0)
        text += fmt::format(", {} phase bits", settings.phaseBits);
    if (settings.amplitudeBits != 0)
        text += fmt::format(", {} amplitude bits", settings.amplitudeBits);
    return text + "; full scale, full band, no dither";
}

} // namespace sinewright::measure
