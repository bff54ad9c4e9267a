#pragma once

#include "algorithms/Registry.h"
#include "model/SharedSettings.h"
#include "settings/Setting.h"
#include "text/Phrase.h"

#include <map>

// What the window says beside its controls, beyond the table's own labels and help. A setting that is not
// named here is always shown, with no hint.
namespace sinewright::model {

/// "9 multiplies · 64 bytes"
[[nodiscard]] std::string costOf(const Algorithm& algorithm, const AlgorithmOptions& options);

/// Whether a setting's control is worth its room: it has an effect now, or a value to take back.
[[nodiscard]] bool isRelevant(const Setting& setting, const Settings& settings);

/// A line on one of a setting's choices, or nothing. After a tab may come what it costs.
[[nodiscard]] std::string describeChoice(const Setting& setting, std::size_t choice);

/// What the setting's value comes to, or nothing. `errorGainDb` is the gain that the error really has.
[[nodiscard]] std::string hintFor(const Setting& setting, const Setup& setup, double errorGainDb);

/// "48 kHz · 2 channels · s24 · tpdf dither"
[[nodiscard]] std::string describeStream(const Setup& setup);

/// The level in the unit that was not typed, or nothing without a calibration.
[[nodiscard]] std::string otherLevel(const Setup& setup);

/// Labels by id, for a page with controls of its own that stand in for settings.
using Labels = std::map<std::string_view, std::string_view>;

/// Names each setting by the label of its control, since a window has no flags.
[[nodiscard]] std::string labelled(const Phrase& words, const Labels& own = {});
[[nodiscard]] std::string labelled(const std::exception& error, const Labels& own = {});

/// A number for the eye: a fixed count of decimals and a true minus sign.
[[nodiscard]] std::string formatFixed(double value, int decimals);

/// `value` in `unit` with four significant digits and an SI prefix: "200.0 mV", "1.994 kHz".
[[nodiscard]] std::string withSiPrefix(double value, const std::string& unit);

/// A message of the engine's as a sentence.
[[nodiscard]] std::string capitalised(std::string text);

} // namespace sinewright::model
