#pragma once

#include "files/captures/Table.h"

#include <span>

namespace sinewright {

/// The column that tells the time of each row, or else counts them; null if there is none.
[[nodiscard]] const Column* axisColumn(const Table& table, const Column& signal);

/// Sets the capture's rate from the `times` in that column, which it may reorder, or from a line of the
/// preamble that states it. Warns of a gap or of uneven times, and puts a newest-first capture in order.
void findSampleRate(Capture& capture, const Table& table, const Column* axis, std::span<double> times);

} // namespace sinewright
