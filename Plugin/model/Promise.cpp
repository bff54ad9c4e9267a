#include "model/Promise.h"

#include "algorithms/Registry.h"
#include "analysis/Analysis.h"
#include "engine/Generator.h"

namespace sinewright::model {
namespace {

std::optional<double> sfdrOf(const Settings& settings, const Plan& plan) {
    constexpr std::size_t samples = 16384;
    const auto sine = std::make_unique<Settings>(settings);
    sine->signal = SignalKind::sine;
    sine->harmonics.clear(); // Many would be slow to make, and their levels are known.
    sine->output = true;
    sine->errorOnly = false;
    sine->fade = {};
    sine->muted = 0;
    sine->channels = 1;
    sine->rate = plan.tuner.rate;
    sine->format = plan.format;
    const auto trial = std::make_unique<Plan>();
    replan(*trial, *sine);
    if (!trial->problem.empty())
        return std::nullopt;
    std::vector<double> record(samples);
    Generator(*trial).render(std::array{record.data()}, samples);
    const Analysis analysis =
        analyze(record, sine->rate, {.findSteadyPart = false, .toneHz = trial->frequencyHz()});
    if (!analysis.tone || !analysis.tone->noiseTrusted)
        return std::nullopt;
    double sfdrDb = analysis.tone->sfdrDb;
    for (std::size_t at = 0; settings.signal == SignalKind::sine && at < settings.harmonics.size(); ++at)
        sfdrDb = std::min(sfdrDb, -settings.harmonics[at].dbc);
    return sfdrDb;
}

} // namespace

std::string promiseOf(const Settings& settings, const Plan& plan) {
    const std::optional<double> sfdrDb = sfdrOf(settings, plan);
    if (!sfdrDb)
        return {};
    const Method& method = plan.sound.signal.method;
    const Algorithm& algorithm = algorithms()[method.algorithm];
    if (method.options == algorithm.usualOptions() && *sfdrDb >= algorithm.info.promisedSfdr)
        return fmt::format("promises {:g} dB SFDR", algorithm.info.promisedSfdr);
    return fmt::format("about {:.0f} dB SFDR as set", *sfdrDb);
}

} // namespace sinewright::model
