#include "measure/detail/Stepping.h"

#include "measure/detail/CommonFigures.h"

#include <fmt/format.h>

#include <algorithm>

namespace sinewright::measure {

Step stepOf(const Reading& reading, const Plan& plan, bool byLevel) {
    Step step{.at = byLevel ? plan.levelDbfs : plan.frequencyHz()};
    Figures& figures = step.figures;
    figures.push_back({"played_level_dbfs", plan.levelDbfs, "Level dBFS", "dBFS"});
    if (const auto* sine = std::get_if<ToneResult>(&reading)) {
        step.tone = sine->analysis.tone;
        figures.push_back({"played_frequency_hz", plan.frequencyHz(), "Frequency Hz", "Hz", 3});
        figures.push_back(gainFigure(step.tone ? Value(step.tone->levelDbfs - plan.levelDbfs) : Value{}, {}));
    }
    for (Figure& figure : summaryOf(reading).figures)
        if (figure.key != "histogram") // Millions of codes for each step; its figures stay.
            figures.push_back(std::move(figure));
    return step;
}

Step blankStep(const PlannedTest& planned, bool byLevel) {
    const Test& test = planned.test;
    return stepOf(blankReading(test.settings.signal, test.request, true, test.settings.rate), planned.plan,
                  byLevel);
}

Step silentStep(const PlannedTest& planned, bool byLevel, const Phrase& why) {
    Step step = blankStep(planned, byLevel);
    step.silent = true;
    update(step.figures, {{"dc"}, {"rms_dbfs"}, {"warnings", std::vector{why}}});
    return step;
}

std::vector<Phrase> warningsOf(std::span<const Step> steps, bool byLevel) {
    std::vector<PlacedWarnings> all;
    for (const Step& step : steps)
        all.push_back({fmt::format("{:.7g}", std::round(1e3 * step.at) / 1e3 + 0.0),
                       phrasesOf(step.figures, "warnings")});
    return gathered(all, "at ", byLevel ? " dBFS" : " Hz");
}

} // namespace sinewright::measure
