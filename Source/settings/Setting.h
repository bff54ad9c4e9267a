#pragma once

#include "settings/Settings.h"
#include "text/SettingsFile.h"

#include <functional>

namespace sinewright {

/// One setting, described once. Its flag, host parameter, control, help and saved text all follow from this.
struct Setting {
    enum class Kind : std::uint8_t { toggle, choice, whole, number, text, list };

    /// Where it appears.
    enum class Use : std::uint8_t {
        automated,  ///< A flag, saved state and a host parameter.
        saved,      ///< A flag and saved state.
        flag,       ///< Only a flag: a host or a device decides it otherwise.
        instrument, ///< Saved state and a host parameter, but no flag.
    };

    /// What a knob or a host parameter covers. Typed text may go beyond it.
    struct Range {
        double least = 0, most = 1;
        bool logarithmic = false;
    };

    /// The setting's value, and the ways to it.
    struct Access {
        Kind kind = Kind::text;
        Range range;
        std::string unit;
        std::string allowed; ///< Completes "allowed: ...".
        std::vector<std::string> choices;
        /// Throws InputError, and changes nothing then. A list is replaced whole.
        std::function<void(Settings&, std::string_view)> read;
        /// What `read` turns back into exactly this value.
        std::function<std::string(const Settings&)> text;
        /// As a number in `range` (a choice's position; 0 or 1), for every kind but text and list.
        /// These two never allocate or throw, and `set` makes the nearest allowed value of any number.
        std::function<double(const Settings&)> get;
        std::function<void(Settings&, double)> set;
    };

    std::string_view id;        ///< The flag, the parameter id and the name in files. Permanent.
    std::string_view label;     ///< For a host or a window.
    std::string_view valueName; ///< In help; empty for a toggle.
    std::string_view help;
    Use use = Use::saved;
    Access value;
    std::string_view group;

    [[nodiscard]] bool isFlag() const noexcept { return use != Use::instrument; }
    [[nodiscard]] bool isSaved() const noexcept { return use != Use::flag; }
    [[nodiscard]] bool isHostParameter() const noexcept {
        return use == Use::automated || use == Use::instrument;
    }

    /// value.read, with what is allowed added to any error.
    void parse(Settings& settings, std::string_view text) const;
};

/// Every setting. The first call builds the table, and belongs off the audio thread.
[[nodiscard]] std::span<const Setting> settingTable();

/// Null if there is none.
[[nodiscard]] const Setting* findSetting(std::string_view id);

/// The settings that `include` picks, such as &Setting::isSaved, as the lines of a settings file.
[[nodiscard]] std::vector<SettingLine> toLines(const Settings& settings,
                                               const std::function<bool(const Setting&)>& include);

/// Applies each line that names a setting, and returns the others. The lines of one list add up.
/// Throws InputError, naming the line, and changes nothing then.
std::vector<SettingLine> applyLines(std::span<const SettingLine> lines, Settings& settings);

} // namespace sinewright
