#include "audio/SignalOutput.h"
#include "paths/OutputDevice.h"
#include "paths/UserCommand.h"
#include "text/Text.h"

#include <algorithm>

namespace sinewright::paths {
namespace {

/// Out of a sound device, and back from a command that fetches the converter's codes while the signal plays.
class CapturePath : public measure::SignalPath {
public:
    explicit CapturePath(const PathRequest& request)
        : command_(commandOf(request)),
          settleSeconds_(request.seconds("settle").value_or(usualSettleSeconds)),
          device_(&outputFor(system_, request)), output_(system_, *device_, request.settings) {
        output_.start();
        while (!output_.isPastStartUp())
            output_.pause();
    }

    std::optional<measure::Recording> playAndRecord(const Plan& plan, const measure::Progress& progress,
                                                    measure::StopToken stop) override {
        UserCommand::Run run(command_);
        const auto endless = std::make_unique<Plan>(plan);
        endless->length = 0;
        const std::uint64_t dropoutsBefore = stream().dropouts();
        output_.play(*endless);
        bool fetched = false;
        try {
            fetched = awaitSteady(plan, stop) && fetch(run, progress, stop);
        } catch (...) {
            output_.finish();
            throw;
        }
        output_.stop(); // A device tells of a dropout with its next block, so count only now.
        const bool droppedOut = stream().dropouts() != dropoutsBefore;
        output_.finish();
        if (!fetched)
            return std::nullopt;
        measure::Recording recording{.channels = run.takeChannels(plan),
                                     .played = output_.tally(),
                                     .warnings = {stream().warnings().begin(), stream().warnings().end()}};
        if (droppedOut)
            throw measure::DropoutError("the output ran out of samples while the command ran");
        return recording;
    }

    [[nodiscard]] std::string title() const override {
        return fmt::format("{} to {}", device_->name, quoted(command_.line()));
    }

    [[nodiscard]] Settings fitted(Settings settings) const override {
        settings.format = stream().format();
        return settings;
    }

    [[nodiscard]] bool recordsWholeSignal() const override { return false; }

    [[nodiscard]] Phrase silenceMessage() const override {
        return phrase(
            "no tone came back from the command of `capture`; check the cable from {}, `input-rate`, "
            "`input-format` and `channel`",
            quoted(device_->name));
    }

    [[nodiscard]] measure::Figures details() const override {
        measure::Figures details = detailsOf("device", *device_, stream());
        details.push_back({"capture_command", command_.line()});
        return details;
    }

private:
    /// What is left of switching on falls by 130 dB in this time, behind a coupling capacitor with a corner
    /// of 10 Hz.
    static constexpr double usualSettleSeconds = 0.25;

    static UserCommand commandOf(const PathRequest& request) {
        UserCommand command("capture", request);
        if (command.names("in"))
            throw InputError(
                phrase("`capture` plays on a sound device, so there is no file {{in}}; for a command "
                       "from file to file, use `through`"));
        return command;
    }

    [[nodiscard]] const audio::Stream& stream() const noexcept { return output_.stream(); }

    /// Until the fade has passed through the device's buffers, and the converter has settled. False if
    /// stopped.
    [[nodiscard]] bool awaitSteady(const Plan& plan, measure::StopToken stop) const {
        const double wait =
            static_cast<double>(plan.fade + stream().drainFrames()) + settleSeconds_ * plan.tuner.rate;
        for (; !stop.requested(); output_.pause())
            if (const auto first = output_.firstFrame();
                first && static_cast<double>(stream().frames() - *first) >= wait)
                return true;
        return false;
    }

    /// False if stopped.
    [[nodiscard]] bool fetch(UserCommand::Run& run, const measure::Progress& progress,
                             measure::StopToken stop) {
        run.start(0.0);
        while (!run.hasEnded()) {
            if (stop.requested())
                return false;
            stream().checkAlive();
            progress(lastSeconds_ > 0 ? std::min(run.seconds() / lastSeconds_, 1.0) : 0.0);
        }
        lastSeconds_ = run.seconds();
        progress(1.0);
        return true;
    }

    UserCommand command_;
    double settleSeconds_;
    double lastSeconds_ = 0; // That the command took.
    audio::AudioSystem system_;
    const audio::Device* device_;
    audio::SignalOutput output_;
};

} // namespace

PathKind capturePath() {
    PathKind kind{UserCommand::options(),
                  [](const PathRequest& request) -> std::unique_ptr<measure::SignalPath> {
                      return std::make_unique<CapturePath>(request);
                  },
                  "Capture command", "head -n 50000 /dev/ttyACM0"};
    kind.options.insert(
        kind.options.begin(),
        {{"capture", "COMMAND",
          "Play while COMMAND fetches the converter's codes, to its standard output or the file {out}"},
         deviceOption(),
         exclusiveOption(),
         {"settle", "SECONDS",
          phrase("The signal is steady for this long before `capture` runs (default 0.25)")}});
    return kind;
}

} // namespace sinewright::paths
