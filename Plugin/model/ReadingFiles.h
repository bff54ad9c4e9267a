#pragma once

#include "model/Reading.h"

// A reading's numbers, as the text of CSV files.
namespace sinewright::model {

/// A row for each figure that is a number, by its key in `analyze --json`: key, value, unit. Those in tables
/// are named as `harmonics.3.level_dbc`, by the row's place from 1. Conditions and warnings follow as text.
[[nodiscard]] std::string figuresCsv(const Reading& reading,
                                     const std::function<std::string(const Phrase&)>& wording);

/// A row for each bin, or without a spectrum for each point of each curve.
[[nodiscard]] std::string traceCsv(const Reading& reading);

/// The newest record, exactly, under a line from which `analyze` takes the rate.
[[nodiscard]] std::string recordCsv(const Reading& reading);

} // namespace sinewright::model
