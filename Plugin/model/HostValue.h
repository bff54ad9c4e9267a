#pragma once

#include "settings/Setting.h"

// A host keeps each parameter as a float32 from 0 to 1. These map a setting's number to and from that.
// Any thread, once hostSettings() has been called.
namespace sinewright::model {

/// The parameters that every release has. Those that came later follow them.
inline constexpr std::size_t originalParameters = 19;

/// The host parameters, in the order that hosts list them: some of the settings, and algorithmOverride().
[[nodiscard]] std::span<const Setting* const> hostSettings();

/// Its place among them, or their number if it is not one.
[[nodiscard]] std::size_t hostParameterOf(std::string_view id);

/// What its parameter covers. Hosts store automation as a share of this, so it can never change.
[[nodiscard]] Setting::Range hostRange(const Setting& setting) noexcept;

[[nodiscard]] float toHost(const Setting& setting, double number) noexcept;

/// The shortest decimal that toHost() maps to this value, so that 1000 Hz is not read as 1000.000061.
[[nodiscard]] double fromHost(const Setting& setting, float value) noexcept;

/// Whether a host that holds `value` is only repeating `number` as well as it can.
[[nodiscard]] bool standsFor(const Setting& setting, float value, double number) noexcept;

// These allocate.

[[nodiscard]] double hostDefault(const Setting& setting);
[[nodiscard]] std::string hostText(const Setting& setting, double number);
/// Of what a person has typed into a host, if it can be read there.
[[nodiscard]] std::optional<double> hostNumber(const Setting& setting, std::string_view text);

} // namespace sinewright::model
