#pragma once

#include "model/Instrument.h"
#include "ui/Page.h"

namespace sinewright::ui {

/// The row of one of model::meterOptions(), by its id. It follows the instrument's meters at each show().
[[nodiscard]] std::unique_ptr<Row> makeMeterRow(std::string_view id, model::Instrument& instrument);

} // namespace sinewright::ui
