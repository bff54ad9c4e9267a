#include "measure/RepeatedSweep.h"

#include "analysis/sweep/detail/Deconvolution.h"
#include "engine/Plan.h"

#include <algorithm>

namespace sinewright::measure {

SweepResult repeatedSweepResultOf(std::string title, Capture capture, const Settings& played,
                                  std::uint64_t position, bool inStep, const Request& request) {
    const auto plan = std::make_unique<Plan>();
    replan(*plan, played);
    const Sweep& sweep = plan->sound.signal.sweep;
    const double rateHz = played.rate;
    SweepPhase phase;
    phase.set(sweep);

    // The same samples, as if the player had begun with them.
    const auto alone = std::make_unique<Settings>(played);
    alone->phase = std::remainder(played.phase + 180.0 * phase.at(position).signedHalfTurns(), 360.0);
    alone->sweepTime = Decimal::shortest(static_cast<double>(sweep.length) / rateHz);
    alone->fade = {};
    alone->seconds.reset();
    alone->samples = capture.samples.size();
    const PlayedSweep reference = playedSweepOf(*alone);
    checkSweep(reference, rateHz);

    // Until it arrives, the record holds the end of the turn before, which could be taken for the first.
    double arrival = findSweep(capture.samples, rateHz, reference);
    if (arrival < -0.5 * reference.seconds)
        arrival += reference.seconds;
    const auto early = static_cast<std::ptrdiff_t>(
        std::clamp(arrival * rateHz, 0.0, 0.5 * static_cast<double>(capture.samples.size())));
    capture.samples.erase(capture.samples.begin(), capture.samples.begin() + early);
    capture.assumed.push_back(phrase("this turn of the sweep began at {:.12g} degrees", alone->phase));
    const double sentAt = -static_cast<double>(early) / rateHz;
    return sweepResultOf(std::move(title), std::move(capture), *alone, request,
                         inStep ? std::optional(sentAt) : std::nullopt);
}

} // namespace sinewright::measure
