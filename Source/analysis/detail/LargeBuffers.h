#pragma once

#include <cstddef>
#include <span>
#include <vector>

// The first touch of each page of fresh memory takes longer than all the sums that are then done in it. Large
// pages avoid that, but only a program may ask its system for them.
namespace sinewright {

/// The size of a large page, on x86-64 and on most ARM systems.
inline constexpr std::size_t largePageBytes = std::size_t{2} << 20U;

using PageAdviser = void (*)(std::span<std::byte> untouched) noexcept;

/// From now on, each large buffer of makeRoom() is shown to this before it is written. Thread-safe.
void setPageAdviser(PageAdviser adviser) noexcept;

/// Leaves a buffer alone if it has the capacity for so many values, and else trades it for an empty one that
/// has.
void makeRoom(std::vector<double>& buffer, std::size_t count);

} // namespace sinewright
