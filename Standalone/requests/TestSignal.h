#pragma once

#include "requests/AnalysisRequest.h"
#include "settings/Settings.h"

// `--signal` as `analyze` and `measure` take it: only the signals that have an analysis.
namespace sinewright::requests {

/// The settings that `analyze` takes only to describe a sweep. For any other signal they are a player's.
inline constexpr std::array<std::string_view, 6> sweepSettings{"frequency", "seconds", "sweep-time",
                                                               "level",     "fade",    "phase"};

[[nodiscard]] Option testSignalOption();

/// readSignal(), for which dynamic-range is a sine at -60 dBFS. Throws InputError, also for a signal with no
/// analysis, a pair that we do not play, and options of `request` that do not apply.
[[nodiscard]] Settings readTestSignal(const Arguments& arguments, const AnalysisRequest& request,
                                      const Settings& defaults);

/// What `analyze` is told of the signal in its file.
class ToneSetChoice {
public:
    /// --signal, --signal-rate, and the settings that place a multitone's or a list's tones, or describe a
    /// sweep.
    [[nodiscard]] static std::vector<Option> options();

    /// Throws InputError.
    ToneSetChoice(const Arguments& arguments, const AnalysisRequest& request);

    [[nodiscard]] SignalKind signal() const noexcept { return settings_.signal; }
    /// Throws InputError.
    [[nodiscard]] measure::Reading readingOf(const std::string& title, measure::Capture capture,
                                             const measure::Request& request) const;

private:
    [[nodiscard]] Settings settingsFor(const measure::Capture& capture) const;
    [[nodiscard]] measure::SweepResult sweepIn(const std::string& title, measure::Capture capture,
                                               const measure::Request& request) const;

    Settings settings_;
    std::optional<std::uint32_t> rate_;
    bool hasLevel_ = false, hasFade_ = false;
};

} // namespace sinewright::requests
