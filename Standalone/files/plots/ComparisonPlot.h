#pragma once

#include "analysis/Analysis.h"

#include <filesystem>

namespace sinewright {

struct ComparedSpectrum {
    std::string name;
    const Analysis* analysis = nullptr;
};

/// One spectrum or more, side by side and all on the same axes.
void writeComparisonPlot(const std::filesystem::path& path, std::span<const ComparedSpectrum> spectra,
                         std::string_view conditions);

} // namespace sinewright
