#pragma once

#include "analysis/Analysis.h"

#include <array>
#include <string_view>

// What is asked of an analysis, as people type it in a flag, a settings file or the window. Each function
// throws InputError.
namespace sinewright::measure {

/// In the order of AnalysisMethod.
inline constexpr std::array<std::string_view, 2> methodNames{"fit", "notch"};

/// A settings file may hold these for the window's meters, though no command takes them.
inline constexpr std::array<std::string_view, 2> liveMeterNames{"record-length", "averages"};

inline constexpr int highestChannel = 1024;

/// A player's settings say `off` for a value that they lack, and a flag undoes a settings file with it.
[[nodiscard]] bool isOff(std::string_view text);

/// The place of a name among these, in any case.
[[nodiscard]] std::size_t parseChoice(std::string_view text, std::span<const std::string_view> names);

[[nodiscard]] int parseWholeWithin(std::string_view text, int least, int most);

/// `20:20k`.
[[nodiscard]] Band parseBand(std::string_view text);

/// `1,2`, or `off` for none.
[[nodiscard]] std::vector<int> parseChannelPair(std::string_view text);

} // namespace sinewright::measure
