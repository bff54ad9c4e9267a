#pragma once

#include "files/captures/Table.h"

namespace sinewright {

/// Such as `column 2`, with its heading if it has one.
[[nodiscard]] std::string nameOf(const Column& column);

/// The column that --column or --channel names, or else the first that holds a signal, which the capture
/// then says. Throws InputError.
[[nodiscard]] const Column& chosenColumn(const Table& table, const CaptureOptions& options, Capture& capture);

} // namespace sinewright
