#pragma once

#include "analysis/Analysis.h"
#include "analysis/Components.h"

namespace sinewright {

/// Works out a tone's figures, harmonics and spectrum, and warns of any that are in doubt.
void addFigures(Analysis& analysis, const Components& components, const AnalysisOptions& options);

} // namespace sinewright
