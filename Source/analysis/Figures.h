#pragma once

#include "analysis/Analysis.h"
#include "analysis/Components.h"

namespace sinewright {

/// Works out a tone's figures, harmonics and spectrum, and warns of any that are in doubt.
void addFigures(Analysis& analysis, const Components& components, const AnalysisOptions& options);

/// The same without the spectrum. Returns the lines that drawableSpectrum() is to draw over the steep one.
[[nodiscard]] std::vector<Peak> addFiguresButSpectrum(Analysis& analysis, const Components& components,
                                                      const AnalysisOptions& options);

} // namespace sinewright
