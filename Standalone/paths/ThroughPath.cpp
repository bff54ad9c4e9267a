#include "files/render/RenderFile.h"
#include "paths/UserCommand.h"
#include "text/Text.h"

#include <algorithm>

namespace sinewright::paths {
namespace {

/// The silence before the signal, and half of that after it. A quarter of a second holds a linear-phase
/// filter's or a codec's pre-echo. The bounds keep that true at a low rate, and the file small at a high one.
std::uint64_t leadFrames(std::uint32_t rate) {
    return std::clamp<std::uint64_t>(rate / 4, 1024, 1U << 18U);
}

files::Programme withSilenceRound(const Plan& plan) {
    files::Programme programme{.plans = std::vector(3, plan)};
    for (Plan* silence : {&programme.plans.front(), &programme.plans.back()}) {
        silence->output = false;
        silence->length = leadFrames(plan.tuner.rate);
    }
    programme.plans.back().length *= 2; // For a command that delays the signal, and keeps the file's length.
    return programme;
}

/// Into a file, and out of the file that the user's command makes of it.
class ThroughPath : public measure::SignalPath {
public:
    explicit ThroughPath(const PathRequest& request) : command_("through", request) {
        if (!command_.names("in"))
            throw InputError(phrase("`through`: the command must name the file {{in}}, as in "
                                    "'sox {{in}} {{out}} rate 44100' or 'filter < {{in}}'"));
    }

    std::optional<measure::Recording> playAndRecord(const Plan& plan, const measure::Progress& progress,
                                                    measure::StopToken stop) override {
        const double rate = plan.tuner.rate;
        const files::Programme programme = withSilenceRound(plan);
        UserCommand::Run run(command_);
        const std::optional<Tally> played = files::renderToFile(
            programme, run.input(), files::Existing::refuse, [&](double) { return !stop.requested(); });
        if (!played)
            return std::nullopt;
        const double lasts = static_cast<double>(plan.length) / rate;
        run.start(lasts);
        while (!run.hasEnded()) {
            if (stop.requested())
                return std::nullopt;
            progress(std::min(run.seconds() / (slowness_ * lasts), 1.0));
        }
        slowness_ = run.seconds() / lasts;
        measure::Recording recording{.channels = run.takeChannels(plan), .played = *played};
        const measure::Capture& first = recording.channels.front();
        recording.sentAtSeconds = static_cast<double>(programme.plans.front().length) / rate -
                                  static_cast<double>(first.start) / first.rateHz.value_or(rate);
        progress(1.0);
        return recording;
    }

    [[nodiscard]] std::string title() const override { return "through " + quoted(command_.line()); }

    [[nodiscard]] Phrase silenceMessage() const override {
        return phrase("no tone came back from the command of `through`; check what it writes, `channel` and "
                      "`input-rate`");
    }

    [[nodiscard]] measure::Figures details() const override { return {{"through_command", command_.line()}}; }

private:
    UserCommand command_;
    double slowness_ = 1; // The time that the last run took, over its signal's.
};

} // namespace

PathKind throughPath() {
    PathKind kind{UserCommand::options(),
                  [](const PathRequest& request) -> std::unique_ptr<measure::SignalPath> {
                      return std::make_unique<ThroughPath>(request);
                  },
                  "Through command", "sox {in} {out} rate 44100"};
    kind.options.insert(
        kind.options.begin(),
        {"through", "COMMAND",
         "Use no sound device: COMMAND reads the WAV file {in}, and writes the file {out} or its "
         "standard output"});
    return kind;
}

} // namespace sinewright::paths
