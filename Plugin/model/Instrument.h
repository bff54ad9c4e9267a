#pragma once

#include "model/Player.h"
#include "model/State.h"
#include "settings/Setting.h"

namespace sinewright::model {

/// Told of what people do to the settings that are host parameters, on the thread that does it.
class HostListener {
public:
    virtual ~HostListener() = default;
    virtual void parameterEdited(std::size_t parameter) = 0;
    virtual void parameterGesture(std::size_t parameter, bool held) = 0;
    /// Anything that the saved state holds has changed.
    virtual void stateEdited() = 0;
};

/// The instrument behind the window, for the plugin and the app alike. Any thread but the audio thread may
/// call it; that one has player(). Large: keep it off the stack.
class Instrument {
public:
    explicit Instrument(HostListener* host = nullptr) : host_(host) {}

    [[nodiscard]] SharedSettings& shared() noexcept { return shared_; }
    [[nodiscard]] Player& player() noexcept { return player_; }
    [[nodiscard]] Tap& tap() noexcept { return tap_; }

    [[nodiscard]] std::unique_ptr<Setup> setup();
    /// The same, but with the sine that the Listen workspace plays, if it does, in place of the signal.
    [[nodiscard]] std::unique_ptr<Setup> sounding();

    /// Before a stream starts, never while it runs.
    void prepare(const IoConfig& io);

    void edit(const std::function<void(Settings&)>& change);
    /// Throws InputError, and changes nothing, for text that is bad or that would stop a playable signal.
    void type(const Setting& setting, std::string_view text);
    void reset(const Setting& setting);
    /// Brackets a drag, for a host that records automation.
    void setGesture(const Setting& setting, bool held);

    // load(), switchSides() and restore() change settings in bulk. If that would sound louder (see
    // isLouder()), they switch Output off, and say so.

    /// Plays a preset or a settings file: the defaults, changed by these lines. What belongs to the bench
    /// (calibration, channels, routing, the meters) stays unless a line names it. It then posts `caption`.
    /// Give `nextIo` if the file is about to change that too. Throws InputError, and changes nothing then.
    void load(std::span<const SettingLine> lines, const std::string& caption,
              const std::optional<IoConfig>& nextIo = {});

    [[nodiscard]] bool isOnB() const;
    /// Changes between A and B, which share Output and what belongs to the bench.
    void switchSides();
    void copyToOtherSide();

    [[nodiscard]] ViewState view() const;
    void setView(const ViewState& view);
    [[nodiscard]] MeterSettings meters() const;
    void setMeters(const MeterSettings& meters);

    [[nodiscard]] std::unique_ptr<State> state();
    /// A project that is being opened comes back whole, however loud: only a running stream is guarded.
    /// Returns the host parameters that it altered, of which the host has not been told.
    std::vector<std::size_t> restore(const State& state);
    /// The same, from what a host kept of formatState(). If that cannot be read, it only says why.
    std::vector<std::size_t> restoreSaved(std::string_view bytes);

    /// A line for the window's foot, which the window takes once. It stands until the next one, or until the
    /// settings change; an error goes after a while too.
    struct StatusMessage {
        std::string text;
        bool isError = false;
        /// If given, it stands instead for as long as this is true. It is called on the message thread.
        std::function<bool()> holds;
    };
    void postStatus(StatusMessage message);
    [[nodiscard]] std::optional<StatusMessage> takeStatus();

private:
    HostListener* host_;
    SharedSettings shared_;
    Tap tap_;
    Player player_{shared_, tap_};

    mutable std::mutex mutex_; // Guards the rest. Taken inside shared_'s own, never round it.
    std::optional<Settings> other_;
    bool onB_ = false;
    ViewState view_;
    MeterSettings meters_;
    std::optional<StatusMessage> status_;
};

} // namespace sinewright::model
