#pragma once

#include "analysis/Analysis.h"
#include "analysis/Histogram.h"
#include "plot/Chart.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace sinewright::plot {

/// A line of a spectrum that a reader will look for.
struct SpectrumMark {
    Point value;
    std::string label; ///< May be empty.
};

/// What a page says beside the analysis itself.
struct AnalysisPage {
    std::string title;
    std::string conditions;
    std::vector<std::pair<std::string, std::string>> figures; ///< Names and values, for the side panel.
    std::optional<Band> band;
    bool logFrequency = false;
    bool rateKnown = true;        ///< If not, frequencies are in cycles a sample.
    bool fullScaleKnown = true;   ///< If not, levels are against an arbitrary reference.
    double errorScale = 1.0;      ///< From a sample's value to the error's unit.
    std::string errorUnit = "FS"; ///< "LSB" takes no prefix.
    bool calibrated = false;      ///< The spectrum is, and the residual cannot be.
    bool crossed = false;         ///< The spectrum is of two inputs, and the residual of the first.

    /// A stretch of the spectrum, drawn again at large.
    struct Detail {
        std::string heading, remark;
        Band view;
        std::vector<Point> dashes; ///< A line to compare it with.
    };

    // For a signal other than a sine, the second row holds a detail or curves.
    std::vector<SpectrumMark> marks; ///< On the detail, if there is one.
    std::optional<Detail> detail;
    std::optional<CurvePanel> curves;

    CurveStyle style; ///< For drawSpectrumAlone(). Its first three colours are the trace's, the marks' and
                      ///< the alerts'.
};

/// One frame under the page's title: its detail if it has one, else the whole spectrum.
void drawSpectrumAlone(Canvas& canvas, const Box& frame, const Analysis& analysis, const AnalysisPage& page);

/// INL and DNL, or none if they were not found. The linearity must outlive them.
[[nodiscard]] std::vector<Chart> chartsOf(const Linearity& linearity);

/// A data sheet's page: the spectrum, the figures, the error over one cycle and, if given, INL and DNL.
/// The analysis and the linearity must outlive the drawing.
[[nodiscard]] Drawing analysisDrawing(const Analysis& analysis, const std::optional<Linearity>& linearity,
                                      const AnalysisPage& page);

} // namespace sinewright::plot
