#pragma once

#include "analysis/Analysis.h"
#include "analysis/Histogram.h"

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace sinewright {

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
};

/// A data sheet's page: the spectrum, the figures, the error over one cycle and, if given, INL and DNL.
void writeAnalysisPlot(const std::filesystem::path& path, const Analysis& analysis,
                       const std::optional<Linearity>& linearity, const AnalysisPage& page);

} // namespace sinewright
