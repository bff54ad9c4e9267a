#pragma once

#include "model/IoConfig.h"
#include "model/MeterSettings.h"

#include <memory>

namespace sinewright::model {

/// How the window was left.
struct ViewState {
    /// What the layout needs and can use. A window that is smaller shows all of it at a lower scale.
    static constexpr int leastWidth = 980, leastHeight = 600, mostWidth = 3840, mostHeight = 2400;
    static constexpr int leastScale = 75, mostScale = 200;

    int width = 1200, height = 780; ///< At a scale of 100%.
    int scale = 100;                ///< In per cent of the system's own.
    bool input = false;
    bool logarithmic = true;

    friend bool operator==(const ViewState&, const ViewState&) = default;
};

/// All that a DAW project keeps of the plugin, and the app between runs. Large: keep it off the stack.
struct State {
    Settings settings = instrumentDefaults();
    std::optional<Settings> other; ///< The side of A/B that is not sounding, once it has been used.
    bool onB = false;
    /// What the host's parameter Algorithm holds, if Algorithm override is what chose the settings'
    /// algorithm.
    std::optional<std::size_t> overridden;
    ViewState view;
    MeterSettings meters;
    std::vector<SettingLine> extras; ///< Lines that mean nothing here: the app's, or a later release's.
};

/// A saved number, brought into range. Throws InputError if it is no whole number.
[[nodiscard]] int wholeWithin(std::string_view text, int least, int most);

/// A settings file with a few more names, between a line with its format's version and a closing line.
[[nodiscard]] std::string formatState(const State& state);

/// Throws InputError for anything but a whole state in a version that this release knows.
[[nodiscard]] std::unique_ptr<State> parseState(std::string_view bytes);

} // namespace sinewright::model
