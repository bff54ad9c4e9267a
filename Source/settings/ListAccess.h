#pragma once

#include "settings/Setting.h"

// Ways to read and write a member of Settings that holds a list. Spaces or semicolons part its items, colons
// part an item's fields, and "none" is the empty list.
namespace sinewright::accessors {

[[nodiscard]] Setting::Access harmonics();
[[nodiscard]] Setting::Access tones();
[[nodiscard]] Setting::Access channelSet(std::uint64_t Settings::*member);
[[nodiscard]] Setting::Access channelPhases();

} // namespace sinewright::accessors
