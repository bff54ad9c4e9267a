#include "measure/Cancel.h"

#include "measure/detail/Series.h"

#include <algorithm>

namespace sinewright::measure {
namespace {

using State = Cancellation::State;

Cancellation loopFor(Test test, CancellationGoal goal) {
    constexpr double usualSeconds = 2.0; // At 48 kHz, a harmonic's bin is then 47 dB under the noise.
    test.settings = lasting(usualSeconds, test.settings);
    Cancellation loop(test.settings, test.request.options, goal);
    check(test);
    return loop;
}

Figure addedFigure(const CancellationPass& pass) {
    Rows rows;
    for (const AddedHarmonic& added : pass.added)
        rows.push_back(
            {{"order", countOf(added.order)}, {"level_dbc", added.dbc}, {"phase_deg", added.degrees}});
    return {"added_harmonics", rows};
}

} // namespace

std::size_t CancelResult::finalPass() const {
    return loop.state() == State::converged ? loop.passes().size() - 1 : loop.bestPass();
}

std::vector<std::size_t> CancelResult::loudest(std::size_t most) const {
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t place = 0; place < loop.passes().front().readings.size(); ++place) {
        double peak = -analysisRangeDb;
        for (const CancellationPass& pass : loop.passes())
            peak = std::max(peak, pass.readings[place].levelDbc);
        ranked.emplace_back(-peak, place);
    }
    std::ranges::sort(ranked);
    ranked.resize(std::min(ranked.size(), most));
    std::vector<std::size_t> places(ranked.size());
    std::ranges::transform(ranked, places.begin(), [](const auto& one) { return one.second; });
    std::ranges::sort(places);
    return places;
}

Figures CancelResult::figures() const {
    Rows rows;
    for (const CancellationPass& pass : loop.passes()) {
        Rows readings;
        for (const auto& [order, levelDbc, noiseDbc] : pass.readings)
            readings.push_back({{"order", countOf(order)}, {"level_dbc", levelDbc}, {"noise_dbc", noiseDbc}});
        rows.push_back({{"worst_dbc", pass.worst().levelDbc}, addedFigure(pass), {"harmonics", readings}});
    }
    return {{"converged", loop.state() == State::converged},
            {"failure", valueIf(!loop.failure().empty(), loop.failure())},
            addedFigure(loop.passes()[finalPass()]),
            {"passes", rows},
            {"target_dbc", goal.targetDbc}};
}

void check(const Test& test, CancellationGoal goal) {
    loopFor(test, goal);
}

CancelResult cancelHarmonics(SignalPath& path, const Test& test, CancellationGoal goal,
                             const Control& control, const std::function<void(const CancelResult&)>& onPass) {
    CancelResult result{loopFor(test, goal), goal, path.title()};
    Cancellation& loop = result.loop;
    Test pass = test;
    result.fault = faultOf(loop.passes(), [&] {
        while (loop.state() == State::running) {
            if (onPass)
                onPass(result);
            pass.settings = loop.settings();
            const std::optional<Reading> reading = takeReading(path, pass, control);
            if (!reading)
                break;
            const auto& tone = std::get<ToneResult>(*reading);
            result.passes.push_back({path.fitted(pass.settings), summaryOf(tone).figures});
            result.conditions =
                fmt::format("{:.7g} Hz, {}", tone.playedHz.value_or(0.0), tone.capture.description);
            loop.take(tone.analysis);
        }
    });
    return result;
}

} // namespace sinewright::measure
