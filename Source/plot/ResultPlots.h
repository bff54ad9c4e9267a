#pragma once

#include "measure/Cancel.h"
#include "measure/Channels.h"
#include "measure/Comparison.h"
#include "measure/Steps.h"
#include "plot/CurvePlot.h"

// The page of each procedure's result, which must outlive its drawing.
namespace sinewright::plot {

/// Without `logFrequency`, the signal chooses the axis. `afterTitle` is added to its title.
[[nodiscard]] Drawing drawingOf(const measure::Reading& reading, std::optional<bool> logFrequency = {},
                                std::string_view afterTitle = {});

/// Each channel's page, one below another.
[[nodiscard]] Drawing drawingOf(const measure::ChannelsResult& result, std::optional<bool> logFrequency = {});

/// Only the part of its spectrum that tells most, in a frame as drawCurves() takes. Not for a sweep.
void drawSpectrumOf(Canvas& canvas, const Box& frame, const measure::Reading& reading, std::string heading,
                    const CurveStyle& style = {});

/// There must be a step.
[[nodiscard]] Drawing drawingOf(const measure::StepsResult& result);
/// That page's panels. Their axis also holds the `places` that are yet to be measured.
[[nodiscard]] std::vector<CurvePanel> panelsOf(const measure::StepsResult& result,
                                               std::vector<double> places = {});

/// The loop must have a pass.
[[nodiscard]] Drawing drawingOf(const measure::CancelResult& result);
[[nodiscard]] CurvePanel panelOf(const measure::CancelResult& result);

/// There must be one, and all must have been measured.
[[nodiscard]] Drawing drawingOf(std::span<const measure::Contender> contenders);

} // namespace sinewright::plot
